package org.relievo.shaders.internal.overlay;

import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;

/**
 * Lines of equal height on the surface that the picture shows.
 *
 * @param up the intervals of height that a step along each axis of eye space climbs
 * @param atOrigin the height of eye space's origin, in intervals
 */
public record Contours(double[] up, double atOrigin) {
  /** Every so many lines, one is heavy. */
  public static final int HEAVY = 5;

  public void draw(Gpu gpu, Backdrop backdrop, Lens lens) {
    backdrop
        .applyTo(gpu.use("contours.frag"), lens)
        .set("u_up", up)
        // Reduced here, since a float would lose the fraction of a great height.
        .set("u_atOrigin", Math.IEEEremainder(atOrigin, HEAVY))
        .set("u_heavy", HEAVY);
    gpu.target(Gpu.Blend.OVER, null, backdrop.picture());
    gpu.draw(GL11C.GL_TRIANGLES, 3);
  }
}
