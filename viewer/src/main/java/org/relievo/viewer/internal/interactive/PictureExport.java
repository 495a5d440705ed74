package org.relievo.viewer.internal.interactive;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.Progress;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.output.PictureFile;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.output.SceneStatistics;

/**
 * Writes a picture of the visible layers: from their indexes if it can, or else from their files.
 */
final class PictureExport {
  private final List<PointSource> sources = new ArrayList<>();
  private final @Nullable Brief known;
  private final Settings settings;
  private final Path output;
  private final @Nullable String view;

  /** An export that may reuse the summary of what is on show. */
  PictureExport(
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
            && !PrintSettings.governs(settings)
            && shown.best().quality() == StatisticsService.StatisticsQuality.EXACT
            && !shown.measurements().arePending()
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

  private FrameState shot(Brief shown, Progress progress) {
    StatisticsService.Best best = shown.best();
    FitBounds bounds =
        SceneStatistics.facing(
            best.statistics().subject(settings), shown.measurements().reference());
    Camera camera = CameraFit.fit(bounds, settings, best.statistics().scene().frame());
    Brief brief = new Brief(best, bounds, camera, settings, shown.measurements());
    SceneColors colors = brief.coloring();
    return brief.shot(colors, brief.cut(brief.shot(colors, List.of(), progress)).all(), progress);
  }
}
