package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/** Tests sRGB and power-law encoding on every grey level. */
class GammaEncodeTest {
  /** Every grey, and then one empty pixel. */
  private static byte[] encode(GammaEncode gamma) {
    try (EffectHarness harness = new EffectHarness()) {
      GBuffer scene = GBuffer.allocate(harness.gpu, new Viewport(257, 1, 0, 0, 1, false, 1));
      int[] greys = new int[257];
      Arrays.setAll(greys, i -> i < 256 ? 0xff000000 | i * 0x010101 : 0);
      scene.color().upload(greys);
      return harness.gpu.read(gamma.apply(harness.gpu, scene, scene.color()), 0, 0, 257, 1);
    }
  }

  @Test
  void srgbReturnsEveryStoredLevel() {
    byte[] rgba = encode(new GammaEncode(GammaEncode.SRGB, 0));
    for (int level = 0; level < 256; level++) {
      assertEquals(level, rgba[4 * level] & 0xff);
    }
  }

  @Test
  void exponentAppliesToLinearLightButNotToTheBackground() {
    byte[] rgba = encode(new GammaEncode(1.5, 0xff123456));
    for (int level = 16; level < 256; level++) {
      double linear = Math.pow((level / 255.0 + 0.055) / 1.055, 2.4);
      assertEquals(255 * Math.pow(linear, 1 / 1.5), rgba[4 * level] & 0xff, 1);
    }
    assertArrayEquals(new byte[] {0x12, 0x34, 0x56, -1}, Arrays.copyOfRange(rgba, 1024, 1028));
  }
}
