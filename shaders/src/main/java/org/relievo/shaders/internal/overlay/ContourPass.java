package org.relievo.shaders.internal.overlay;

import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;

/**
 * Draws contour lines on the visible surface, from the depth buffer.
 *
 * @param up the height gained along each axis of eye space, in contour intervals per unit
 * @param atOrigin the height of eye space's origin, in intervals
 */
public record ContourPass(double[] up, double atOrigin) {
  /** Every fifth line is a heavier index contour. */
  public static final int INDEX_INTERVAL = 5;

  public void draw(Gpu gpu, OverlayTarget target, Viewport viewport) {
    target
        .applyTo(gpu.useProgram("contours.frag"), viewport)
        .set("u_up", up)
        // Reduced here, since a float would lose the fraction of a great height.
        .set("u_atOrigin", Math.IEEEremainder(atOrigin, INDEX_INTERVAL))
        .set("u_indexInterval", INDEX_INTERVAL);
    gpu.setTarget(Gpu.BlendMode.OVER, null, target.picture());
    gpu.draw(GL11C.GL_TRIANGLES, 3);
  }
}
