package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.viewer.internal.interactive.preview.LodSelector.SelectedNode;
import org.relievo.viewer.internal.interactive.preview.ResidentStills;
import org.relievo.viewer.internal.interactive.preview.StillDetail;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.output.DetailGain;
import org.relievo.viewer.internal.render.output.RasterizedFrame;
import org.relievo.viewer.internal.render.output.RenderDevice;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.raster.FrameEffects;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.shadow.CastShadows;

/**
 * Renders the stills of a view at rest from the nodes of a {@link StillDetail}, with the same
 * passes as {@code render}. It keeps the last G-buffer, so that a change of effects does not draw
 * the points again. Use it only on the thread of the second OpenGL context.
 */
final class StillRenderer {

  /**
   * A finished picture, with premultiplied alpha.
   *
   * @param points how many points were drawn
   * @param detailGain the automatic gain of eye-dome lighting, or 1 if none was measured
   */
  record Still(Image image, long points, double detailGain, List<String> warnings) {}

  private final Renderer renderer;
  private final ResidentStills resident;
  private @Nullable RasterizedFrame last;
  private List<Object> lastKey = List.of();
  private long lastPoints;
  private @Nullable CastShadows lastShadows;
  private @Nullable Double lastGain;

  StillRenderer(Renderer renderer, ResidentStills resident) {
    this.resident = resident;
    this.renderer = renderer;
  }

  /** A stream of some nodes of a frame's clouds, and of its meshes. */
  static PointStream stream(FrameState frame, List<SelectedNode> nodes, Progress progress) {
    JobContext job = frame.settings().machine().job(progress).withMemory(MemoryBudget.NONE);
    List<PointStream.ScenePart> parts =
        nodes.stream()
            // In this order, which is depth first, nodes follow each other on the disk and on the
            // picture.
            .sorted(Comparator.comparingInt(selected -> selected.node().number()))
            .map(node -> PointStream.ScenePart.of(node.layer(), node.node()))
            .toList();
    return PointStream.ofNodes(frame.scene(), frame.columns(), job, parts);
  }

  /**
   * Renders a still.
   *
   * @param exact whether the frame's statistics are of every point
   * @param residentCapacity what {@link ResidentStills#capacity} gave for the frame
   */
  Still render(FrameState frame, boolean exact, long residentCapacity, Progress progress) {
    RenderDevice device = renderer.deviceFor(frame);
    try {
      StillDetail detail = StillDetail.of(frame, exact);
      // The last node that is taken may pass the limit, so some room is left.
      List<SelectedNode> nodes =
          detail.select(frame, residentCapacity > 0 ? residentCapacity / 10 * 9 : Long.MAX_VALUE);
      long count = StillDetail.count(nodes);

      // Points that the GPU cannot hold are drawn by Java threads, which is as quick as preparing
      // them for upload.
      FrameState onThreads = frame.withSettings(frame.settings().onThreads());
      FrameState drawn =
          residentCapacity > 0 && count <= residentCapacity
              ? frame.withResident(resident.of(frame, nodes, progress))
              : onThreads;
      drawn = frame.scene().hasClouds() ? drawn : frame;

      List<Object> key = bufferKey(frame);
      if (last == null || !key.equals(lastKey)) {
        clear();
        long voxelBytes = frame.settings().machine().memory().bytes();
        last =
            device.rasterize(
                drawn, stream(frame, nodes, progress), GBufferLayout.of(frame), voxelBytes);
        last.retain();
        lastKey = key;
        lastPoints = Math.min(count, exact ? frame.statistics().pointCount() : Long.MAX_VALUE);
      }

      if (lastGain == null && FrameEffects.needsDetailGain(frame)) {
        lastGain =
            new DetailGain(drawn, last.layout().picture())
                .measure(device, stream(frame, nodes, progress), last);
      }
      double gain = lastGain == null ? 1 : lastGain;

      progress.report("Drawing", 1, 1);
      List<String> warnings = new ArrayList<>();
      CastShadows shadows =
          shadows(frame.scene().hasClouds() ? onThreads : frame, detail, progress);
      Image image = last.process(FrameEffects.withDetailGain(frame, gain), shadows, warnings);
      lastShadows = shadows;

      return new Still(image, lastPoints, gain, warnings);
    } finally {
      device.endFrame();
    }
  }

  /** The last shadows if they still hold. Otherwise new ones, which nodes out of view cast too. */
  private @Nullable CastShadows shadows(FrameState frame, StillDetail detail, Progress progress) {
    CastShadows shadows =
        CastShadows.of(frame, (seen, map) -> stream(seen, detail.select(seen, map), progress));
    return shadows != null && lastShadows != null && shadows.matches(lastShadows)
        ? lastShadows
        : shadows;
  }

  /** Cache key: everything that the G-buffer depends on. */
  private List<Object> bufferKey(FrameState frame) {
    GBufferLayout layout = GBufferLayout.of(frame);
    return List.of(
        frame.statistics(),
        frame.geometryKey(),
        layout,
        frame.settings().machine(),
        renderer.deviceFor(frame));
  }

  /** Frees the last G-buffer. */
  void clear() {
    if (last != null) {
      last.free();
      last = null;
      lastGain = null;
      lastShadows = null;
      lastKey = List.of();
    }
  }
}
