package org.relievo.shaders.internal.overlay;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;

/**
 * The finished picture that overlays are drawn on. They read its depth, and never write it.
 *
 * @param depth over the same view as the picture, at the same or a finer resolution
 * @param margin the picture's pixels on each side that lie outside the overlays' frame
 */
public record OverlayTarget(Texture picture, Texture depth, int margin) {
  int depthScale() {
    return depth.width() / picture.width();
  }

  ShaderProgram applyTo(ShaderProgram program, Viewport viewport) {
    return viewport
        .withMargin(margin)
        .applyTo(program)
        .set("u_depth", depth)
        .setInt("u_depthScale", depthScale());
  }
}
