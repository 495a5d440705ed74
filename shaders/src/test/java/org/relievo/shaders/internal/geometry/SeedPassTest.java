package org.relievo.shaders.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlDriver;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.GpuUsage;

/** Splats on drivers with limits, beside the discs that they should be. */
class SeedPassTest {
  private static final float RADIUS = 40;

  @ParameterizedTest
  @ValueSource(floats = {255, 64})
  void discsAreRoundAcrossBandsAndBeyondTheDriversPointSize(float maxPointSize) {
    GlContext context = GlContext.offscreen();
    GlDriver real = new Gpu(context).driver();
    Viewport viewport = new Viewport(1900, 1001, 0, 0, 1, false, 1);
    // The second lies where two bands meet, and the last is partly outside the picture.
    float[][] centers = {{100.53f, 60.53f}, {700.53f, 495.53f}, {1500.53f, 1020.53f}};
    ByteBuffer points =
        ByteBuffer.allocateDirect(centers.length * SeedPass.pointBytes(false))
            .order(ByteOrder.nativeOrder());
    for (float[] center : centers) {
      points
          .putFloat(center[0])
          .putFloat(center[1])
          .putFloat(5)
          .putFloat(RADIUS)
          .putFloat(0xffffff);
    }

    long others = GpuUsage.resetPeak();
    try (Gpu gpu =
            new Gpu(
                context,
                new GlDriver(
                    real.renderer(), real.version(), real.maxTextureSize(), maxPointSize, 0));
        SeedPass pass = new SeedPass(gpu, viewport, SplatRadii.between(RADIUS, RADIUS), false)) {
      pass.draw(points.flip());
      float[] depths =
          gpu.readFloats(pass.resolve().depth(), 0, 0, viewport.width(), viewport.height());
      gpu.endFrame();

      for (int i = 0; i < depths.length; i++) {
        int row = i / viewport.width();
        double distance = Double.POSITIVE_INFINITY;
        for (float[] center : centers) {
          double x = i % viewport.width() + 0.5 - center[0];
          distance = Math.min(distance, Math.sqrt(x * x + Math.pow(row + 0.5 - center[1], 2)));
        }
        if (Math.abs(distance - RADIUS) > 0.05) {
          assertEquals(distance < RADIUS ? 5 : GBuffer.EMPTY, depths[i], 1e-3);
        }
      }
      // In one band it would be 93 bytes a pixel.
      assertTrue(GpuUsage.peak() - others < 70L * depths.length);
    }
  }
}
