package org.relievo.shaders.internal.geometry;

import org.relievo.shaders.internal.gl.ShaderProgram;

/**
 * The colours and the filter of some {@link PackedPoint}s. They are uniforms, so changing them
 * uploads no point.
 *
 * @param growth what is added to each radius code
 * @param classes a bit for each class that is shown, in eight ints
 * @param hiddenFlags a point with any of these flags is not shown
 * @param min the first quantised position that is shown on each axis, and max the last
 */
public record PackedStyle(
    PackedColors colors, int growth, int[] classes, int hiddenFlags, int[] min, int[] max) {
  /** What {@link #apply} writes for a point that is not shown. */
  public static final int HIDDEN = 0;

  /** Loops run in short blocks, so that the JIT compiles them as whole methods early on. */
  private static final int BLOCK = 1024;

  /** Writes each point's radius code in the top byte over its colour, or {@link #HIDDEN}. */
  public void apply(int[][] points, int[] styled) {
    for (int from = 0; from < styled.length; from += BLOCK) {
      int to = Math.min(styled.length, from + BLOCK);
      colors.colorize(points, from, to, styled);
      filterByTraits(points[PackedPoint.TRAITS], from, to, styled);
      for (int axis = 0; axis < 3; axis++) {
        if (min[axis] != Integer.MIN_VALUE || max[axis] != Integer.MAX_VALUE) {
          crop(points[axis], axis, from, to, styled);
        }
      }
    }
  }

  private void filterByTraits(int[] traits, int from, int to, int[] styled) {
    for (int i = from; i < to; i++) {
      int code = traits[i] >> 8 & 255;
      int shown = (classes[code >> 5] >> code) & (((traits[i] & hiddenFlags) - 1) >>> 31);
      styled[i] = (Math.min(255, (traits[i] & 255) + growth) << 24 | styled[i]) & -shown;
    }
  }

  private void crop(int[] positions, int axis, int from, int to, int[] styled) {
    for (int i = from; i < to; i++) {
      styled[i] = positions[i] >= min[axis] && positions[i] <= max[axis] ? styled[i] : HIDDEN;
    }
  }

  /** Sets the uniforms of packed-point.glsl, but for the colour table's texture. */
  void applyTo(ShaderProgram program) {
    colors.applyTo(program);
    program
        .setInt("u_growth", growth)
        .setIntVectors("u_classes", classes)
        .setInt("u_hiddenFlags", hiddenFlags)
        .setInt("u_min", min[0], min[1], min[2])
        .setInt("u_max", max[0], max[1], max[2]);
  }
}
