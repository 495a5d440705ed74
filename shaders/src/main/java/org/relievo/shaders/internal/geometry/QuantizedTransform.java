package org.relievo.shaders.internal.geometry;

import org.relievo.shaders.internal.gl.ShaderProgram;

/**
 * Takes the whole-numbered steps of kept vertices to eye space. They are measured from an anchor
 * near the camera, which is an exact subtraction, so what is close never jitters.
 *
 * @param anchor in steps
 * @param anchorEye the anchor in eye space
 * @param right what one step along each axis adds to eye x; likewise down and forward
 */
public record QuantizedTransform(
    int[] anchor, double[] anchorEye, double[] right, double[] down, double[] forward) {

  /** Sets the uniforms of placement.glsl. */
  ShaderProgram applyTo(ShaderProgram program) {
    return program
        .setInt("u_anchor", anchor[0], anchor[1], anchor[2])
        .set("u_anchorEye", anchorEye)
        .set("u_right", right)
        .set("u_down", down)
        .set("u_forward", forward);
  }
}
