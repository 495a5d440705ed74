package org.relievo.viewer.internal.render.output;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.util.HeapTrimmer;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.options.EffectOptions;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Frustum;
import org.relievo.viewer.internal.render.overlay.OverlayPass;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.GeometryPass;
import org.relievo.viewer.internal.render.raster.PointShading;
import org.relievo.viewer.internal.render.raster.SplatSizes;

/**
 * Draws a picture of any size in tiles. They overlap by the effects' reach, and all that depends on
 * the whole picture is decided once, so no join shows.
 */
public final class TiledRenderer {
  /**
   * What a pixel of the G-buffer takes at the peak: at least, and for each thing that adds to it.
   */
  private static final int LEAST_BYTES = 32;

  private static final int LIT_BYTES = 70;
  private static final int EFFECT_BYTES = 8;
  private static final long LEAST_MEMORY = 128 << 20;

  /** Much of it is on the GPU, which has far less than the machine. */
  private static final long MOST_BYTES = 1536L << 20;

  private static final int LEAST_SIDE = 256;
  private static final int WIDEST_TILE = 4096;

  private final Gpu gpu;
  private final FrameState frame;
  private final RenderTarget target;
  private final Settings settings;
  private final GBufferLayout layout;
  private final OverlayPass overlays;
  private final long memory;

  /** Takes settings that {@link PrintSettings} has been applied to, and adds to the warnings. */
  public TiledRenderer(
      Gpu gpu, FrameState frame, RenderTarget target, Settings settings, List<String> warnings) {
    this.gpu = gpu;
    this.frame = frame.through(target.camera());
    this.target = target;
    this.settings = settings;
    layout = GBufferLayout.of(this.frame, target.viewport(), settings);
    overlays =
        OverlayPass.of(
            this.frame,
            PrintSettings.governs(settings) ? target.camera() : frame.resting(),
            target.viewport(),
            settings,
            warnings);
    memory = Math.max(LEAST_MEMORY, settings.get(Options.MEMORY));
  }

  /** How far outside a picture's pixels a point can change it. */
  public static int reach(FrameState frame, GBufferLayout layout, Settings settings) {
    double scale = layout.picture().scale();
    int details =
        GeometryPass.lightsPoints(settings)
            ? PointShading.margin(frame, layout.picture(), settings)
            : 0;
    return layout.margin()
        + Math.max(details, SplatSizes.radii(settings, frame.points(), scale).margin())
        + 2;
  }

  /** Pieces of an area that fit the memory, row by row. A side of 0 is chosen to suit. */
  public List<PixelRect> tiles(PixelRect area, int side) {
    if (side > 0) {
      return area.split(side, side);
    }
    int fineness = layout.antialias() ? 2 : 1;
    EffectChain effects = EffectChain.of(settings, null);
    int bytes =
        LEAST_BYTES
            + EFFECT_BYTES * effects.count()
            + (GeometryPass.lightsPoints(settings) ? LIT_BYTES : 0);
    double pixels = Math.min(MOST_BYTES, memory) / (double) (bytes * fineness * fineness);
    int margin = layout.margin();
    int longest = GeometryPass.longestSide(gpu, frame, settings) / fineness - 2 * margin;
    if ((double) area.expand(margin).area() <= pixels
        && Math.max(area.width(), area.height()) <= longest) {
      return List.of(area);
    }
    // Half is for the tile, a quarter for a band of finished rows, and the rest for points.
    int square =
        Math.max(
            Math.max(LEAST_SIDE, 2 * margin),
            Math.min(WIDEST_TILE, (int) Math.sqrt(pixels / 2) - 2 * margin));
    int width = Math.max(1, Math.min(longest, square) / LEAST_SIDE) * LEAST_SIDE;
    return area.split(
        width, (int) Math.min(width, Math.max(LEAST_SIDE / 4, memory / 16 / area.width())));
  }

