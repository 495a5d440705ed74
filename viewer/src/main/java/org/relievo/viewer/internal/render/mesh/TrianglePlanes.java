package org.relievo.viewer.internal.render.mesh;

import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.SUBPIXELS;

/**
 * One triangle's barycentric weights as planes over the picture, in homogeneous coordinates (Olano
 * and Greer 1997). They need no clipping, and give the derivatives that choose a texture's level.
 * Each thread has its own.
 */
final class TrianglePlanes {
  /** The weights of the second and the third corner at the last pixel. */
  float second;

  float third;

  /** -1 if the triangle faces away, and otherwise 1. */
  int facing;

  private final ProjectedVertices vertices;
  private final double[] corners = new double[12];

  /** For each corner, its weight's change along x and y, and its weight at the origin. */
  private final double[] planes = new double[9];

  private int triangle = -1;
  private int originX;
  private int originY;
  private double perSum;

  TrianglePlanes(ProjectedVertices vertices) {
    this.vertices = vertices;
  }

  /** Moves to a pixel of a triangle. */
  void moveTo(int next, boolean isClipped, int column, int row) {
    if (next != triangle) {
      triangle = next;
      int a = vertices.triangles[3 * next];
      int b = vertices.triangles[3 * next + 1];
      int c = vertices.triangles[3 * next + 2];
      if (isClipped) {
        loadClipped(a, b, c);
      } else {
        loadInside(vertices.values, 3 * a, 3 * b, 3 * c);
      }
    }
    double x = (double) column * SUBPIXELS - originX;
    double y = (double) row * SUBPIXELS - originY;
    perSum = 1 / (weight(0, x, y) + weight(3, x, y) + weight(6, x, y));
    second = (float) (weight(3, x, y) * perSum);
    third = (float) (weight(6, x, y) * perSum);
  }

  /** The weights in the picture, each divided by its corner's depth if that is in perspective. */
  private void loadInside(int[] values, int a, int b, int c) {
    originX = values[a];
    originY = values[a + 1];
    double x1 = values[b] - originX;
    double y1 = values[b + 1] - originY;
    double x2 = values[c] - originX;
    double y2 = values[c + 1] - originY;
    double first = vertices.perspective ? Float.intBitsToFloat(values[a + 2]) : 1;
    double second = vertices.perspective ? Float.intBitsToFloat(values[b + 2]) : 1;
    double third = vertices.perspective ? Float.intBitsToFloat(values[c + 2]) : 1;
    double area = x1 * y2 - x2 * y1;
    planes[0] = first * (y1 - y2);
    planes[1] = first * (x2 - x1);
    planes[2] = first * area;
    planes[3] = second * y2;
    planes[4] = second * -x2;
    planes[5] = 0;
    planes[6] = third * -y1;
    planes[7] = third * x1;
    planes[8] = 0;
    facing = area > 0 ? -1 : 1;
  }

  private void loadClipped(int a, int b, int c) {
    originX = 0;
    originY = 0;
    vertices.homogeneous(a, corners, 0);
    vertices.homogeneous(b, corners, 4);
    vertices.homogeneous(c, corners, 8);
    setPlane(0, 4, 8);
    setPlane(3, 8, 0);
    setPlane(6, 0, 4);
    facing = planes[0] * corners[0] + planes[1] * corners[1] + planes[2] * corners[2] > 0 ? -1 : 1;
  }

  /** A corner's weight is the cross product of the other two. */
  private void setPlane(int at, int one, int other) {
    planes[at] = corners[one + 1] * corners[other + 2] - corners[one + 2] * corners[other + 1];
    planes[at + 1] = corners[one + 2] * corners[other] - corners[one] * corners[other + 2];
    planes[at + 2] = corners[one] * corners[other + 1] - corners[one + 1] * corners[other];
  }

  /** Rounding may leave a weight just below 0, so its size is taken. */
  private double weight(int at, double x, double y) {
    return Math.abs(planes[at] * x + planes[at + 1] * y + planes[at + 2]) + Double.MIN_NORMAL;
  }

  /** Samples a texture at the last pixel, at the level for the longer of that pixel's sides. */
  int sample(MipmappedTexture texture, float[] uv) {
    int at = 6 * triangle;
    double u1 = uv[at + 2] - uv[at];
    double v1 = uv[at + 3] - uv[at + 1];
    double u2 = uv[at + 4] - uv[at];
    double v2 = uv[at + 5] - uv[at + 1];
    double longest = 0;
    for (int axis = 0; axis < 2; axis++) {
      double all = planes[axis] + planes[3 + axis] + planes[6 + axis];
      double toSecond = planes[3 + axis] - second * all;
      double toThird = planes[6 + axis] - third * all;
      double across = (toSecond * u1 + toThird * u2) * perSum * texture.width();
      double down = (toSecond * v1 + toThird * v2) * perSum * texture.height();
      longest = Math.max(longest, across * across + down * down);
    }
    return texture.sample(
        uv[at] + second * u1 + third * u2,
        1 - (uv[at + 1] + second * v1 + third * v2),
        (float) longest * SUBPIXELS * SUBPIXELS);
  }
}
