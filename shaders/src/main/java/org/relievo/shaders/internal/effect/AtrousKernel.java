package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.ShaderProgram;

/** The taps of atrous.glsl, which lie twice as far apart in each round. */
final class AtrousKernel {
  private AtrousKernel() {}

  /** Two taps a round, and a pixel for their rounding at a fractional scale. */
  static int reach(int rounds) {
    return 2 * ((1 << rounds) - 1) + rounds;
  }

  /** Sets the uniforms of atrous.glsl and of lens.glsl. */
  static ShaderProgram applyTo(ShaderProgram program, Viewport viewport, int round) {
    return viewport
        .applyTo(program)
        .setInt(
            "u_taps",
            EffectUniforms.devicePixels(viewport, 1 << round),
            EffectUniforms.devicePixels(viewport, 2 << round));
  }
}
