package org.relievo.viewer.internal.live;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.processing.internal.lod.Node;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.draft.Cut;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.Framing;
import org.relievo.viewer.internal.render.Negative;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Settings;

/** Makes the pictures of a view at rest, by {@code render}'s own passes, on the stills' thread. */
final class Darkroom {
  /** In pixels: the widest gap that the smallest splats close. */
  private static final double INTERIM_GAP = 1;

  private static final long INTERIM_POINTS = 25_000_000;

  /**
   * A finished picture, premultiplied, with red in the lowest byte.
   *
   * @param points how many were drawn
   */
  record Still(int width, int height, int[] pixels, long points, List<String> warnings) {}

  private final Renderer renderer;
  private @Nullable Negative negative;
  private List<Object> exposed = List.of();
  private long exposedPoints;

  Darkroom(Renderer renderer) {
    this.renderer = renderer;
  }

  /** From every point in view. */
  Still finished(Brief brief, Coloring coloring, Progress progress) {
    Shot unfed = brief.shot(coloring, List.of(), progress);
    return develop(brief, unfed, true, () -> brief.cut(unfed).all(), progress);
  }

  /** From about a point a pixel; empty if the finished picture is coming and is hardly slower. */
  Optional<Still> interim(Brief brief, Coloring coloring, Progress progress) {
    Shot unfed = brief.shot(coloring, List.of(), progress);
    List<Cut.Piece> pieces = brief.cut(unfed).choose(INTERIM_POINTS, INTERIM_GAP, Node::points);
    if (brief.best().standing() == Summaries.Standing.EXACT
        && (exposed.equals(exposure(brief, unfed, true))
            || count(brief.cut(unfed).all()) < INTERIM_POINTS + 2 * count(pieces))) {
      return Optional.empty();
    }
    return Optional.of(develop(brief, unfed, false, () -> pieces, progress));
  }

  private Still develop(
      Brief brief, Shot unfed, boolean whole, Supplier<List<Cut.Piece>> nodes, Progress progress) {
    Gpu gpu = renderer.gpu();
    try {
      List<Object> exposure = exposure(brief, unfed, whole);
      if (negative == null || !exposure.equals(exposed)) {
        clear();
        List<Cut.Piece> pieces = nodes.get();
        negative =
            Negative.expose(gpu, brief.shot(unfed.coloring(), pieces, progress), brief.settings());
        negative.buffer().textures().forEach(gpu::keep);
        exposed = exposure;
        exposedPoints = Math.min(count(pieces), whole ? unfed.points() : Long.MAX_VALUE);
      }
      progress.report("Drawing", 1, 1);
      List<String> warnings = new ArrayList<>();
      Image image = negative.develop(gpu, unfed, brief.settings(), warnings);
      int[] pixels = new int[image.width() * image.height()];
      ByteBuffer.wrap(image.rgba()).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(pixels);
      return new Still(image.width(), image.height(), pixels, exposedPoints, warnings);
    } finally {
      gpu.endFrame();
    }
  }

  private static List<Object> exposure(Brief brief, Shot shot, boolean whole) {
    Settings settings = brief.settings();
    return List.of(
        brief.summary(),
        Negative.exposure(settings),
        Framing.of(shot, settings),
        Optional.ofNullable(brief.findings().reference()),
        whole);
  }

  private static long count(List<Cut.Piece> pieces) {
    return pieces.stream().mapToLong(piece -> piece.node().points()).sum();
  }

  /** Frees what is kept of the last picture. */
  void clear() {
    if (negative != null) {
      negative.buffer().textures().forEach(renderer.gpu()::free);
      negative = null;
      exposed = List.of();
    }
  }
}
