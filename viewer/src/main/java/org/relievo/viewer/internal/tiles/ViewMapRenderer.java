package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.PixelType;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.output.RenderTarget;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.output.SceneStatistics;
import org.relievo.viewer.internal.render.output.TiledRenderer;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.scene.Scene;

/** The map that {@code render --resolution} draws. Use it from the renderer's thread. */
public final class ViewMapRenderer implements MapRenderer {
  private final Renderer renderer;
  private final Settings settings;
  private final FrameState frame;
  private final RenderTarget target;
  private final List<String> warnings = new ArrayList<>();

  public ViewMapRenderer(Atlas atlas, RasterGrid grid, Settings asked, Renderer renderer) {
    this.renderer = renderer;
    settings =
        PrintSettings.applied(PrintSettings.unlessSet(asked, Options.BACKGROUND, "transparent"));
    SceneStatistics statistics = atlas.statistics();
    Scene scene = statistics.scene();
    FitBounds bounds = statistics.subject(settings);
    Camera camera = CameraFit.fit(bounds, settings, scene.frame());
    SceneColors colors =
        new SceneColors(statistics.colors(), scene, statistics.tally(), settings, null);
    warnings.addAll(colors.warnings());
    Measurements measurements =
        Measurements.of(settings, annotation -> Measurer.atOnce(annotation, scene.frame()));
    frame = statistics.shot(atlas.feed(), camera, colors, bounds, measurements, List.of());
    target = RenderTarget.ofMap(frame, grid, settings);
  }

  @Override
  public PixelType type() {
    return PixelType.RGBA;
  }

  @Override
  public double reach() {
    FrameState above = frame.through(target.camera());
    return TiledRenderer.reach(
            above, GBufferLayout.of(above, target.viewport(), settings), settings)
        / target.viewport().focal();
  }

  @Override
  public @Nullable String decisions() {
    return null;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public LogAverageLuminance measure(PixelRect area, Progress progress) {
    TiledRenderer tiledRenderer = press();
    return tiledRenderer.measure(tiledRenderer.tiles(area, 0), progress);
  }

  @Override
  public void draw(
      PixelRect area, LogAverageLuminance exposure, PixelSink sink, Progress progress) {
    TiledRenderer tiledRenderer = press();
    tiledRenderer.print(tiledRenderer.tiles(area, 0), exposure, sink, progress);
  }

  private TiledRenderer press() {
    return new TiledRenderer(renderer.gpu(), frame, target, settings, new ArrayList<>());
  }
}
