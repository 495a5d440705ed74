package org.relievo.viewer.internal.render.mesh;

import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.SUBPIXELS;

import java.util.Arrays;
import java.util.Objects;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.processing.internal.mesh.CornerNormals;
import org.relievo.processing.internal.mesh.OctahedralNormal;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.post.CpuGBuffer;

/**
 * Writes a visible triangle's colour, depth and normal to a pixel, as mesh.frag does. Attributes
 * are interpolated in homogeneous coordinates (Olano and Greer 1997), which is correct in
 * perspective and needs no clipping. Each thread has its own.
 */
final class TriangleShader {
  private final CpuMesh mesh;
  private final ProjectedVertices vertices;
  private final CpuGBuffer image;
  private final CornerNormals.@Nullable NormalReader normals;
  private final int[] inherited;
  private final Matrix3d rotation;
  private final Vector3d ray = new Vector3d();
  private final int width;

  // The patch of the last triangle.
  private int patchStart;
  private int patchEnd;
  private int patchColor;
  private @Nullable MipmappedTexture texture;

  // The last triangle.
  private int triangle = -1;
  private int originX;
  private int originY;

  /** -1 if it faces away, and else 1: the side that is seen is lit, whichever way it winds. */
  private double facing;

  private final double[] corners = new double[12];
  private final float[] cornerNormals = new float[9];
  private final int[] colors = new int[3];

  /** For each corner, its weight's change along x and y, and its weight at the origin. */
  private final double[] planes = new double[9];

  /** A shader whose normals, if it has any, the rotation takes to eye space. */
  TriangleShader(
      CpuMesh mesh,
      ProjectedVertices vertices,
      CpuGBuffer image,
      @Nullable CornerNormals normals,
      Matrix3d rotation) {
    this.mesh = mesh;
    this.vertices = vertices;
    this.image = image;
    this.normals = normals == null ? null : normals.reader();
    this.rotation = rotation;
    inherited = mesh.geometry.inheritedNormals();
    width = image.viewport().width();
  }

  /** Shades a pixel, unless the image has something as near there already. */
  void shade(int visible, boolean isClipped, int column, int row, float depth) {
    int pixel = row * width + column;
    if (!(depth < image.depths()[pixel])) {
      return;
    }
    image.depths()[pixel] = depth;
    if (visible != triangle) {
      load(visible, isClipped, column, row);
    }
    double x = column * SUBPIXELS - originX;
    double y = row * SUBPIXELS - originY;
    double first = weight(0, x, y);
    double second = weight(3, x, y);
    double third = weight(6, x, y);
    double perSum = 1 / (first + second + third);
    float b = (float) (second * perSum);
    float c = (float) (third * perSum);
    int color = texture == null ? blendColors(b, c) : sample(texture, b, c, perSum);
    image.colors()[pixel] = 0xff000000 | color;
    if (image.normalCodes().length > 0) {
      image.normalCodes()[pixel] = blendNormals(b, c);
    }
    if (mesh.contrasts.length > 0) {
      image.contrasts()[pixel] = (1 - b - c) * contrast(0) + b * contrast(1) + c * contrast(2);
    }
  }

  private void load(int next, boolean isClipped, int column, int row) {
    triangle = next;
    if (next < patchStart || next >= patchEnd) {
      loadPatch();
    }
    int a = vertices.triangles[3 * next];
    int b = vertices.triangles[3 * next + 1];
    int c = vertices.triangles[3 * next + 2];
    if (isClipped) {
      loadClipped(a, b, c);
    } else {
      loadInside(vertices.values, 3 * a, 3 * b, 3 * c);
    }
    if (patchColor < 0) {
      colors[0] = swapped(mesh.style.color(a));
      colors[1] = swapped(mesh.style.color(b));
      colors[2] = swapped(mesh.style.color(c));
    }
    if (normals != null) {
      normals.at(3 * next, cornerNormals, 0);
      normals.at(3 * next + 1, cornerNormals, 3);
      normals.at(3 * next + 2, cornerNormals, 6);
    } else if (inherited.length > 0) {
      loadInherited(column, row);
    }
  }

