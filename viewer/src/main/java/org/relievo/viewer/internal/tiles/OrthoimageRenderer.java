package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.PixelType;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.FrameStateBuilder;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.output.RenderTarget;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.output.TiledRenderer;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/** Draws the map that {@code render --resolution} draws. Use it from the renderer's thread. */
final class OrthoimageRenderer implements MapRenderer {
  private final Renderer renderer;
  private final FrameState frame;
  private final PointStream points;
  private final RenderTarget target;

  /** It is kept, so that the gain of eye-dome lighting is measured once for all areas. */
  private @Nullable TiledRenderer tiledRenderer;

  OrthoimageRenderer(
      MapScene.MapStatistics map, RasterGrid grid, Settings requested, Renderer renderer) {
    this.renderer = renderer;
    points = map.points();
    RenderSettings settings =
        RenderSettings.forOutput(requested.withDefault(Options.BACKGROUND, "transparent"));
    WorkingFrame working = map.statistics().scene().frame();
    Measurements measurements =
        settings.measurements(
            annotation ->
                Measurer.fromVertices(annotation, working.forMeasuring()).inFrame(working));
    frame = new FrameStateBuilder().build(map.statistics(), settings, measurements);
    target = RenderTarget.ofMap(frame, grid);
  }

  @Override
  public PixelType type() {
    return PixelType.RGBA;
  }

  @Override
  public double reach() {
    FrameState above = frame.withCamera(target.camera());
    return TiledRenderer.reach(above, GBufferLayout.of(above, target.viewport()))
        / target.viewport().focal();
  }

  @Override
  public @Nullable String globalParameters() {
    return null;
  }

  @Override
  public List<String> warnings() {
    return frame.colors().warnings();
  }

  @Override
  public LogAverageLuminance measureLuminance(PixelRect area, Progress progress) {
    TiledRenderer tiled = tiledRenderer();
    return tiled.luminance(tiled.tiles(area, 0), progress);
  }

  @Override
  public void draw(PixelRect area, LogAverageLuminance whole, PixelSink sink, Progress progress) {
    TiledRenderer tiled = tiledRenderer();
    tiled.draw(tiled.tiles(area, 0), whole, sink, progress);
  }

  private TiledRenderer tiledRenderer() {
    if (tiledRenderer == null) {
      tiledRenderer =
          new TiledRenderer(renderer.deviceFor(frame), frame, points, target, new ArrayList<>());
    }
    return tiledRenderer;
  }
}
