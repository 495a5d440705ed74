package org.relievo.io.internal.format.gltf;

import java.util.Arrays;

/** An affine transform, as the top three rows of a 4 x 4 matrix, row by row. */
record NodeTransform(double[] rows) {
  static NodeTransform translation(double x, double y, double z) {
    return new NodeTransform(new double[] {1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z});
  }

  /** A node's own transform: its column-major matrix, or its translation, rotation and scale. */
  static NodeTransform of(GltfJson node) {
    if (node.get("matrix").isPresent()) {
      double[] columns = node.get("matrix").numbers(new double[16]);
      double[] rows = new double[12];
      Arrays.setAll(rows, i -> columns[4 * (i % 4) + i / 4]);
      return new NodeTransform(rows);
    }
    return of(
        node.get("translation").numbers(0, 0, 0),
        node.get("rotation").numbers(0, 0, 0, 1),
        node.get("scale").numbers(1, 1, 1));
  }

  /** Scales, then rotates by a quaternion (x, y, z, w), then translates. */
  static NodeTransform of(double[] translation, double[] rotation, double[] scale) {
    double x = rotation[0];
    double y = rotation[1];
    double z = rotation[2];
    double w = rotation[3];
    double norm = x * x + y * y + z * z + w * w;
    // A quaternion that is of unit length but for rounding is used as it is, as other readers do.
    double s = norm == 0 || Math.abs(norm - 1) < 1e-6 ? 2 : 2 / norm;
    double[] rows = {
      1 - s * (y * y + z * z),
      s * (x * y - z * w),
      s * (x * z + y * w),
      0,
      s * (x * y + z * w),
      1 - s * (x * x + z * z),
      s * (y * z - x * w),
      0,
      s * (x * z - y * w),
      s * (y * z + x * w),
      1 - s * (x * x + y * y),
      0
    };
    Arrays.setAll(rows, i -> i % 4 == 3 ? translation[i / 4] : rows[i] * scale[i % 4]);
    return new NodeTransform(rows);
  }

  /** The transform that applies a child's first, and then this one. */
  NodeTransform times(NodeTransform child) {
    double[] product = new double[12];
    for (int i = 0; i < product.length; i++) {
      int row = i - i % 4;
      int column = i % 4;
      product[i] =
          rows[row] * child.rows[column]
              + rows[row + 1] * child.rows[4 + column]
              + rows[row + 2] * child.rows[8 + column]
              + (column == 3 ? rows[i] : 0);
    }
    return new NodeTransform(product);
  }

  /** Whether it makes a mirror image, which turns the winding of triangles round. */
  boolean mirrors() {
    return rows[0] * cofactor(0, 0) + rows[1] * cofactor(0, 1) + rows[2] * cofactor(0, 2) < 0;
  }

  /** The transform of normals, up to their length: the inverse transpose. */
  NodeTransform forNormals() {
    double sign = mirrors() ? -1 : 1;
    double[] normal = new double[12];
    Arrays.setAll(normal, i -> i % 4 == 3 ? 0 : sign * cofactor(i / 4, i % 4));
    return new NodeTransform(normal);
  }

  private double cofactor(int row, int column) {
    int r1 = 4 * ((row + 1) % 3);
    int r2 = 4 * ((row + 2) % 3);
    int c1 = (column + 1) % 3;
    int c2 = (column + 2) % 3;
    return rows[r1 + c1] * rows[r2 + c2] - rows[r1 + c2] * rows[r2 + c1];
  }

  /** One coordinate of the image of the vector that starts at an index. */
  double apply(int axis, double[] vectors, int at) {
    int row = 4 * axis;
    return rows[row] * vectors[at]
        + rows[row + 1] * vectors[at + 1]
        + rows[row + 2] * vectors[at + 2]
        + rows[row + 3];
  }
}
