package org.relievo.viewer.internal.interactive.preview;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.PackedDraw;
import org.relievo.shaders.internal.geometry.PixelMeanPass;
import org.relievo.shaders.internal.geometry.PixelMeanPass.PixelMeans;
import org.relievo.shaders.internal.geometry.SeedPass;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.interactive.preview.LodSelector.SelectedNode;
import org.relievo.viewer.internal.interactive.task.FailureMessages;
import org.relievo.viewer.internal.options.Choices.NormalSource;
import org.relievo.viewer.internal.options.LightSettings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.ResidentPoints;
import org.relievo.viewer.internal.render.camera.Frustum;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.SplatSizes;

/**
 * Draws the points of stills from the nodes on the GPU, and uploads only those that are missing.
 * The stills' thread asks, through {@link ResidentPoints}; the window's thread, whose OpenGL
 * context has the nodes, draws a slice of them on each turn of its loop, and so stays responsive.
 */
public final class ResidentStills {
  private static final long GPU_SLICE_POINTS = 8_000_000;
  private static final long SOFTWARE_SLICE_POINTS = 1_000_000;
  private static final long POLL_MILLIS = 20;

  /**
   * Nothing shows until all nodes are there, so they are packed in larger batches than a preview's.
   */
  private static final int BATCH_POINTS = 2_000_000;

  /** The coarsest step, in pixels, that positions may be quantised to. */
  private static final double MAX_STEP = 1 / 64.0;

  /**
   * A pass that has been started: each of its drawings of all the points, its result and its end.
   */
  private record OpenPass<T>(
      List<Consumer<List<PackedDraw>>> drawings, Supplier<T> result, Runnable close) {}

  private final Gpu gpu;
  private final HeldNodes nodes;
  private final Runnable wake;
  private final AtomicReference<@Nullable StillDrawing<?>> requested = new AtomicReference<>();
  private @Nullable StillDrawing<?> current;

  ResidentStills(Gpu gpu, HeldNodes nodes, Runnable wake) {
    this.gpu = gpu;
    this.nodes = nodes;
    this.wake = wake;
  }

  /**
   * The most points of a frame that can be drawn this way. It is 0 if the frame needs what nodes do
   * not hold, such as normals, or if the GPU has no room. Call it on the window's thread.
   */
  public long capacity(FrameState frame) {
    boolean sized =
        SplatSizes.followsShape(frame) || SplatSizes.areFixed(frame) || nodes.haveSizesOf(frame);
    boolean possible =
        sized
            && !nodes.areOnHeap(frame)
            && !needsPointNormals(frame)
            && nodes.budget().maxResolution(frame) == 1
            && isPreciseEnough(frame);
    return possible ? nodes.capacity(frame) : 0;
  }

  /** Surfaces get their normals from the samples, unless the file has its own. */
  private static boolean needsPointNormals(FrameState frame) {
    LightSettings lights = frame.settings().lights();
    boolean fromFile =
        lights.normals() == NormalSource.AUTO
            && frame.scene().layers().stream()
                .anyMatch(
                    layer ->
                        layer.mesh() == null
                            && layer.hasAttributes(frame.settings().lightingColumns()));
    return lights.lightsPoints() && (fromFile || !SplatSizes.followsShape(frame));
  }

