package org.relievo.shaders.internal.effect;

import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/** The base of tests that share one OpenGL context, and so compile each shader once. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EffectTestBase {
  /** The weights of an a-trous round along one axis. */
  static final double[] SPLINE = {1 / 16.0, 4 / 16.0, 6 / 16.0, 4 / 16.0, 1 / 16.0};

  final EffectHarness harness = new EffectHarness();

  @AfterAll
  void close() {
    harness.close();
  }

  /** Rough ground with a step across it, and one pixel in nine empty. */
  static float[] roughDepths(Viewport viewport) {
    Random random = new Random(7);
    return EffectHarness.depths(
        viewport,
        (x, y) ->
            random.nextInt(9) == 0
                ? GBuffer.EMPTY
                : 100 + Math.sin(x / 3) + 0.1 * y + (x > y ? 9 : 0) + 0.2 * random.nextDouble());
  }
}
