package org.relievo.shaders.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.GpuUsage;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.VertexBuffer;

/**
 * One draw call of {@link PackedPoint}s that are on the GPU.
 *
 * @param colorTable the table of the style's colours, from {@link ColorTables}
 * @param minRadius in pixels
 * @param nearDepth nothing at or before this eye depth is drawn
 * @param hiddenPlanes a bit for each plane whose points are not drawn, 32 to an int
 */
public record PackedDraw(
    VertexBuffer points,
    QuantizedTransform transform,
    PackedStyle style,
    Texture colorTable,
    double minRadius,
    double nearDepth,
    int[] hiddenPlanes) {
  /** The commands are submitted after about this many points. */
  private static final int BATCH_POINTS = 4_000_000;

  /** Uploads points that are {@linkplain PackedPoint#interleave interleaved}. */
  public static VertexBuffer upload(int[] vertices) {
    GpuUsage.countPointUpload((long) Integer.BYTES * vertices.length);
    return VertexBuffer.ofInts(vertices, PackedPoint.COLUMNS);
  }

  /** Makes the calls with a bound program that includes packed-point.glsl. */
  static void drawAll(Gpu gpu, ShaderProgram program, List<PackedDraw> draws) {
    long unsubmitted = 0;
    for (PackedDraw draw : draws) {
      draw.draw(program);
      unsubmitted += draw.points.count();
      if (unsubmitted > BATCH_POINTS) {
        gpu.flush();
        unsubmitted = 0;
      }
    }
  }

  private void draw(ShaderProgram program) {
    if (hiddenPlanes.length > 0) {
      program.setIntVectors(
          "u_hiddenPlanes", Arrays.copyOf(hiddenPlanes, (hiddenPlanes.length + 3) & ~3));
    }
    style.applyTo(program);
    transform
        .applyTo(program)
        .set("u_colors", colorTable)
        .setInt("u_hiddenWords", hiddenPlanes.length)
        .set("u_minRadius", minRadius)
        .set("u_nearDepth", Math.max(nearDepth, -Float.MAX_VALUE));
    points.draw(GL11C.GL_POINTS);
  }
}
