package org.relievo.viewer.internal.render.output;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.util.HeapTrimmer;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.camera.Frustum;
import org.relievo.viewer.internal.render.overlay.OverlayPass;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.raster.FrameEffects;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.GeometryPass;
import org.relievo.viewer.internal.render.shadow.CastShadows;

/**
 * Draws a picture of any size in tiles. The tiles overlap by as far as the effects reach, and all
 * that depends on the whole picture is decided once, so no seam shows.
 */
public final class TiledRenderer {

  /** The memory limit for one tile. Much of it is on the GPU, which has far less than the heap. */
  private static final long MAX_BYTES = 1536L << 20;

  private static final int MIN_SIDE = 256;
  private static final int MAX_WIDTH = 4096;

  private final RenderDevice device;
  private final FrameState frame;
  private final PointStream points;
  private final RenderTarget target;
  private final GBufferLayout layout;
  private final OverlayPass overlays;
  private final long memory;

  /** The automatic gain of eye-dome lighting, once it has been measured. */
  private @Nullable Double detailGain;

  /** A tile's G-buffer, and the effects for the camera that it was drawn through. */
  private record RasterizedTile(EffectChain effects, RasterizedFrame post) {}

  /** Lays out the overlays, which may add to the warnings. */
  public TiledRenderer(
      RenderDevice device,
      FrameState fitted,
      PointStream points,
      RenderTarget target,
      List<String> warnings) {
    this.device = device;
    this.points = points;
    this.target = target;
    RenderSettings settings = fitted.settings();

    frame = fitted.withCamera(target.camera());
    layout = GBufferLayout.of(frame, target.viewport());
    overlays = OverlayPass.of(frame, target.viewport(), warnings);
    memory = settings.machine().memory().forPictureTile();
  }

  /** How many pixels outside a picture a point may lie and still change it. */
  public static int reach(FrameState frame, GBufferLayout layout) {
    return layout.margin() + GeometryPass.margin(frame, layout.picture()) + 2;
  }

  /** Splits an area into tiles, row by row. If their side is 0, it is chosen to fit the memory. */
  public List<PixelRect> tiles(PixelRect area, int side) {
    if (side > 0) {
      return area.split(side, side);
    }
    int supersampling = layout.antialias() ? 2 : 1;
    int bytes = device.bytesPerPixel(frame);
    double pixels = (double) Math.min(MAX_BYTES, memory) / (bytes * supersampling * supersampling);
    int margin = layout.margin();
    int longest = device.maxSide(frame) / supersampling - 2 * margin;
    if ((double) area.expand(margin).area() <= pixels
        && Math.max(area.width(), area.height()) <= longest) {
      return List.of(area);
    }
    // Half the memory is for the tile, a quarter for finished rows, and the rest for points.
    int fitting = Math.min(MAX_WIDTH, (int) Math.sqrt(pixels / 2) - 2 * margin);
    int square = Math.max(Math.max(MIN_SIDE, 2 * margin), fitting);
    int width = Math.max(1, Math.min(longest, square) / MIN_SIDE) * MIN_SIDE;
    return area.split(
        width, (int) Math.min(width, Math.max(MIN_SIDE / 4, memory / 16 / area.width())));
  }

  /** Draws a whole picture's tiles into a sink, with a first pass if the tone map needs one. */
  void draw(List<PixelRect> tiles, PixelSink sink, Progress progress) {
    boolean twoPasses = tiles.size() > 1 && frame.settings().effects().toneMap() != null;
    draw(tiles, twoPasses ? luminance(tiles, progress) : null, sink, progress);
  }

  /**
   * Draws tiles into a sink.
   *
   * @param whole the whole picture's luminance; null if it is one tile or has no tone map
   */
  public void draw(
      List<PixelRect> tiles,
      @Nullable LogAverageLuminance whole,
      PixelSink sink,
      Progress progress) {
    for (int i = 0; i < tiles.size(); i++) {
      PixelRect tile = tiles.get(i);
      sink.write(tile, draw(tile, whole, tileProgress("Drawing", i, tiles.size(), progress)));
    }
  }

  /** The luminance of some tiles, from which the tone map sets the exposure. */
  public LogAverageLuminance luminance(List<PixelRect> tiles, Progress progress) {
    LogAverageLuminance sum = new LogAverageLuminance(0, 0);
    for (int i = 0; i < tiles.size(); i++) {
      try {
        RasterizedTile tile =
            rasterize(tiles.get(i), tileProgress("Measuring light", i, tiles.size(), progress));
        sum = sum.plus(tile.post.luminance(tile.effects));
      } finally {
        device.endFrame();
      }
    }
    return sum;
  }

  private static Progress tileProgress(String step, int tile, int tiles, Progress progress) {
    progress.report(step, tile, tiles);
    return tiles == 1 ? progress : (inner, done, total) -> progress.report(step, tile, tiles);
  }

  private RasterizedTile rasterize(PixelRect tile, Progress progress) {
    if (tile.equals(target.pixels())) {
      RasterizedFrame whole = device.rasterize(frame, points, layout, memory);
      return new RasterizedTile(effects(withDetailGain(whole), progress), whole);
    }
    HeapTrimmer.collectIfNeeded();
    RenderTarget part = target.tile(tile);
    FrameState state = withDetailGain(null).withCamera(part.camera());
    GBufferLayout cropped = new GBufferLayout(part.viewport(), layout.margin(), layout.antialias());

    // Voxels get no memory limit, as a tile whose voxels alone were coarsened would show a seam.
    PointStream inView = inView(points, state, cropped, progress);
    return new RasterizedTile(
        effects(state, progress), device.rasterize(state, inView, cropped, Long.MAX_VALUE));
  }

  private EffectChain effects(FrameState state, Progress progress) {
    return FrameEffects.of(
        state,
        CastShadows.of(
            state,
            (seen, map) -> inView(points, seen, new GBufferLayout(map, 0, false), progress)));
  }

  /** The parts of a stream that can change a picture, or one tile of it. */
  static PointStream inView(
      PointStream points, FrameState frame, GBufferLayout layout, Progress progress) {
    Frustum frustum =
        new Frustum(frame.camera(), layout.picture().withMargin(reach(frame, layout)));
    return points.culledBy(frustum::intersects, progress);
  }

  private FrameState withDetailGain(@Nullable RasterizedFrame whole) {
    if (!FrameEffects.needsDetailGain(frame)) {
      return frame;
    }
    if (detailGain == null) {
      detailGain = new DetailGain(frame, target.viewport()).measure(device, points, whole);
    }
    return FrameEffects.withDetailGain(frame, detailGain);
  }

  private byte[] draw(PixelRect tile, @Nullable LogAverageLuminance whole, Progress progress) {
    try {
      overlays.decideDimming(tile, pixel -> depthAt(pixel, progress));
      RasterizedTile drawn = rasterize(tile, progress);
      byte[] rgba = drawn.post.process(drawn.effects, whole, overlays, tile).rgba();
      if (frame.settings().background() == 0) {
        unpremultiply(rgba);
      }
      return rgba;
    } finally {
      device.endFrame();
    }
  }

  private float depthAt(PixelRect pixel, Progress progress) {
    RasterizedFrame post = rasterize(pixel, progress).post;
    float depth = post.depths(new PixelRect(post.bufferMargin(), post.bufferMargin(), 1, 1))[0];
    device.endFrame();
    return depth;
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
