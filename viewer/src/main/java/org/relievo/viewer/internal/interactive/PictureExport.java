package org.relievo.viewer.internal.interactive;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.viewer.internal.interactive.StatisticsService.StatisticsQuality;
import org.relievo.viewer.internal.interactive.WindowFrameUpdater.CurrentFrame;
import org.relievo.viewer.internal.interactive.preview.StillDetail;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.FileFrameLoader.LoadedFrame;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.FrameStateBuilder;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.output.PictureFile;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.raster.FrameEffects;

/**
 * Writes a picture of the visible layers. It draws from their octrees if the window's statistics
 * suit the export's settings, and otherwise reads their files as {@code render} does.
 *
 * @param shown the window's frame, or null
 * @param view the JSON to embed in a PNG, or null
 */
record PictureExport(
    List<Layer> layers,
    @Nullable CurrentFrame shown,
    Settings settings,
    Path output,
    @Nullable String view) {

  /** Returns the warnings about the picture. */
  List<String> run(Renderer renderer, Progress progress) {
    if (layers.isEmpty()) {
      throw new RelievoException(output + ": there is nothing to export; show a layer first");
    }
    try (PictureFile file = PictureFile.create(output, settings, view);
        FileFrameLoader loader = new FileFrameLoader(file.settings(), progress)) {
      LoadedFrame prepared =
          shown != null && isReusable(shown, file.settings())
              ? reuse(shown.state(), file.settings(), progress)
              : loader.load(file.settings().scene().sceneOf(layers));
      PointStream points = Renderer.pointsToDraw(prepared, prepared.frame());
      List<String> warnings = renderer.render(prepared.frame(), points, file, progress);
      progress.report("Writing", 1, 1);
      file.commit();
      return warnings;
    }
  }

  private static boolean isReusable(CurrentFrame frame, RenderSettings requested) {
    SceneSettings shown = frame.state().settings().scene();
    return frame.quality() == StatisticsQuality.EXACT
        && !requested.print().decidesSize()
        && !frame.state().measurements().anyPending()
        && shown.forStatistics().equals(requested.scene().forStatistics());
  }

  private static LoadedFrame reuse(FrameState shown, RenderSettings requested, Progress progress) {
    FrameState frame =
        new FrameStateBuilder().build(shown.statistics(), requested, shown.measurements());
    PointStream inView = StillRenderer.stream(frame, StillDetail.selector(frame).all(), progress);
    // Nodes out of view cast shadows too.
    return new LoadedFrame(
        frame,
        FrameEffects.castsShadows(frame)
            ? new PointStream(frame.scene(), frame.columns(), inView.job())
            : inView);
  }
}
