package org.relievo.viewer.internal.interactive;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.interactive.preview.LodSelector;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.output.PostProcessor;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/** Makes the pictures of a view at rest, by {@code render}'s own passes, on the stills' thread. */
final class StillRenderer {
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
  private @Nullable PostProcessor postProcessor;
  private List<Object> exposed = List.of();
  private long exposedPoints;

  StillRenderer(Renderer renderer) {
    this.renderer = renderer;
  }

  /** From every point in view. */
  Still finished(Brief brief, SceneColors colors, Progress progress) {
    FrameState unfed = brief.shot(colors, List.of(), progress);
    return develop(brief, unfed, true, () -> brief.cut(unfed).all(), progress);
  }

  /** From about a point a pixel; empty if the finished picture is coming and is hardly slower. */
  Optional<Still> interim(Brief brief, SceneColors colors, Progress progress) {
    FrameState unfed = brief.shot(colors, List.of(), progress);
    List<LodSelector.SelectedNode> pieces =
        brief.cut(unfed).choose(INTERIM_POINTS, INTERIM_GAP, OctreeNode::pointCount);
    if (brief.best().quality() == StatisticsService.StatisticsQuality.EXACT
        && (exposed.equals(exposure(brief, unfed, true))
            || count(brief.cut(unfed).all()) < INTERIM_POINTS + 2 * count(pieces))) {
      return Optional.empty();
    }
    return Optional.of(develop(brief, unfed, false, () -> pieces, progress));
  }

  private Still develop(
      Brief brief,
      FrameState unfed,
      boolean whole,
      Supplier<List<LodSelector.SelectedNode>> nodes,
      Progress progress) {
    Gpu gpu = renderer.gpu();
    try {
      List<Object> exposure = exposure(brief, unfed, whole);
      if (postProcessor == null || !exposure.equals(exposed)) {
        clear();
        List<LodSelector.SelectedNode> pieces = nodes.get();
        postProcessor =
            PostProcessor.expose(
                gpu, brief.shot(unfed.colors(), pieces, progress), brief.settings());
        postProcessor.buffer().textures().forEach(gpu::retain);
        exposed = exposure;
        exposedPoints = Math.min(count(pieces), whole ? unfed.points() : Long.MAX_VALUE);
      }
      progress.report("Drawing", 1, 1);
      List<String> warnings = new ArrayList<>();
      Image image = postProcessor.develop(gpu, unfed, brief.settings(), warnings);
      int[] pixels = new int[image.width() * image.height()];
      ByteBuffer.wrap(image.rgba()).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(pixels);
      return new Still(image.width(), image.height(), pixels, exposedPoints, warnings);
    } finally {
      gpu.endFrame();
    }
  }

  private static List<Object> exposure(Brief brief, FrameState frame, boolean whole) {
    Settings settings = brief.settings();
    return List.of(
        brief.summary(),
        PostProcessor.exposure(settings),
        GBufferLayout.of(frame, settings),
        Optional.ofNullable(brief.measurements().reference()),
        whole);
  }

  private static long count(List<LodSelector.SelectedNode> pieces) {
    return pieces.stream().mapToLong(selected -> selected.node().pointCount()).sum();
  }

  /** Frees what is kept of the last picture. */
  void clear() {
    if (postProcessor != null) {
      postProcessor.buffer().textures().forEach(renderer.gpu()::free);
      postProcessor = null;
      exposed = List.of();
    }
  }
}
