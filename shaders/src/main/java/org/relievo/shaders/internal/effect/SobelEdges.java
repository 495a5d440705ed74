package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Draws lines where the Sobel gradient of the encoded picture's luma passes a threshold.
 *
 * @param lineColor as 0xAARRGGBB, opaque
 */
public record SobelEdges(double threshold, int lineColor) implements Effect {
  /** One pixel, which a fractional scale may round up. */
  @Override
  public int reach() {
    return 2;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    gpu.useProgram("edges.frag")
        .set("u_color", color)
        .setInt("u_spacing", gbuffer.viewport().devicePixels(1))
        .set("u_threshold", threshold)
        .set("u_lineColor", ShaderProgram.rgba(lineColor));
    return gpu.render(Texture.TextureFormat.RGBA8, color.width(), color.height());
  }
}
