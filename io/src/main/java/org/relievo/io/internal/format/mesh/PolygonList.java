package org.relievo.io.internal.format.mesh;

/** A list of polygons as a file gives them, not yet validated against the vertices. */
public final class PolygonList {
  public static final int MAX_CORNERS = 100_000;
  public static final String TOO_MANY_CORNERS =
      "a face has more than "
          + MAX_CORNERS
          + " corners, which is the limit; if the file is not damaged, export it as triangles";

  /** The index that means no material or no texture coordinate. */
  public static final int NONE = -1;

  private final IntList vertices = new IntList();
  private final IntList textureIndices = new IntList();
  private final IntList materials = new IntList();

  /** The end of each face. Leading triangles are omitted, since most files have nothing else. */
  private final IntList ends = new IntList();

  private int leadingTriangles;
  private int defaultMaterial = NONE;

  /** This many leading corners have their own number as their texture coordinate index. */
  private int cornersInOrder;

  /**
   * Fills an empty list with triangles, with no copy.
   *
   * @param faceMaterials one for each triangle, or none
   * @param hasCoordinates whether each corner has texture coordinates of its own, in order
   */
  public void adoptTriangles(int[] corners, int[] faceMaterials, boolean hasCoordinates) {
    vertices.adopt(corners);
    materials.adopt(faceMaterials);
    leadingTriangles = corners.length / 3;
    cornersInOrder = hasCoordinates ? corners.length : 0;
  }

  public void reserveTriangles(long count) {
    vertices.reserve(3 * (int) Math.min(count, Integer.MAX_VALUE / 4));
  }

  public void addCorner(int vertex) {
    vertices.add(vertex);
  }

  /** Sets a corner's texture coordinate index. Corners are numbered across all faces. */
  public void setTextureIndex(int corner, int index) {
    while (textureIndices.size() < corner) {
      textureIndices.add(NONE);
    }
    if (corner == textureIndices.size()) {
      textureIndices.add(index);
    } else {
      textureIndices.set(corner, index);
    }
  }

  public void endFace() {
    if (ends.size() == 0 && vertices.size() == 3 * leadingTriangles + 3) {
      leadingTriangles++;
    } else {
      ends.add(vertices.size());
    }
  }

  /** Moves the faces to an empty list, sized exactly. This list keeps its capacity. */
  public void drainTo(PolygonList target) {
    vertices.drainTo(target.vertices);
    textureIndices.drainTo(target.textureIndices);
    materials.drainTo(target.materials);
    ends.drainTo(target.ends);
    target.leadingTriangles = leadingTriangles;
    leadingTriangles = 0;
  }

  /** Whether all faces are triangles whose vertex indices are in range. */
  boolean areValidTriangles(int vertexCount) {
    return ends.size() == 0 && vertices.allBelow(vertexCount);
  }

  int[] vertexArray() {
    return vertices.toArray();
  }

  void copyVerticesTo(int[] target, int at) {
    vertices.copyTo(target, at);
  }

  /** Forgets the corners of the face being built. */
  public void abandonFace() {
    vertices.truncate(firstCorner(count()));
    textureIndices.truncate(vertices.size());
  }

  public int count() {
    return leadingTriangles + ends.size();
  }

  public int cornerCount() {
    return vertices.size();
  }

  /** The index of a face's first corner. Its corners run up to the first of the next face. */
  public int firstCorner(int face) {
    return face <= leadingTriangles ? 3 * face : ends.get(face - leadingTriangles - 1);
  }

  public int vertex(int corner) {
    return vertices.get(corner);
  }

  public void setVertex(int corner, int vertex) {
    vertices.set(corner, vertex);
  }

  public boolean hasTextureIndices() {
    return cornersInOrder > 0 || textureIndices.size() > 0;
  }

  public int textureIndex(int corner) {
    if (corner < cornersInOrder) {
      return corner;
    }
    return corner < textureIndices.size() ? textureIndices.get(corner) : NONE;
  }

  public int material(int face) {
    return face < materials.size() ? materials.get(face) : defaultMaterial;
  }

  /** Sets the material of the faces that are not given their own. */
  public void setDefaultMaterial(int material) {
    defaultMaterial = material;
  }

  public void setMaterial(int face, int material) {
    while (materials.size() <= face) {
      materials.add(defaultMaterial);
    }
    materials.set(face, material);
  }
}