  /** A wildly distant outlier makes the steps of the nodes that hold it too coarse. */
  private static boolean isPreciseEnough(FrameState frame) {
    double pixelsPerUnit =
        GBufferLayout.of(frame).drawn().pixelsPerUnit(frame.camera().targetDepth());
    for (Layer layer : frame.scene().layers()) {
      for (OctreeNode root : layer.roots()) {
        if (PositionQuantizer.covering(frame.scene().workingBounds(layer, root)).step().x()
                * pixelsPerUnit
            > MAX_STEP) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Some nodes of a still's frame, for the stills' thread to draw. It stops waiting if the progress
   * throws.
   */
  public ResidentPoints of(FrameState still, List<SelectedNode> selection, Progress progress) {
    return new ResidentPoints() {
      @Override
      public PixelMeans means(FrameState frame, Viewport viewport) {
        return await(
            new StillDrawing<>(
                still, frame, inView(selection, frame, viewport), () -> openMeans(viewport)),
            progress);
      }

      @Override
      public SplatPixels splats(FrameState frame, Viewport viewport, SplatRadii radii) {
        List<SelectedNode> near = inView(selection, frame, viewport.withMargin(radii.margin()));
        return await(
            new StillDrawing<>(still, frame, near, () -> openSplats(viewport, radii)), progress);
      }
    };
  }

  private static List<SelectedNode> inView(
      List<SelectedNode> selection, FrameState frame, Viewport viewport) {
    Frustum frustum = new Frustum(frame.camera(), viewport.withMargin(1));
    return selection.stream().filter(selected -> frustum.intersects(selected.box())).toList();
  }

  private OpenPass<PixelMeans> openMeans(Viewport viewport) {
    PixelMeanPass pass = new PixelMeanPass(gpu, viewport, false);
    return new OpenPass<>(List.of(pass::drawDepths, pass::drawSums), pass::resolve, pass::close);
  }

  private OpenPass<ResidentPoints.SplatPixels> openSplats(Viewport viewport, SplatRadii radii) {
    SeedPass pass = new SeedPass(gpu, viewport, radii, false);
    Supplier<ResidentPoints.SplatPixels> result =
        () -> {
          GBuffer buffer = pass.resolve();
          return new ResidentPoints.SplatPixels(
              gpu.read(buffer.color(), 0, 0, viewport.width(), viewport.height()),
              gpu.readFloats(buffer.depth(), 0, 0, viewport.width(), viewport.height()));
        };
    return new OpenPass<>(List.of(pass::draw), result, pass::close);
  }

  private <T> T await(StillDrawing<T> drawing, Progress progress) {
    requested.set(drawing);
    wake.run();
    try {
      while (true) {
        try {
          return drawing.result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          progress.report("Drawing", 0, 1);
        }
      }
    } catch (ExecutionException e) {
      throw new GlException(FailureMessages.describe(Objects.requireNonNull(e.getCause())), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      drawing.result.cancel(false);
    }
  }

  /**
   * Draws the next slice of what has been asked for. Call it on the window's thread.
   *
   * @param wanted the frame whose still is being made, or null; the work for any other is dropped
   */
  public void advance(@Nullable FrameState wanted) {
    StillDrawing<?> next = requested.getAndSet(null);
    if (next != null) {
      drop();
      current = next;
    }
    if (current != null && current.still.equals(wanted) && !current.result.isDone()) {
      current.advance();
    }
    if (current != null && (current.result.isDone() || !current.still.equals(wanted))) {
      drop();
    }
  }

  private void drop() {
    if (current != null) {
      current.close();
      current = null;
    }
  }

  /** One request of the stills' thread, and how far the window's thread has come with it. */
  private final class StillDrawing<T> {
    private final FrameState still;
    private final FrameState frame;
    private final List<SelectedNode> selection;
    private final Supplier<OpenPass<T>> opener;
    private final CompletableFuture<T> result = new CompletableFuture<>();
    private @Nullable OpenPass<T> pass;
    private int drawing;
    private int nextNode;

    StillDrawing(
        FrameState still,
        FrameState frame,
        List<SelectedNode> selection,
        Supplier<OpenPass<T>> opener) {
      this.still = still;
      this.frame = frame;
      this.selection = selection;
      this.opener = opener;
    }

    void advance() {
      try {
        try {
          drawSlice();
        } finally {
          gpu.endFrame();
        }
      } catch (RuntimeException | OutOfMemoryError e) {
        result.completeExceptionally(e);
      }
    }

    private void drawSlice() {
      int ready = nodes.request(selection, frame, BATCH_POINTS);
      if (pass == null) {
        // The previews' render targets make way for the still's.
        gpu.deleteIdleTextures();
        pass = opener.get();
      }

      long room = gpu.driver().isSoftware() ? SOFTWARE_SLICE_POINTS : GPU_SLICE_POINTS;
      int end = nextNode;
      while (end < ready && room > 0) {
        room -= selection.get(end++).node().pointCount();
      }
      pass.drawings
          .get(drawing)
          .accept(
              nodes.draws(
                  nodes.ready(selection.subList(nextNode, end), frame), frame.camera(), false));
      nextNode = end;
      if (nextNode == selection.size()) {
        nextNode = 0;
        drawing++;
      }

      if (drawing == pass.drawings.size()) {
        T finished = pass.result.get();
        gpu.endFrame();
        freePass();
        result.complete(finished);
      } else if (nextNode < ready || selection.isEmpty()) {
        // Otherwise the window is woken when more nodes have been packed.
        wake.run();
      }
    }

    private void freePass() {
      if (pass != null) {
        pass.close.run();
        pass = null;
        gpu.deleteIdleTextures();
      }
    }

    void close() {
      freePass();
      result.cancel(false);
    }
  }
}
