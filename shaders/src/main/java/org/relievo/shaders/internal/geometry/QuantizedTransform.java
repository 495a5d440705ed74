package org.relievo.shaders.internal.geometry;

import org.relievo.shaders.internal.gl.ShaderProgram;

/**
 * Transforms quantised vertex positions to eye space. An anchor near the camera is subtracted
 * first, which is exact in integers, so nearby geometry never jitters.
 *
 * @param anchor in quantised coordinates
 * @param anchorEye the anchor in eye space
 * @param right what one step along each axis adds to eye x; likewise down and forward
 */
public record QuantizedTransform(
    int[] anchor, double[] anchorEye, double[] right, double[] down, double[] forward) {

  /** Sets the uniforms of quantized-transform.glsl. */
  ShaderProgram applyTo(ShaderProgram program) {
    return program
        .setInt("u_anchor", anchor[0], anchor[1], anchor[2])
        .set("u_anchorEye", anchorEye)
        .set("u_right", right)
        .set("u_down", down)
        .set("u_forward", forward);
  }
}
