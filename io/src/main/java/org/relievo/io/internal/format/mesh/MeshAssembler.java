package org.relievo.io.internal.format.mesh;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.mesh.MeshMaterial.UvTransform;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;

/** Triangulates a file's polygons in parallel to make a {@link Mesh}, and drops invalid ones. */
public final class MeshAssembler {
  /** Each triangle may need six texture coordinates, all in one array. */
  public static final int MAX_TRIANGLES = NumberUtils.MAX_ARRAY_LENGTH / 6;

  private static final int[] ONE_TRIANGLE = {0, 1, 2};

  private final PointBatch vertices;
  private final TextureCoordinates coordinates;
  private final List<MeshMaterial> materials;
  private int[] triangles = {};
  private float @Nullable [] cornerCoordinates;
  private int @Nullable [] patchKeys;

  /** Takes the tables that faces refer to by index. */
  public MeshAssembler(
      PointBatch vertices, TextureCoordinates coordinates, List<MeshMaterial> materials) {
    this.vertices = vertices;
    this.coordinates = coordinates;
    this.materials = materials;
  }

  /** Builds the mesh from these lists of faces, or returns null if no face is valid. */
  public @Nullable Mesh assemble(List<PolygonList> parts, List<String> warnings) {
    FaceCounts[] partCounts = new FaceCounts[parts.size()];
    Workers.configured()
        .forEach(parts.size(), part -> partCounts[part] = countFaces(parts.get(part)));
    FaceCounts total = new FaceCounts();
    int[] firstTriangles = new int[parts.size()];
    for (int part = 0; part < partCounts.length; part++) {
      firstTriangles[part] = (int) total.triangles;
      total.add(partCounts[part]);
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
    cornerCoordinates =
        total.hasTextureIndices && coordinates.size() > 0 ? new float[6 * count] : null;
    patchKeys = materials.isEmpty() ? null : new int[count];
    List<EarClipper> clippers =
        Workers.configured()
            .forEach(
                parts.size(),
                () -> new EarClipper(vertices),
                (clipper, part) -> triangulate(parts.get(part), firstTriangles[part], clipper));
    reportAbandoned(clippers, warnings);
    Mesh mesh = new Mesh(vertices, triangles, cornerCoordinates, List.of());
    return patchKeys == null ? mesh : MaterialPatches.group(mesh, patchKeys, materials, warnings);
  }

  private static void reportAbandoned(List<EarClipper> clippers, List<String> warnings) {
    long abandoned = 0;
    for (EarClipper clipper : clippers) {
      abandoned += clipper.abandoned();
    }
    if (abandoned > 0) {
      warnings.add(
          StringUtils.pluralize(abandoned, "face is", "faces are")
              + " too complex to triangulate exactly, and may be drawn with overlaps");
    }
  }

  private FaceCounts countFaces(PolygonList faces) {
    FaceCounts counts = new FaceCounts();
    counts.faces = faces.count();
    counts.hasTextureIndices = faces.hasTextureIndices();
    if (faces.areValidTriangles(vertices.size())) {
      counts.triangles = faces.count();
      return counts;
    }
    for (int face = 0; face < faces.count(); face++) {
      int first = faces.firstCorner(face);
      int end = faces.firstCorner(face + 1);
      if (end - first < 3) {
        counts.tooFewCorners++;
      } else if (hasVertices(faces, first, end)) {
        counts.triangles += end - first - 2;
      } else {
        counts.missingVertex++;
      }
    }
    return counts;
  }

  private boolean hasVertices(PolygonList faces, int first, int end) {
    for (int corner = first; corner < end; corner++) {
      int vertex = faces.vertex(corner);
      if (vertex < 0 || vertex >= vertices.size()) {
        return false;
      }
    }
    return true;
  }

  private void triangulate(PolygonList faces, int firstTriangle, EarClipper clipper) {
    if (cornerCoordinates == null
        && patchKeys == null
        && faces.areValidTriangles(vertices.size())) {
      faces.copyVerticesTo(triangles, 3 * firstTriangle);
      return;
    }
    int triangle = firstTriangle;
    for (int face = 0; face < faces.count(); face++) {
      triangle += triangulateFace(faces, face, triangle, clipper);
    }
  }

  private int triangulateFace(PolygonList faces, int face, int triangle, EarClipper clipper) {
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
    if (cornerCoordinates != null && hasTextureCoordinates(faces, first, end)) {
      mapped = true;
      int material = faces.material(face);
      UvTransform transform =
          material >= 0 && material < materials.size()
              ? materials.get(material).uvTransform()
              : UvTransform.IDENTITY;
      for (int i = 0; i < 3 * count; i++) {
        int index = faces.textureIndex(first + corners[i]);
        cornerCoordinates[6 * triangle + 2 * i] =
            transform.offsetU() + transform.scaleU() * coordinates.u(index);
        cornerCoordinates[6 * triangle + 2 * i + 1] =
            transform.offsetV() + transform.scaleV() * coordinates.v(index);
      }
    }
    if (patchKeys != null) {
      int key = MaterialPatches.patchKey(materials, faces.material(face), mapped);
      Arrays.fill(patchKeys, triangle, triangle + count, key);
    }
    return count;
  }

  private boolean hasTextureCoordinates(PolygonList faces, int first, int end) {
    for (int corner = first; corner < end; corner++) {
      if (!coordinates.isUsable(faces.textureIndex(corner))) {
        return false;
      }
    }
    return true;
  }

  private static final class FaceCounts {
    long faces;
    long triangles;
    long tooFewCorners;
    long missingVertex;
    boolean hasTextureIndices;

    void add(FaceCounts other) {
      faces += other.faces;
      triangles += other.triangles;
      tooFewCorners += other.tooFewCorners;
      missingVertex += other.missingVertex;
      hasTextureIndices |= other.hasTextureIndices;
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
      return "left out " + count + " of " + StringUtils.pluralize(faces, "face", "faces") + " for ";
    }
  }
}
