package org.relievo.viewer.internal.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Background;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.geometry.SeedPass;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.scene.PointFeed;

/** Draws points with OpenGL. Workers fill buffers, and the context's thread only hands them on. */
public final class GlRasterizer {
  private static final int BUFFER_BYTES = (1 << 16) * SeedPass.POINT_BYTES;
  private static final ByteBuffer END = ByteBuffer.allocate(0);

  private final BlockingQueue<ByteBuffer> empty = new LinkedBlockingQueue<>();
  private final BlockingQueue<ByteBuffer> full = new LinkedBlockingQueue<>();
  private volatile boolean abandoned;

  private GlRasterizer(int threads) {
    for (int i = 0; i < 2 * threads; i++) {
      empty.add(ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.nativeOrder()));
    }
  }

  public static GBuffer draw(Gpu gpu, Shot shot, Lens lens, SplatRadii radii) {
    try (SeedPass pass = new SeedPass(gpu, lens, radii)) {
      new GlRasterizer(shot.feed().workers().threads())
          .stream(shot, lens.widened(radii.reach()), pass);
      GBuffer buffer = GBuffer.allocate(gpu, lens);
      pass.resolve(buffer);
      return buffer;
    }
  }

  @SuppressWarnings("ReferenceEquality") // END is a marker, equal to any drained buffer.
  private void stream(Shot shot, Lens lens, SeedPass pass) {
    try (Background<Boolean> reading = Background.start(() -> read(shot, lens))) {
      for (ByteBuffer points = take(full); points != END; points = take(full)) {
        try {
          pass.draw(points.flip());
        } catch (RuntimeException e) {
          abandoned = true;
          for (int i = 0; i < shot.feed().workers().threads(); i++) {
            empty.add(END);
          }
          throw e;
        }
        empty.add(points.clear());
      }
      reading.get();
    }
  }

  private boolean read(Shot shot, Lens lens) {
    try {
      for (Packer packer : shot.feed().readClouds("Drawing", () -> new Packer(shot, lens))) {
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
    private ByteBuffer buffer = take(empty);

    Packer(Shot shot, Lens lens) {
      candidates = new Candidates(shot, lens);
    }

    @Override
    public void accept(int layer, PointBatch batch) {
      int count = candidates.project(batch);
      candidates.paint(layer, batch, count);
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
      }
    }
  }
}
