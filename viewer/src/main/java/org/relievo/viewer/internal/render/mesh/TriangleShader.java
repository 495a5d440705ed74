package org.relievo.viewer.internal.render.mesh;

import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.SUBPIXELS;

import java.util.Arrays;
import java.util.Objects;
import org.joml.Matrix3d;
import org.joml.Matrix3f;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.processing.internal.mesh.CornerNormals;
import org.relievo.processing.internal.mesh.OctahedralNormal;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.post.CpuGBuffer;

/**
 * Writes the colours, depths and normals of a run of visible pixels, as mesh.frag does, with
 * attributes that are correct in perspective. Most pixels of a large mesh have a triangle of their
 * own, so each step is a short loop over pixels. Each thread has its own.
 */
final class TriangleShader {
  /** The most pixels in a run. */
  static final int RUN = 512;

  private final CpuMesh mesh;
  private final ProjectedVertices vertices;
  private final CpuGBuffer image;
  private final CornerNormals.@Nullable NormalReader normals;
  private final Matrix3f rotation;
  private final TrianglePlanes planes;

  // The run: its row, where that starts in the image, and its number of pixels.
  private int row;
  private int start;
  private int count;

  // For each pixel. Its side is -1 if its triangle faces away, and otherwise 1.
  private final int[] columns = new int[RUN];
  private final int[] ids = new int[RUN];
  private final float[] seconds = new float[RUN];
  private final float[] thirds = new float[RUN];
  private final float[] sides = new float[RUN];
  private final float[] blended = new float[3 * RUN];