  /** In a level of detail a triangle may be folded over, so the normal too must face away. */
  private void loadInherited(int column, int row) {
    float[] n = cornerNormals;
    for (int i = 0; i < 3; i++) {
      OctahedralNormal.decode(inherited[3 * triangle + i], n, 3 * i);
    }
    Viewport viewport = vertices.viewport;
    double perPixel = vertices.perspective ? 1 / viewport.focal() : 0;
    ray.set((column - viewport.centerX()) * perPixel, (row - viewport.centerY()) * perPixel, 1);
    double away = rotation.transformTranspose(ray).dot(n[0], n[1], n[2]);
    facing = away > 0 ? facing : 1;
  }

  private static int swapped(int rgb) {
    return Integer.reverseBytes(rgb) >>> 8;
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

  private void loadPatch() {
    int found = Arrays.binarySearch(mesh.patchStarts, triangle);
    int index = found < 0 ? -found - 2 : found;
    Mesh.Patch patch = mesh.style.patches().get(index);
    patchStart = patch.firstTriangle();
    patchEnd = patchStart + patch.triangleCount();
    patchColor = patch.color() == null ? mesh.style.flatColor() : patch.color() & 0xffffff;
    Arrays.fill(colors, swapped(patchColor));
    texture = mesh.textures.get(index);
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

  private int blendColors(float b, float c) {
    if (colors[0] == colors[1] && colors[0] == colors[2]) {
      return colors[0];
    }
    return blendChannel(0, b, c) | blendChannel(8, b, c) | blendChannel(16, b, c);
  }

  private int blendChannel(int shift, float b, float c) {
    int first = colors[0] >> shift & 0xff;
    int second = colors[1] >> shift & 0xff;
    int third = colors[2] >> shift & 0xff;
    return (int) (first + b * (second - first) + c * (third - first) + 0.5f) << shift;
  }

  private int blendNormals(float b, float c) {
    float[] n = cornerNormals;
    float a = 1 - b - c;
    double x = facing * (a * n[0] + b * n[3] + c * n[6]);
    double y = facing * (a * n[1] + b * n[4] + c * n[7]);
    double z = facing * (a * n[2] + b * n[5] + c * n[8]);
    Matrix3d m = rotation;
    return OctahedralNormal.encode(
        m.m00 * x + m.m10 * y + m.m20 * z,
        m.m01 * x + m.m11 * y + m.m21 * z,
        m.m02 * x + m.m12 * y + m.m22 * z);
  }

  /** Samples the texture, at the level for the longer of a pixel's two sides in it. */
  private int sample(MipmappedTexture from, float b, float c, double perSum) {
    float[] uv = Objects.requireNonNull(mesh.geometry.mesh().textureCoordinates());
    int at = 6 * triangle;
    double u1 = uv[at + 2] - uv[at];
    double v1 = uv[at + 3] - uv[at + 1];
    double u2 = uv[at + 4] - uv[at];
    double v2 = uv[at + 5] - uv[at + 1];
    double longest = 0;
    for (int axis = 0; axis < 2; axis++) {
      double all = planes[axis] + planes[3 + axis] + planes[6 + axis];
      double stepB = planes[3 + axis] - b * all;
      double stepC = planes[6 + axis] - c * all;
      double across = (stepB * u1 + stepC * u2) * perSum * from.width();
      double down = (stepB * v1 + stepC * v2) * perSum * from.height();
      longest = Math.max(longest, across * across + down * down);
    }
    return from.sample(
        uv[at] + b * u1 + c * u2,
        1 - (uv[at + 1] + b * v1 + c * v2),
        (float) longest * SUBPIXELS * SUBPIXELS);
  }

  private float contrast(int corner) {
    return mesh.contrasts[vertices.triangles[3 * triangle + corner]];
  }
}
