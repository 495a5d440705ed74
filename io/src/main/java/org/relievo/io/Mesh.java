package org.relievo.io;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A triangle mesh over a source's points, held in memory.
 *
 * @param vertices every point of the source, in order, with all its attributes
 * @param triangles three valid vertex indices for each triangle
 * @param textureCoordinates u and v for each entry of {@code triangles}, with v = 0 at the bottom
 *     of the image; null if the file has none
 * @param patches runs of triangles that share a material, in order and covering them all; empty if
 *     the file has no materials
 */
public record Mesh(
    PointBatch vertices,
    int[] triangles,
    float @Nullable [] textureCoordinates,
    List<Patch> patches) {

  /**
   * A run of triangles with one material.
   *
   * @param firstTriangle the index of its first triangle
   * @param triangleCount the number of its triangles
   * @param color the diffuse colour as sRGB 0xRRGGBB, or null if the material gives none
   * @param texture the diffuse texture, or null if there is none or it could not be read
   */
  public record Patch(
      int firstTriangle, int triangleCount, @Nullable Integer color, @Nullable Image texture) {}

  /** Creates a mesh without materials. */
  public Mesh(PointBatch vertices, int[] triangles) {
    this(vertices, triangles, null, List.of());
  }

  /** The number of triangles. */
  public int triangleCount() {
    return triangles.length / 3;
  }
}