  // The patch of the last pixel.
  private int patchStart;
  private int patchEnd;
  private int patchColor;
  private @Nullable MipmappedTexture texture;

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
    this.rotation = new Matrix3f().set(rotation.get(new float[9]));
    planes = new TrianglePlanes(vertices);
  }

  /**
   * Shades some columns of a row, except where the image has something as near already, and clears
   * their {@link VisibilityKey}s.
   *
   * @param offset the index of the row's first key
   */
  void shade(long[] keys, int offset, int y, int from, int to) {
    row = y;
    start = y * image.viewport().width();
    collect(keys, offset, from, to);
    if (count == 0) {
      return;
    }
    weigh(vertices.triangles, vertices.values);
    color(image.colors());
    if (image.normalCodes().length > 0) {
      if (normals != null) {
        blendNormals(normals);
      } else {
        blendInherited(mesh.geometry.inheritedNormals());
        unfold(image.viewport());
      }
      storeNormals(image.normalCodes());
    }
    if (mesh.contrasts.length > 0) {
      storeContrasts(mesh.contrasts, vertices.triangles);
    }
  }

  private void collect(long[] keys, int offset, int from, int to) {
    float[] depths = image.depths();
    int found = 0;
    for (int column = from; column < to; column++) {
      long key = keys[offset + column];
      if (key != VisibilityKey.NONE) {
        keys[offset + column] = VisibilityKey.NONE;
        float near = VisibilityKey.nearness(key);
        float depth = vertices.perspective ? 1 / near : -near;
        if (depth < depths[start + column]) {
          depths[start + column] = depth;
          columns[found] = column;
          ids[found++] = VisibilityKey.id(key);
        }
      }
    }
    count = found;
  }

  /** Finds the weights in the picture exactly, and then divides each by its corner's depth. */
  private void weigh(int[] triangles, int[] values) {
    boolean perspective = vertices.perspective;
    for (int i = 0; i < count; i++) {
      if (VisibilityKey.isClipped(ids[i])) {
        weighClipped(i);
        continue;
      }
      int first = 3 * VisibilityKey.triangle(ids[i]);
      int a = 3 * triangles[first];
      int b = 3 * triangles[first + 1];
      int c = 3 * triangles[first + 2];
      long x = (long) columns[i] * SUBPIXELS;
      long y = (long) row * SUBPIXELS;
      long ax = values[a] - x;
      long ay = values[a + 1] - y;
      long bx = values[b] - x;
      long by = values[b + 1] - y;
      long cx = values[c] - x;
      long cy = values[c + 1] - y;
      float one =
          (float) (bx * cy - cx * by) * (perspective ? Float.intBitsToFloat(values[a + 2]) : 1);
      float two =
          (float) (cx * ay - ax * cy) * (perspective ? Float.intBitsToFloat(values[b + 2]) : 1);
      float three =
          (float) (ax * by - bx * ay) * (perspective ? Float.intBitsToFloat(values[c + 2]) : 1);
      float perSum = 1 / (one + two + three);
      seconds[i] = two * perSum;
      thirds[i] = three * perSum;
      sides[i] = -Math.copySign(1f, perSum);
    }
  }

  private void weighClipped(int i) {
    planes.moveTo(VisibilityKey.triangle(ids[i]), true, columns[i], row);
    seconds[i] = planes.second;
    thirds[i] = planes.third;
    sides[i] = planes.facing;
  }

  private void color(int[] colors) {
    for (int i = 0; i < count; i++) {
      int triangle = VisibilityKey.triangle(ids[i]);
      if (triangle < patchStart || triangle >= patchEnd) {
        loadPatch(triangle);
      }
      int color;
      if (texture != null) {
        planes.moveTo(triangle, VisibilityKey.isClipped(ids[i]), columns[i], row);
        color =
            planes.sample(
                texture, Objects.requireNonNull(mesh.geometry.mesh().textureCoordinates()));
      } else {
        color =
            Integer.reverseBytes(patchColor < 0 ? blendColors(3 * triangle, i) : patchColor) >>> 8;
      }
      colors[start + columns[i]] = 0xff000000 | color;
    }
  }

  private void loadPatch(int triangle) {
    int found = Arrays.binarySearch(mesh.patchStarts, triangle);
    int index = found < 0 ? -found - 2 : found;
    Mesh.Patch patch = mesh.style.patches().get(index);
    patchStart = patch.firstTriangle();
    patchEnd = patchStart + patch.triangleCount();
    patchColor = patch.color() == null ? mesh.style.flatColor() : patch.color() & 0xffffff;
    texture = mesh.textures.get(index);
  }

  /** Blends all three channels at once, in lanes of 21 bits with weights of 12. */
  private int blendColors(int corner, int i) {
    long first = lanes(mesh.style.color(vertices.triangles[corner]));
    long second = lanes(mesh.style.color(vertices.triangles[corner + 1])) - first;
    long third = lanes(mesh.style.color(vertices.triangles[corner + 2])) - first;
    long sum =
        (first << 12)
            + second * (int) (seconds[i] * 4096)
            + third * (int) (thirds[i] * 4096)
            + (lanes(0x010101) << 11);
    return (int) ((sum >> 12 & 0xff) | (sum >> 25 & 0xff00) | (sum >> 38 & 0xff0000));
  }

  private static long lanes(long rgb) {
    return (rgb & 0xff) | (rgb & 0xff00) << 13 | (rgb & 0xff0000) << 26;
  }

  private void blendNormals(CornerNormals.NormalReader reader) {
    for (int i = 0; i < count; i++) {
      reader.blend(VisibilityKey.triangle(ids[i]), seconds[i], thirds[i], blended, 3 * i);
    }
  }

  private void blendInherited(int[] codes) {
    for (int i = 0; i < count; i++) {
      int first = 3 * VisibilityKey.triangle(ids[i]);
      float b = seconds[i];
      float c = thirds[i];
      for (int axis = 0; axis < 3; axis++) {
        blended[3 * i + axis] =
            (1 - b - c) * MeshGeometry.component(codes[first], axis)
                + b * MeshGeometry.component(codes[first + 1], axis)
                + c * MeshGeometry.component(codes[first + 2], axis);
      }
    }
  }

  /** A level of detail has folds. So a pixel shows a back only if its normal faces away too. */
  private void unfold(Viewport viewport) {
    double perPixel = viewport.perspective() ? 1 / viewport.focal() : 0;
    float y = (float) ((row - viewport.centerY()) * perPixel);
    Matrix3f m = rotation;
    for (int i = 0; i < count; i++) {
      if (sides[i] < 0) {
        float x = (float) ((columns[i] - viewport.centerX()) * perPixel);
        float away =
            blended[3 * i] * (m.m00 * x + m.m01 * y + m.m02)
                + blended[3 * i + 1] * (m.m10 * x + m.m11 * y + m.m12)
                + blended[3 * i + 2] * (m.m20 * x + m.m21 * y + m.m22);
        sides[i] = away > 0 ? -1 : 1;
      }
    }
  }

  /** The side that is seen is lit, whichever way the triangle winds. */
  private void storeNormals(int[] codes) {
    Matrix3f m = rotation;
    for (int i = 0; i < count; i++) {
      float x = sides[i] * blended[3 * i];
      float y = sides[i] * blended[3 * i + 1];
      float z = sides[i] * blended[3 * i + 2];
      codes[start + columns[i]] =
          OctahedralNormal.encode(
              m.m00 * x + m.m10 * y + m.m20 * z,
              m.m01 * x + m.m11 * y + m.m21 * z,
              m.m02 * x + m.m12 * y + m.m22 * z);
    }
  }

  private void storeContrasts(float[] contrasts, int[] triangles) {
    for (int i = 0; i < count; i++) {
      int first = 3 * VisibilityKey.triangle(ids[i]);
      image.contrasts()[start + columns[i]] =
          (1 - seconds[i] - thirds[i]) * contrasts[triangles[first]]
              + seconds[i] * contrasts[triangles[first + 1]]
              + thirds[i] * contrasts[triangles[first + 2]];
    }
  }
}
