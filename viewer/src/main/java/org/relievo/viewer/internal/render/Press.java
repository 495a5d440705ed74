package org.relievo.viewer.internal.render;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.shaders.internal.effect.LogAverage;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.camera.Frustum;
import org.relievo.viewer.internal.overlay.Overlays;
import org.relievo.viewer.internal.raster.PointDetails;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.raster.SplatSizes;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.EffectTable;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * Draws a picture of any size in tiles. They overlap by the effects' reach, and all that depends on
 * the whole picture is decided once, so no join shows.
 */
public final class Press {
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
  private final Shot shot;
  private final Plate plate;
  private final Settings settings;
  private final Framing framing;
  private final Overlays overlays;
  private final long memory;

  /** Takes settings that {@link Paper} has been applied to, and adds to the warnings. */
  public Press(Gpu gpu, Shot shot, Plate plate, Settings settings, List<String> warnings) {
    this.gpu = gpu;
    this.shot = shot.through(plate.camera());
    this.plate = plate;
    this.settings = settings;
    framing = Framing.of(this.shot, plate.lens(), settings);
    overlays =
        Overlays.of(
            this.shot,
            Paper.governs(settings) ? plate.camera() : shot.resting(),
            plate.lens(),
            settings,
            warnings);
    memory = Math.max(LEAST_MEMORY, settings.get(Table.MEMORY));
  }

  /** How far outside a picture's pixels a point can change it. */
  public static int reach(Shot shot, Framing framing, Settings settings) {
    double scale = framing.picture().scale();
    int details =
        Geometry.lightsPoints(settings)
            ? PointDetails.margin(shot, framing.picture(), settings)
            : 0;
    return framing.margin()
        + Math.max(details, SplatSizes.radii(settings, shot.points(), scale).reach())
        + 2;
  }

  /** Pieces of an area that fit the memory, row by row. A side of 0 is chosen to suit. */
  public List<Rect> tiles(Rect area, int side) {
    if (side > 0) {
      return area.pieces(side, side);
    }
    int fineness = framing.antialias() ? 2 : 1;
    Effects effects = Effects.of(settings, null);
    int bytes =
        LEAST_BYTES
            + EFFECT_BYTES * effects.count()
            + (Geometry.lightsPoints(settings) ? LIT_BYTES : 0);
    double pixels = Math.min(MOST_BYTES, memory) / (double) (bytes * fineness * fineness);
    int margin = framing.margin();
    int longest = Geometry.longestSide(gpu, shot, settings) / fineness - 2 * margin;
    if ((double) area.grown(margin).area() <= pixels
        && Math.max(area.width(), area.height()) <= longest) {
      return List.of(area);
    }
    // Half is for the tile, a quarter for a band of finished rows, and the rest for points.
    int square =
        Math.max(
            Math.max(LEAST_SIDE, 2 * margin),
            Math.min(WIDEST_TILE, (int) Math.sqrt(pixels / 2) - 2 * margin));
    int width = Math.max(1, Math.min(longest, square) / LEAST_SIDE) * LEAST_SIDE;
    return area.pieces(
        width, (int) Math.min(width, Math.max(LEAST_SIDE / 4, memory / 16 / area.width())));
  }

  /** Draws tiles into a sink, with a first pass for the exposure if they need one. */
  void print(List<Rect> tiles, PixelSink sink, Progress progress) {
    boolean measured = tiles.size() > 1 && settings.get(EffectTable.TONEMAP);
    LogAverage whole = measured ? measure(tiles, progress) : null;
    print(tiles, whole, sink, progress);
  }

  /**
   * The average is the whole picture's, or null if one tile is the whole or there is no tone map.
   */
  public void print(
      List<Rect> tiles, @Nullable LogAverage whole, PixelSink sink, Progress progress) {
    for (int i = 0; i < tiles.size(); i++) {
      Rect tile = tiles.get(i);
      sink.write(tile, draw(tile, whole, stepOf("Drawing", i, tiles.size(), progress)));
    }
  }

  public LogAverage measure(List<Rect> tiles, Progress progress) {
    LogAverage sum = new LogAverage(0, 0);
    for (int i = 0; i < tiles.size(); i++) {
      try {
        Exposure seen = expose(tiles.get(i), stepOf("Exposing", i, tiles.size(), progress));
        sum = sum.plus(seen.negative.measure(gpu, seen.shot, settings));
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

  private record Exposure(Shot shot, Negative negative) {}

  private Exposure expose(Rect tile, Progress progress) {
    if (tile.equals(plate.pixels())) {
      return new Exposure(shot, Negative.expose(gpu, shot, framing, settings, memory));
    }
    Heap.tidy();
    Plate part = plate.part(tile);
    Framing cut = new Framing(part.lens(), framing.margin(), framing.antialias());
    Frustum seen = new Frustum(part.camera(), part.lens().widened(reach(shot, cut, settings)));
    Shot near = shot.through(part.camera()).fedBy(shot.feed().within(seen::meets, progress));
    // Voxels that coarsened in one tile alone would show as a join.
    return new Exposure(near, Negative.expose(gpu, near, cut, settings, Long.MAX_VALUE));
  }

  private byte[] draw(Rect tile, @Nullable LogAverage whole, Progress progress) {
    try {
      overlays.decideDimming(tile, place -> depthAt(place, progress));
      Exposure seen = expose(tile, progress);
      byte[] rgba =
          seen.negative
              .develop(
                  gpu, seen.shot, settings, whole, backdrop -> overlays.draw(gpu, backdrop, tile))
              .rgba();
      if (settings.get(Table.BACKGROUND) == 0) {
        unpremultiply(rgba);
      }
      return rgba;
    } finally {
      gpu.endFrame();
    }
  }

  private float depthAt(Rect pixel, Progress progress) {
    Texture depth = expose(pixel, progress).negative.buffer().depth();
    int at = framing.margin() * (framing.antialias() ? 2 : 1);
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
