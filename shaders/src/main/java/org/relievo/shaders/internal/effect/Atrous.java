package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Program;

/** The taps of atrous.glsl, which lie twice as far apart in each round. */
final class Atrous {
  private Atrous() {}

  /** Two taps a round, and a pixel for their rounding at a fractional scale. */
  static int reach(int rounds) {
    return 2 * ((1 << rounds) - 1) + rounds;
  }

  /** Sets the uniforms of atrous.glsl and of lens.glsl. */
  static Program applyTo(Program program, Lens lens, int round) {
    return lens.applyTo(program)
        .setInt("u_taps", Pixels.device(lens, 1 << round), Pixels.device(lens, 2 << round));
  }
}
