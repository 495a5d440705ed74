package org.relievo.io.internal.mesh;

/** Polygons as a file lists them, not yet checked against the vertices. */
public final class Faces {
  public static final int MAX_CORNERS = 100_000;

  /** In place of the index of a material or of a texture coordinate. */
  public static final int NONE = -1;

  private final IntList vertices = new IntList();
  private final IntList textureIndices = new IntList();
  private final IntList ends = new IntList();
  private final IntList materials = new IntList();

  /** The cause and remedy for a face with more than {@link #MAX_CORNERS} corners. */
  public static String tooManyCorners() {
    return "a face has more than "
        + MAX_CORNERS
        + " corners, which is the limit; if the file is not damaged, export it as triangles";
  }

  /** Adds a corner to the face being built. */
  public void addCorner(int vertex) {
    vertices.add(vertex);
  }

  /** Gives a corner its texture coordinate. Corners count across all faces. */
  public void setTextureIndex(int corner, int index) {
    while (textureIndices.size() <= corner) {
      textureIndices.add(NONE);
    }
    textureIndices.set(corner, index);
  }

  public void endFace(int material) {
    if (material != NONE) {
      setMaterial(ends.size(), material);
    }
    ends.add(vertices.size());
  }

  /** Forgets the corners of the face being built. */
  public void abandonFace() {
    vertices.truncate(firstCorner(count()));
    textureIndices.truncate(vertices.size());
  }

  public int count() {
    return ends.size();
  }

  public int cornerCount() {
    return vertices.size();
  }

  /** The corners of a face run from here to the first corner of the next. */
  public int firstCorner(int face) {
    return face == 0 ? 0 : ends.get(face - 1);
  }

  public int vertex(int corner) {
    return vertices.get(corner);
  }

  public void setVertex(int corner, int vertex) {
    vertices.set(corner, vertex);
  }

  public boolean hasTextureIndices() {
    return textureIndices.size() > 0;
  }

  public int textureIndex(int corner) {
    return corner < textureIndices.size() ? textureIndices.get(corner) : NONE;
  }

  public int material(int face) {
    return face < materials.size() ? materials.get(face) : NONE;
  }

  public void setMaterial(int face, int material) {
    while (materials.size() <= face) {
      materials.add(NONE);
    }
    materials.set(face, material);
  }
}
