package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.interactive.preview.LodSelector;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.color.ColorSource;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.output.PostProcessor;
import org.relievo.viewer.internal.render.output.SceneStatistics;
import org.relievo.viewer.internal.render.output.StatisticsPass;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.PointShading;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;

/** All that a picture depends on. Equal briefs give the same picture. */
record Brief(
    StatisticsService.Best best,
    FitBounds bounds,
    Camera camera,
    Settings settings,
    Measurements measurements) {
  SceneStatistics summary() {
    return best.statistics();
  }

  Brief with(Settings others) {
    return new Brief(best, bounds, camera, others, measurements);
  }

  /** Whether it shows the same points in the same places and colours, whatever the effects. */
  boolean showsTheSameAs(Brief other) {
    return best.members().equals(other.best.members())
        && camera.equals(other.camera)
        && Objects.equals(measurements.reference(), other.measurements.reference())
        && PostProcessor.exposure(settings).equals(PostProcessor.exposure(other.settings));
  }

  /** Whether it looks from the same place at a picture of the same size. */
  boolean looksFromTheSamePlaceAs(Brief other) {
    return camera.equals(other.camera)
        && settings.text(Options.SIZE).equals(other.settings.text(Options.SIZE));
  }

  SceneColors coloring() {
    Scene scene = summary().scene();
    String color = settings.get(Options.COLOR);
    ColorSource source =
        ColorSource.needsNoTally(color) ? ColorSource.of(color, scene) : summary().colors();
    return new SceneColors(source, scene, summary().tally(), settings, measurements.reference());
  }

  /** The shot, whose feed streams these nodes of each layer. */
  FrameState shot(SceneColors colors, List<LodSelector.SelectedNode> pieces, Progress progress) {
    List<List<OctreeNode>> nodes = new ArrayList<>();
    best.members().forEach(member -> nodes.add(new ArrayList<>()));
    pieces.forEach(selected -> nodes.get(selected.layer()).add(selected.node()));
    List<PointSource> sources = new ArrayList<>();
    for (Member member : best.members()) {
      sources.add(member.reading(nodes.get(sources.size())));
    }
    SceneStatistics statistics = summary();
    PointStream feed =
        new PointStream(
            statistics.scene().withLayers(sources),
            StatisticsPass.columns(colors.columns(), settings),
            MachineSettings.workers(settings),
            0,
            progress);
    return statistics.shot(feed, camera, colors, bounds, measurements, List.of());
  }

  /** A cut through the layers for the picture, with every margin that a point can reach it from. */
  LodSelector cut(FrameState frame) {
    Viewport viewport = GBufferLayout.of(frame, settings).drawn();
    return new LodSelector(
        frame.scene(),
        Member.trees(best.members()),
        camera,
        viewport.withMargin(PointShading.margin(frame, viewport, settings) + 2));
  }
}
