package org.relievo.shaders.internal.overlay;

import java.nio.ByteBuffer;
import java.util.List;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.system.MemoryUtil;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.VertexBuffer;

/** Draws lines over the finished picture, faint where the scene hides them. */
public final class StrokePass {
  private static final int CORNERS = 6;
  private static final int FLOATS = 10;

  private StrokePass() {}

  /**
   * Draws the strokes in order.
   *
   * @param viewport the viewport of the picture without its margin
   * @param depthTolerance a line at most this far behind the surface always counts as visible
   */
  public static void draw(
      Gpu gpu,
      List<Stroke> strokes,
      OverlayTarget target,
      Viewport viewport,
      double depthTolerance) {
    if (strokes.isEmpty()) {
      return;
    }
    ByteBuffer vertices = MemoryUtil.memAlloc(strokes.size() * CORNERS * FLOATS * Float.BYTES);
    try (VertexBuffer stream = new VertexBuffer(3, 3, 4)) {
      for (int i = 0; i < CORNERS * strokes.size(); i++) {
        put(strokes.get(i / CORNERS), target.margin(), vertices);
      }
      target
          .applyTo(gpu.useProgram("stroke.vert", "stroke.frag"), viewport)
          .set("u_depthTolerance", depthTolerance);
      gpu.setTarget(Gpu.BlendMode.OVER, null, target.picture());
      stream.draw(GL11C.GL_TRIANGLES, vertices.flip());
    } finally {
      MemoryUtil.memFree(vertices.clear());
    }
  }

  private static void put(Stroke stroke, int margin, ByteBuffer out) {
    for (double[] end : List.of(stroke.from(), stroke.to())) {
      out.putFloat((float) (end[0] + margin))
          .putFloat((float) (end[1] + margin))
          .putFloat((float) end[2]);
    }
    for (int shift = 16; shift >= 0; shift -= 8) {
      out.putFloat(((stroke.color() >> shift) & 0xff) / 255f);
    }
    out.putFloat((float) stroke.radius());
  }
}
