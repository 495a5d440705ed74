package org.relievo.viewer.internal.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Background;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.SeedPass;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.scene.PointFeed;

/** Draws points with OpenGL. Workers fill buffers, and the context's thread only hands them on. */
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

  public static GBuffer draw(Gpu gpu, Splats splats) {
    try (SeedPass pass =
        new SeedPass(gpu, splats.lens(), splats.radii(), splats.details() != null)) {
      new GlRasterizer(splats.shot().feed().workers().threads(), pass.pointBytes())
          .stream(splats, pass);
      return pass.resolve();
    }
  }

  @SuppressWarnings("ReferenceEquality") // END is a marker, equal to any drained buffer.
  private void stream(Splats splats, SeedPass pass) {
    try (Background<Boolean> reading = Background.start(() -> read(splats))) {
      try {
        for (ByteBuffer points = take(full); points != END; points = take(full)) {
          pass.draw(points.flip());
          empty.add(points.clear());
        }
      } finally {
        // If drawing failed, workers may be waiting for buffers that will never come back.
        abandoned = true;
        empty.addAll(Collections.nCopies(splats.shot().feed().workers().threads(), END));
      }
      reading.get();
    }
  }

  private boolean read(Splats splats) {
    try {
      for (Packer packer : splats.shot().feed().readClouds("Drawing", () -> new Packer(splats))) {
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
  private final class Packer implements PointFeed.Sink {
    private final Candidates candidates;
    private final @Nullable PointDetails details;
    private final float[] detail = new float[4];
    private ByteBuffer buffer = take(empty);

    Packer(Splats splats) {
      candidates = new Candidates(splats.shot(), splats.seedLens());
      details = splats.details();
    }

    @Override
    public void accept(int layer, PointBatch batch) {
      int count = candidates.project(batch);
      candidates.paint(layer, batch, count);
      if (details != null) {
        details.fill(batch, candidates, count);
      }
      for (int i = 0; i < count; i++) {
        if (!buffer.hasRemaining()) {
          full.add(buffer);
          buffer = take(empty);
          if (abandoned) {
            throw new CancellationException();
          }
        }
        int point = candidates.points[i];
        buffer
            .putFloat((float) candidates.x[point])
            .putFloat((float) candidates.y[point])
            .putFloat((float) candidates.z[point])
            .putFloat(candidates.radius(batch, point))
            .putFloat(candidates.colors[i]);
        if (details != null) {
          DetailCode.decode(candidates.details[i], detail);
          for (float value : detail) {
            buffer.putFloat(value);
          }
        }
      }
    }
  }
}
