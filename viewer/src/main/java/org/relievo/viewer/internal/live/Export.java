package org.relievo.viewer.internal.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.Paper;
import org.relievo.viewer.internal.render.PictureFile;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Settings;

/**
 * Writes a picture of the visible layers: from their indexes if it can, or else from their files.
 */
final class Export {
  private final List<PointSource> sources = new ArrayList<>();
  private final @Nullable Brief known;
  private final Settings settings;
  private final Path output;
  private final @Nullable String view;

  /** An export that may reuse the summary of what is on show. */
  Export(
      List<OpenLayer> layers,
      @Nullable Brief shown,
      Settings settings,
      Path output,
      @Nullable String view) {
    this.view = view;
    for (OpenLayer layer : layers) {
      sources.add(layer.source);
    }
    boolean suits =
        shown != null
            && !Paper.governs(settings)
            && shown.best().standing() == Summaries.Standing.EXACT
            && !shown.findings().arePending()
            && Cast.scope(shown.settings()).equals(Cast.scope(settings));
    known = suits ? shown : null;
    this.settings = settings;
    this.output = output;
  }

  /** Returns the warnings about the picture. */
  List<String> run(Renderer renderer, Progress progress) {
    if (sources.isEmpty()) {
      throw new RelievoException(output + ": there is nothing to export; show a layer first");
    }
    try (PictureFile file = PictureFile.create(output, settings, view)) {
      List<String> warnings =
          known == null
              ? renderer.render(() -> sources, file.settings(), file, progress)
              : renderer.render(shot(known, progress), settings, file, progress);
      progress.report("Writing", 1, 1);
      file.commit();
      return warnings;
    }
  }

  private Shot shot(Brief shown, Progress progress) {
    Summaries.Best best = shown.best();
    Subject subject =
        Summary.facing(best.summary().subject(settings), shown.findings().reference());
    Camera camera = CameraFit.fit(subject, settings, best.summary().scene().frame());
    Brief brief = new Brief(best, subject, camera, settings, shown.findings());
    Coloring coloring = brief.coloring();
    return brief.shot(
        coloring, brief.cut(brief.shot(coloring, List.of(), progress)).all(), progress);
  }
}
