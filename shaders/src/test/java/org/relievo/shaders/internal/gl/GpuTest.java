package org.relievo.shaders.internal.gl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class GpuTest {
  @Test
  void aResetOfTheGpuIsAClearError() {
    GlContext real = GlContext.offscreen();
    AtomicBoolean reset = new AtomicBoolean();
    GlContext context =
        new GlContext() {
          @Override
          public String api() {
            return real.api();
          }

          @Override
          public boolean wasReset() {
            return reset.get();
          }

          @Override
          public void close() {
            real.close();
          }
        };
    try (Gpu gpu = new Gpu(context)) {
      gpu.endFrame();
      reset.set(true);
      assertTrue(
          assertThrows(GlException.class, gpu::endFrame)
              .getMessage()
              .contains("has reset the GPU"));
    }
  }

  @Test
  void eachTimedFrameIsReportedOnce() {
    try (Gpu gpu = new Gpu(GlContext.offscreen())) {
      FrameTimer timer = new FrameTimer();
      for (int frame = 0; frame < 3; frame++) {
        timer.begin();
        gpu.setTarget(
            Gpu.BlendMode.REPLACE, null, gpu.texture(Texture.TextureFormat.RGBA8, 64, 64));
        gpu.clear(0, 1);
        timer.end();
        gpu.endFrame();
      }
      gpu.finish();

      List<Double> seconds = new ArrayList<>();
      timer.collect(seconds::add);
      timer.collect(seconds::add);
      assertEquals(3, seconds.size());
      assertTrue(seconds.stream().allMatch(time -> time > 0), seconds::toString);
    }
  }
}
