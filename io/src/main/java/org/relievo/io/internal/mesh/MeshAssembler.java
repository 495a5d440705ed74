package org.relievo.io.internal.mesh;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.text.Words;

/** Makes a mesh of a file's polygons on all cores, leaving out those that are invalid. */
public final class MeshAssembler {
  private static final int MAX_TRIANGLES = (Integer.MAX_VALUE - 8) / 6;
  private static final int[] ONE_TRIANGLE = {0, 1, 2};

  private final PointBatch vertices;
  private final TextureCoordinates coordinates;
  private final List<Material> materials;
  private int[] triangles = {};
  private float @Nullable [] cornerCoordinates;
  private int @Nullable [] looks;

  /** Takes the tables that faces refer to by index. */
  public MeshAssembler(
      PointBatch vertices, TextureCoordinates coordinates, List<Material> materials) {
    this.vertices = vertices;
    this.coordinates = coordinates;
    this.materials = materials;
  }

  /** The mesh of these runs of faces, or null if none of the faces is valid. */
  public @Nullable Mesh assemble(List<Faces> parts, List<String> warnings) {
    Census[] censuses = new Census[parts.size()];
    Workers.allCores().forEach(parts.size(), part -> censuses[part] = census(parts.get(part)));
    Census total = new Census();
    int[] firstTriangles = new int[parts.size()];
    for (int part = 0; part < censuses.length; part++) {
      firstTriangles[part] = (int) total.triangles;
      total.add(censuses[part]);
    }
    total.report(warnings);
    if (total.triangles == 0) {
      return null;
    }
    if (total.triangles > MAX_TRIANGLES) {
      throw new OutOfMemoryError("more triangles than an array holds");
    }
    int count = (int) total.triangles;
    triangles = new int[3 * count];
    cornerCoordinates = total.mapped && coordinates.size() > 0 ? new float[6 * count] : null;
    looks = materials.isEmpty() ? null : new int[count];
    List<EarClipper> clippers =
        Workers.allCores()
            .forEach(
                parts.size(),
                () -> new EarClipper(vertices),
                (clipper, part) -> triangulate(parts.get(part), firstTriangles[part], clipper));
    reportAbandoned(clippers, warnings);
    Mesh mesh = new Mesh(vertices, triangles, cornerCoordinates, List.of());
    return looks == null ? mesh : Patches.group(mesh, looks, materials, warnings);
  }

  private static void reportAbandoned(List<EarClipper> clippers, List<String> warnings) {
    long abandoned = 0;
    for (EarClipper clipper : clippers) {
      abandoned += clipper.abandoned();
    }
    if (abandoned > 0) {
      warnings.add(
          Words.count(abandoned, "face is", "faces are")
              + " too intricate to triangulate exactly, and may be drawn with overlaps");
    }
  }

  private Census census(Faces faces) {
    Census census = new Census();
    census.faces = faces.count();
    census.mapped = faces.hasTextureIndices();
    if (faces.areValidTriangles(vertices.size())) {
      census.triangles = faces.count();
      return census;
    }
    for (int face = 0; face < faces.count(); face++) {
      int first = faces.firstCorner(face);
      int end = faces.firstCorner(face + 1);
      if (end - first < 3) {
        census.tooFewCorners++;
      } else if (hasVertices(faces, first, end)) {
        census.triangles += end - first - 2;
      } else {
        census.missingVertex++;
      }
    }
    return census;
  }

  private boolean hasVertices(Faces faces, int first, int end) {
    for (int corner = first; corner < end; corner++) {
      int vertex = faces.vertex(corner);
      if (vertex < 0 || vertex >= vertices.size()) {
        return false;
      }
    }
    return true;
  }

  private void triangulate(Faces faces, int firstTriangle, EarClipper clipper) {
    if (cornerCoordinates == null && looks == null && faces.areValidTriangles(vertices.size())) {
      faces.copyVerticesTo(triangles, 3 * firstTriangle);
      return;
    }
    int triangle = firstTriangle;
    for (int face = 0; face < faces.count(); face++) {
      triangle += triangulateFace(faces, face, triangle, clipper);
    }
  }

  private int triangulateFace(Faces faces, int face, int triangle, EarClipper clipper) {
    int first = faces.firstCorner(face);
    int end = faces.firstCorner(face + 1);
    int count = end - first - 2;
    if (count < 1 || !hasVertices(faces, first, end)) {
      return 0;
    }
    int[] corners = count == 1 ? ONE_TRIANGLE : clipper.triangulate(faces, first, end - first);
    for (int i = 0; i < 3 * count; i++) {
      triangles[3 * triangle + i] = faces.vertex(first + corners[i]);
    }
    boolean mapped = false;
    if (cornerCoordinates != null && isMapped(faces, first, end)) {
      mapped = true;
      int material = faces.material(face);
      Material.Placement place =
          material >= 0 && material < materials.size()
              ? materials.get(material).placement()
              : Material.Placement.AS_IS;
      for (int i = 0; i < 3 * count; i++) {
        int index = faces.textureIndex(first + corners[i]);
        cornerCoordinates[6 * triangle + 2 * i] =
            place.offsetU() + place.scaleU() * coordinates.u(index);
        cornerCoordinates[6 * triangle + 2 * i + 1] =
            place.offsetV() + place.scaleV() * coordinates.v(index);
      }
    }
    if (looks != null) {
      int look = Patches.look(materials, faces.material(face), mapped);
      Arrays.fill(looks, triangle, triangle + count, look);
    }
    return count;
  }

  private boolean isMapped(Faces faces, int first, int end) {
    for (int corner = first; corner < end; corner++) {
      if (!coordinates.isUsable(faces.textureIndex(corner))) {
        return false;
      }
    }
    return true;
  }

  private static final class Census {
    long faces;
    long triangles;
    long tooFewCorners;
    long missingVertex;
    boolean mapped;

    void add(Census other) {
      faces += other.faces;
      triangles += other.triangles;
      tooFewCorners += other.tooFewCorners;
      missingVertex += other.missingVertex;
      mapped |= other.mapped;
    }

    void report(List<String> warnings) {
      if (tooFewCorners > 0) {
        warnings.add(leftOut(tooFewCorners) + "having fewer than three corners");
      }
      if (missingVertex > 0) {
        warnings.add(leftOut(missingVertex) + "naming a vertex that does not exist");
      }
    }

    private String leftOut(long count) {
      return "left out " + count + " of " + Words.count(faces, "face", "faces") + " for ";
    }
  }
}
