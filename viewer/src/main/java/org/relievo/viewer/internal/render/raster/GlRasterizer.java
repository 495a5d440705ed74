package org.relievo.viewer.internal.render.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BackgroundTask;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.SeedPass;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;

/** Draws points with OpenGL. Workers fill vertex buffers, which the context's thread submits. */
public final class GlRasterizer {
  private static final int BUFFER_POINTS = 1 << 16;
  private static final ByteBuffer END = ByteBuffer.allocate(0);

  private final BlockingQueue<ByteBuffer> empty = new LinkedBlockingQueue<>();
  private final BlockingQueue<ByteBuffer> full = new LinkedBlockingQueue<>();
  private volatile boolean abandoned;

  private GlRasterizer(int threads, int pointBytes) {
    for (int i = 0; i < 2 * threads; i++) {
      empty.add(
          ByteBuffer.allocateDirect(BUFFER_POINTS * pointBytes).order(ByteOrder.nativeOrder()));
    }
  }

  public static GBuffer draw(Gpu gpu, SplatInput input) {
    try (SeedPass pass =
        new SeedPass(gpu, input.viewport(), input.radii(), input.shading() != null)) {
      new GlRasterizer(input.points().job().workers().threads(), pass.pointBytes())
          .stream(input, pass);
      return pass.resolve();
    }
  }

  @SuppressWarnings("ReferenceEquality") // END is a marker, equal to any drained buffer.
  private void stream(SplatInput input, SeedPass pass) {
    try (BackgroundTask<Boolean> reading = BackgroundTask.start(() -> read(input))) {
      try {
        for (ByteBuffer points = take(full); points != END; points = take(full)) {
          pass.draw(points.flip());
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

  private boolean read(SplatInput input) {
    try {
      for (VertexPacker packer :
          input.points().readClouds("Drawing", () -> new VertexPacker(input))) {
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

    VertexPacker(SplatInput input) {
      Viewport seeds = input.viewport().withMargin(input.radii().margin());
      projected = new ProjectedBatch(input.frame(), seeds);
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
