package org.relievo.viewer.internal.render.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BackgroundTask;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.PixelMeanPass;
import org.relievo.shaders.internal.geometry.SeedPass;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.VertexBuffer;
import org.relievo.viewer.internal.render.ResidentPoints;
import org.relievo.viewer.internal.render.surface.PixelSamples;

/**
 * Draws points with OpenGL. Workers fill vertex buffers, which the context's thread submits. A
 * frame that has {@link ResidentPoints} is drawn from those instead.
 */
public final class GlRasterizer {
  private static final int BUFFER_POINTS = 1 << 16;

  /**
   * This many buffers stay on the GPU for a second drawing; with more, the points are read again.
   */
  private static final int MAX_RETAINED_BUFFERS = 256;

  private static final ByteBuffer END = ByteBuffer.allocate(0);

  private final BlockingQueue<ByteBuffer> empty = new LinkedBlockingQueue<>();
  private final BlockingQueue<ByteBuffer> full = new LinkedBlockingQueue<>();
  private final SplatInput input;
  private final Viewport viewport;
  private volatile boolean abandoned;

  private GlRasterizer(SplatInput input, Viewport viewport) {
    this.input = input;
    this.viewport = viewport;
    int pointBytes = SeedPass.pointBytes(input.shading() != null);
    for (int i = 0; i < 2 * input.points().job().workers().threads(); i++) {
      empty.add(
          ByteBuffer.allocateDirect(BUFFER_POINTS * pointBytes).order(ByteOrder.nativeOrder()));
    }
  }

  public static GBuffer draw(Gpu gpu, SplatInput input) {
    ResidentPoints resident = input.frame().resident();
    if (resident != null) {
      ResidentPoints.SplatPixels pixels =
          resident.splats(input.frame(), input.viewport(), input.radii());

      GBuffer buffer = GBuffer.allocate(gpu, input.viewport());
      buffer.color().upload(pixels.rgba());
      buffer.depth().upload(pixels.depths());
      return buffer;
    }

    try (SeedPass pass =
        new SeedPass(gpu, input.viewport(), input.radii(), input.shading() != null)) {
      new GlRasterizer(input, input.viewport().withMargin(input.radii().margin()))
          .stream(pass::draw);
      return pass.resolve();
    }
  }

  /** The mean of the points in each pixel of a viewport. */
  static PixelSamples sample(Gpu gpu, SplatInput input, Viewport viewport) {
    ResidentPoints resident = input.frame().resident();
    if (resident != null) {
      return toSamples(resident.means(input.frame(), viewport), viewport);
    }

    List<VertexBuffer> uploaded = new ArrayList<>();
    try (PixelMeanPass pass = new PixelMeanPass(gpu, viewport, input.shading() != null)) {
      int[] buffers = {0};
      new GlRasterizer(input, viewport)
          .stream(
              points -> {
                uploaded.add(pass.upload(points));
                pass.drawDepths(uploaded.get(uploaded.size() - 1));
                if (++buffers[0] > MAX_RETAINED_BUFFERS) {
                  closeAll(uploaded);
                }
              });
      uploaded.forEach(pass::drawSums);
      if (buffers[0] > MAX_RETAINED_BUFFERS) {
        new GlRasterizer(input, viewport)
            .stream(
                points -> {
                  try (VertexBuffer again = pass.upload(points)) {
                    pass.drawSums(again);
                  }
                });
      }
      return toSamples(pass.resolve(), viewport);
    } finally {
      closeAll(uploaded);
    }
  }

  private static void closeAll(List<VertexBuffer> buffers) {
    buffers.forEach(VertexBuffer::close);
    buffers.clear();
  }

  private static PixelSamples toSamples(PixelMeanPass.PixelMeans means, Viewport viewport) {
    float[] values = means.samples();
    int count = 0;
    for (int at = 3; at < values.length; at += 4) {
      count += values[at] < 0 ? 0 : 1;
    }
    PixelSamples samples = new PixelSamples(viewport, count, means.details().length > 0);
    PixelSamples.SampleWriter writer = samples.new SampleWriter(0, 0);
    for (int row = 0; row < viewport.height(); row++) {
      for (int column = 0; column < viewport.width(); column++) {
        int at = 4 * (row * viewport.width() + column);
        if (values[at + 3] >= 0) {
          writer.add(column, row, values[at + 1], values[at + 2], values[at], (int) values[at + 3]);
          if (means.details().length > 0) {
            writer.setNormal(means.details(), at);
          }
        }
      }
    }
    writer.finish(viewport.height());
    return samples;
  }

  @SuppressWarnings("ReferenceEquality") // END is a marker, equal to any drained buffer.
  private void stream(Consumer<ByteBuffer> draw) {
    try (BackgroundTask<Boolean> reading = BackgroundTask.start(this::read)) {
      try {
        for (ByteBuffer points = take(full); points != END; points = take(full)) {
          draw.accept(points.flip());
          empty.add(points.clear());
        }
      } finally {
        // If drawing failed, workers may be waiting for buffers that will never come back.
        abandoned = true;
        empty.addAll(Collections.nCopies(input.points().job().workers().threads(), END));
      }
      reading.get();
    }
  }

  private boolean read() {
    try {
      for (VertexPacker packer : input.points().readClouds("Drawing", VertexPacker::new)) {
        full.add(packer.buffer);
      }
      return true;
    } finally {
      full.add(END);
    }
  }

  private static ByteBuffer take(BlockingQueue<ByteBuffer> queue) {
    try {
      return queue.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Turns one thread's batches into the vertices of {@link SeedPass}. */
  private final class VertexPacker implements PointStream.BatchSink {
    private final ProjectedBatch projected;
    private final @Nullable PointShading shading;
    private final float[] normal = new float[4];
    private ByteBuffer buffer = take(empty);

    VertexPacker() {
      projected = new ProjectedBatch(input.frame(), viewport);
      shading = input.shading();
    }

    @Override
    public void accept(int layer, PointBatch batch) {
      int count = projected.project(batch);
      projected.colorize(layer, batch, count);
      if (shading != null) {
        shading.fill(batch, projected, count);
      }
      for (int i = 0; i < count; i++) {
        if (!buffer.hasRemaining()) {
          full.add(buffer);
          buffer = take(empty);
          if (abandoned) {
            throw new CancellationException();
          }
        }
        int point = projected.points[i];
        buffer
            .putFloat((float) projected.x[point])
            .putFloat((float) projected.y[point])
            .putFloat((float) projected.z[point])
            .putFloat(projected.radius(batch, point))
            .putFloat(projected.colors[i]);
        if (shading != null) {
          PackedNormal.decode(projected.normals[i], normal);
          for (float value : normal) {
            buffer.putFloat(value);
          }
        }
      }
    }
  }
}
