package org.relievo.viewer.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.lod.Node;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.ColorSource;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.draft.Cut;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.raster.PointDetails;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.Framing;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.render.Negative;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** All that a picture depends on. Equal briefs give the same picture. */
record Brief(
    Summaries.Best best, Subject subject, Camera camera, Settings settings, Findings findings) {
  Summary summary() {
    return best.summary();
  }

  Brief with(Settings others) {
    return new Brief(best, subject, camera, others, findings);
  }

  /** Whether it shows the same points in the same places and colours, whatever the effects. */
  boolean showsTheSameAs(Brief other) {
    return best.members().equals(other.best.members())
        && camera.equals(other.camera)
        && Objects.equals(findings.reference(), other.findings.reference())
        && Negative.exposure(settings).equals(Negative.exposure(other.settings));
  }

  /** Whether it looks from the same place at a picture of the same size. */
  boolean looksFromTheSamePlaceAs(Brief other) {
    return camera.equals(other.camera)
        && settings.text(Table.SIZE).equals(other.settings.text(Table.SIZE));
  }

  Coloring coloring() {
    Scene scene = summary().scene();
    String color = settings.get(Table.COLOR);
    ColorSource source =
        ColorSource.needsNoTally(color) ? ColorSource.of(color, scene) : summary().colors();
    return new Coloring(source, scene, summary().tally(), settings, findings.reference());
  }

  /** The shot, whose feed streams these nodes of each layer. */
  Shot shot(Coloring coloring, List<Cut.Piece> pieces, Progress progress) {
    List<List<Node>> nodes = new ArrayList<>();
    best.members().forEach(member -> nodes.add(new ArrayList<>()));
    pieces.forEach(piece -> nodes.get(piece.layer()).add(piece.node()));
    List<PointSource> sources = new ArrayList<>();
    for (Member member : best.members()) {
      sources.add(member.reading(nodes.get(sources.size())));
    }
    Summary summary = summary();
    PointFeed feed =
        new PointFeed(
            summary.scene().withLayers(sources),
            Survey.columns(coloring.columns(), settings),
            Machine.workers(settings),
            0,
            progress);
    return summary.shot(feed, camera, coloring, subject, findings, List.of());
  }

  /** A cut through the layers for the picture, with every margin that a point can reach it from. */
  Cut cut(Shot shot) {
    Lens lens = Framing.of(shot, settings).drawn();
    return new Cut(
        shot.scene(),
        Member.trees(best.members()),
        camera,
        lens.widened(PointDetails.margin(shot, lens, settings) + 2));
  }
}
