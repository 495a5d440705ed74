package org.relievo.io.internal.format.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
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

  private static final int RUN_FACES = 1 << 13;

  /** Some faces of a list, which is regular if it has nothing but valid triangles. */
  private record FaceRun(PolygonList faces, boolean regular, int from, int to, int firstTriangle) {}

  private final PointBatch vertices;
  private final TextureCoordinates coordinates;
  private final List<MeshMaterial> materials;
  private final LongAdder tooFewCorners = new LongAdder();
  private final LongAdder missingVertex = new LongAdder();
  private int[] triangles = {};
  private float @Nullable [] cornerCoordinates;

  /**
   * For each triangle, a key that identifies its material with or without its texture, since a face
   * without texture coordinates takes only the colour. Key 0 is for faces without a material.
   */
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
    Workers workers = Workers.configured();
    long[] partTriangles = new long[parts.size()];
    boolean[] regular = new boolean[parts.size()];
    workers.forEach(
        parts.size(),
        part -> {
          regular[part] = parts.get(part).areValidTriangles(vertices.size());
          partTriangles[part] =
              regular[part] ? parts.get(part).count() : countTriangles(parts.get(part));
        });
    List<FaceRun> runs = new ArrayList<>();
    long count = 0;
    long faces = 0;
    boolean hasTextureIndices = false;
    for (int part = 0; part < parts.size(); part++) {
      addRuns(parts.get(part), regular[part], (int) count, runs);
      count += partTriangles[part];
      faces += parts.get(part).count();
      hasTextureIndices |= parts.get(part).hasTextureIndices();
    }
    reportLeftOut(tooFewCorners.sum(), faces, "having fewer than three corners", warnings);
    reportLeftOut(missingVertex.sum(), faces, "naming a vertex that does not exist", warnings);
    if (count == 0) {
      return null;
    }
    if (count > MAX_TRIANGLES) {
      throw new OutOfMemoryError("more triangles than an array holds");
    }
    triangles =
        parts.size() == 1 && regular[0] ? parts.get(0).vertexArray() : new int[3 * (int) count];
    cornerCoordinates =
        hasTextureIndices && coordinates.size() > 0 ? new float[6 * (int) count] : null;
    patchKeys = materials.isEmpty() ? null : new int[(int) count];
    ObjIntConsumer<EarClipper> task =
        (clipper, i) -> triangulate(runs.get(i), parts.size() > 1, clipper);
    long abandoned = 0;
    for (EarClipper clipper : workers.forEach(runs.size(), () -> new EarClipper(vertices), task)) {
      abandoned += clipper.abandoned;
    }
    if (abandoned > 0) {
      warnings.add(
          StringUtils.pluralize(abandoned, "face is", "faces are")
              + " too complex to triangulate exactly, and may be drawn with overlaps");
    }
    List<Mesh.Patch> patches =
        patchKeys == null ? List.of() : groupIntoPatches(patchKeys, warnings);
    return new Mesh(vertices, triangles, cornerCoordinates, patches);
  }

  private static void reportLeftOut(long count, long faces, String cause, List<String> warnings) {
    if (count > 0) {
      String all = StringUtils.pluralize(faces, "face", "faces");
      warnings.add("left out " + count + " of " + all + " for " + cause);
    }
  }

  private long countTriangles(PolygonList faces) {

    long count = 0;
    for (int face = 0; face < faces.count(); face++) {
      int first = faces.firstCorner(face);
      int end = faces.firstCorner(face + 1);
      if (end - first < 3) {
        tooFewCorners.increment();
      } else if (hasVertices(faces, first, end)) {
        count += end - first - 2;
      } else {
        missingVertex.increment();
      }
    }
    return count;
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

  /** Only a regular list can be split, as only there is each face's place known beforehand. */
  private static void addRuns(
      PolygonList faces, boolean regular, int firstTriangle, List<FaceRun> runs) {
    int step = regular ? RUN_FACES : faces.count();
    for (int from = 0; from < faces.count(); from += step) {
      int to = Math.min(faces.count(), from + step);
      runs.add(new FaceRun(faces, regular, from, to, firstTriangle + from));
    }
  }

  /** Triangulates a run. A lone regular list is the mesh's own array, which needs no copy. */
  private void triangulate(FaceRun run, boolean copies, EarClipper clipper) {
    if (run.regular && cornerCoordinates == null && patchKeys == null) {
      if (copies && run.from == 0) {
        run.faces.copyVerticesTo(triangles, 3 * run.firstTriangle);
      }
      return;
    }
    int triangle = run.firstTriangle;
    for (int face = run.from; face < run.to; face++) {
      triangle += triangulateFace(run.faces, face, triangle, clipper);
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
    int material = faces.material(face);
    boolean known = material >= 0 && material < materials.size();
    boolean mapped = false;
    if (cornerCoordinates != null && hasTextureCoordinates(faces, first, end)) {
      mapped = true;
      UvTransform transform = known ? materials.get(material).uvTransform() : UvTransform.IDENTITY;
      for (int i = 0; i < 3 * count; i++) {
        int index = faces.textureIndex(first + corners[i]);
        cornerCoordinates[6 * triangle + 2 * i] =
            transform.offsetU() + transform.scaleU() * coordinates.u(index);
        cornerCoordinates[6 * triangle + 2 * i + 1] =
            transform.offsetV() + transform.scaleV() * coordinates.v(index);
      }
    }
    if (patchKeys != null) {
      boolean textured = known && mapped && materials.get(material).texture() != null;
      int key = known ? 2 * material + (textured ? 2 : 1) : 0;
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

  /**
   * Groups the triangles of each material into one patch, so that each takes one draw call. Patches
   * are in order of first use, and the triangles within each keep their order.
   */
  private List<Mesh.Patch> groupIntoPatches(int[] keys, List<String> warnings) {
    int[] counts = new int[2 * materials.size() + 1];
    IntList used = new IntList();
    int runs = 0;
    for (int i = 0; i < keys.length; i++) {
      if (counts[keys[i]]++ == 0) {
        used.add(keys[i]);
      }
      runs += i == 0 || keys[i] != keys[i - 1] ? 1 : 0;
    }
    List<Mesh.Patch> patches = new ArrayList<>();
    int[] starts = new int[counts.length];
    int start = 0;
    boolean noMaterials = true;
    int unmapped = 0;
    for (int i = 0; i < used.size(); i++) {
      int key = used.get(i);
      MeshMaterial material = key == 0 ? MeshMaterial.NONE : materials.get((key - 1) / 2);
      Image texture = key % 2 == 0 ? material.texture() : null;
      patches.add(new Mesh.Patch(start, counts[key], material.color(), texture));
      noMaterials &= material.color() == null && texture == null;
      unmapped += texture == null && material.texture() != null ? counts[key] : 0;
      starts[key] = start;
      start += counts[key];
    }
    if (unmapped > 0) {
      String count = StringUtils.pluralize(unmapped, "triangle", "triangles");
      warnings.add("left the texture off " + count + " without valid texture coordinates");
    }
    if (!noMaterials && runs > used.size()) {
      sortTriangles(keys, starts);
    }
    return noMaterials ? List.of() : List.copyOf(patches);
  }

  private void sortTriangles(int[] keys, int[] nextIndices) {
    int[] unsorted = triangles;
    float[] unsortedCoordinates = cornerCoordinates;
    triangles = new int[unsorted.length];
    cornerCoordinates = unsortedCoordinates == null ? null : new float[unsortedCoordinates.length];
    for (int i = 0; i < keys.length; i++) {
      int index = nextIndices[keys[i]]++;
      System.arraycopy(unsorted, 3 * i, triangles, 3 * index, 3);
      if (unsortedCoordinates != null && cornerCoordinates != null) {
        System.arraycopy(unsortedCoordinates, 6 * i, cornerCoordinates, 6 * index, 6);
      }
    }
  }
}