  /** Draws tiles into a sink, with a first pass for the exposure if they need one. */
  void print(List<PixelRect> tiles, PixelSink sink, Progress progress) {
    boolean measured = tiles.size() > 1 && settings.get(EffectOptions.TONEMAP);
    LogAverageLuminance whole = measured ? measure(tiles, progress) : null;
    print(tiles, whole, sink, progress);
  }

  /**
   * The average is the whole picture's, or null if one tile is the whole or there is no tone map.
   */
  public void print(
      List<PixelRect> tiles,
      @Nullable LogAverageLuminance whole,
      PixelSink sink,
      Progress progress) {
    for (int i = 0; i < tiles.size(); i++) {
      PixelRect tile = tiles.get(i);
      sink.write(tile, draw(tile, whole, stepOf("Drawing", i, tiles.size(), progress)));
    }
  }

  public LogAverageLuminance measure(List<PixelRect> tiles, Progress progress) {
    LogAverageLuminance sum = new LogAverageLuminance(0, 0);
    for (int i = 0; i < tiles.size(); i++) {
      try {
        RasterizedTile seen = expose(tiles.get(i), stepOf("Exposing", i, tiles.size(), progress));
        sum = sum.plus(seen.postProcessor.measure(gpu, seen.frame, settings));
      } finally {
        gpu.endFrame();
      }
    }
    return sum;
  }

  private static Progress stepOf(String step, int tile, int tiles, Progress progress) {
    progress.report(step, tile, tiles);
    return tiles == 1 ? progress : (inner, done, total) -> progress.report(step, tile, tiles);
  }

  private record RasterizedTile(FrameState frame, PostProcessor postProcessor) {}

  private RasterizedTile expose(PixelRect tile, Progress progress) {
    if (tile.equals(target.pixels())) {
      return new RasterizedTile(frame, PostProcessor.expose(gpu, frame, layout, settings, memory));
    }
    HeapTrimmer.tidy();
    RenderTarget part = target.part(tile);
    GBufferLayout cut = new GBufferLayout(part.viewport(), layout.margin(), layout.antialias());
    Frustum seen =
        new Frustum(part.camera(), part.viewport().withMargin(reach(frame, cut, settings)));
    FrameState near =
        frame.through(part.camera()).fedBy(frame.feed().within(seen::meets, progress));
    // Voxels that coarsened in one tile alone would show as a join.
    return new RasterizedTile(near, PostProcessor.expose(gpu, near, cut, settings, Long.MAX_VALUE));
  }

  private byte[] draw(PixelRect tile, @Nullable LogAverageLuminance whole, Progress progress) {
    try {
      overlays.decideDimming(tile, place -> depthAt(place, progress));
      RasterizedTile seen = expose(tile, progress);
      byte[] rgba =
          seen.postProcessor
              .develop(
                  gpu,
                  seen.frame,
                  settings,
                  whole,
                  overlayTarget -> overlays.draw(gpu, overlayTarget, tile))
              .rgba();
      if (settings.get(Options.BACKGROUND) == 0) {
        unpremultiply(rgba);
      }
      return rgba;
    } finally {
      gpu.endFrame();
    }
  }

  private float depthAt(PixelRect pixel, Progress progress) {
    Texture depth = expose(pixel, progress).postProcessor.buffer().depth();
    int at = layout.margin() * (layout.antialias() ? 2 : 1);
    float found = gpu.readFloats(depth, at, at, 1, 1)[0];
    gpu.endFrame();
    return found;
  }

  private static void unpremultiply(byte[] rgba) {
    for (int at = 0; at < rgba.length; at += 4) {
      int alpha = rgba[at + 3] & 0xff;
      for (int i = at; alpha > 0 && alpha < 255 && i < at + 3; i++) {
        rgba[i] = (byte) Math.min(255, ((rgba[i] & 0xff) * 255 + alpha / 2) / alpha);
      }
    }
  }
}
