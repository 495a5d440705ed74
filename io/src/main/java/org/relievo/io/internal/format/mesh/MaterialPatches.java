package org.relievo.io.internal.format.mesh;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.StringUtils;

/**
 * Groups the triangles of each material into one patch, so that each takes one draw call.
 *
 * <p>A patch key identifies a material with or without its texture, since a face that has no
 * texture coordinates takes only the material's colour. Key 0 is for faces without a material.
 */
final class MaterialPatches {
  private MaterialPatches() {}

  static int patchKey(List<MeshMaterial> materials, int material, boolean mapped) {
    if (material < 0 || material >= materials.size()) {
      return 0;
    }
    return 2 * material + (mapped && materials.get(material).texture() != null ? 2 : 1);
  }

  /** Orders patches by first use, and keeps the order of triangles within each. */
  static Mesh group(
      Mesh mesh, int[] patchKeys, List<MeshMaterial> materials, List<String> warnings) {
    int[] counts = new int[2 * materials.size() + 1];
    IntList used = new IntList();
    int runs = 0;
    for (int i = 0; i < patchKeys.length; i++) {
      if (counts[patchKeys[i]]++ == 0) {
        used.add(patchKeys[i]);
      }
      runs += i == 0 || patchKeys[i] != patchKeys[i - 1] ? 1 : 0;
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
      warnings.add(
          "left the texture off "
              + StringUtils.pluralize(unmapped, "triangle", "triangles")
              + " without valid texture coordinates");
    }
    if (noMaterials) {
      return mesh;
    }
    Mesh sorted = runs == used.size() ? mesh : sort(mesh, patchKeys, starts);
    return new Mesh(
        mesh.vertices(), sorted.triangles(), sorted.textureCoordinates(), List.copyOf(patches));
  }

  private static Mesh sort(Mesh mesh, int[] patchKeys, int[] nextIndices) {
    int[] triangles = new int[mesh.triangles().length];
    float[] unsorted = mesh.textureCoordinates();
    float[] coordinates = unsorted == null ? null : new float[unsorted.length];
    for (int i = 0; i < patchKeys.length; i++) {
      int index = nextIndices[patchKeys[i]]++;
      System.arraycopy(mesh.triangles(), 3 * i, triangles, 3 * index, 3);
      if (unsorted != null && coordinates != null) {
        System.arraycopy(unsorted, 6 * i, coordinates, 6 * index, 6);
      }
    }
    return new Mesh(mesh.vertices(), triangles, coordinates, List.of());
  }
}
