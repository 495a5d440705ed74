package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.ShaderProgram;

/** The sampling pattern of atrous.glsl, whose taps lie twice as far apart in each round. */
final class AtrousKernel {
  private AtrousKernel() {}

  /** The total radius: two taps a round, plus a pixel a round for rounding at fractional scales. */
  static int reach(int rounds) {
    return 2 * ((1 << rounds) - 1) + rounds;
  }

  /** Sets the uniforms of atrous.glsl and of viewport.glsl. */
  static ShaderProgram applyTo(ShaderProgram program, Viewport viewport, int round) {
    int near = viewport.devicePixels(1 << round);
    return viewport.applyTo(program).setInt("u_taps", near, viewport.devicePixels(2 << round));
  }
}
