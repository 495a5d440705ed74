package org.relievo.shaders.internal.overlay;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Program;
import org.relievo.shaders.internal.gl.Texture;

/**
 * The finished picture that overlays are drawn on. They read its depth, and never write it.
 *
 * @param depth over the same view as the picture, at the same or a finer resolution
 * @param margin the picture's pixels on each side that lie outside the overlays' frame
 */
public record Backdrop(Texture picture, Texture depth, int margin) {
  int fineness() {
    return depth.width() / picture.width();
  }

  Program applyTo(Program program, Lens lens) {
    return lens.widened(margin)
        .applyTo(program)
        .set("u_depth", depth)
        .setInt("u_fineness", fineness());
  }
}
