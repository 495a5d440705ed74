package org.relievo.io.internal.format.mesh;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.StringUtils;

/**
 * Gathers the triangles of each material into one patch, so that each takes one draw call.
 *
 * <p>A "look" is a material with or without its texture: a face that has no texture coordinates
 * takes the material's colour only. Look 0 is that of faces without a material.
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
  static Mesh group(Mesh mesh, int[] looks, List<MeshMaterial> materials, List<String> warnings) {
    int[] counts = new int[2 * materials.size() + 1];
    IntList used = new IntList();
    int runs = 0;
    for (int i = 0; i < looks.length; i++) {
      if (counts[looks[i]]++ == 0) {
        used.add(looks[i]);
      }
      runs += i == 0 || looks[i] != looks[i - 1] ? 1 : 0;
    }
    List<Mesh.Patch> patches = new ArrayList<>();
    int[] starts = new int[counts.length];
    int start = 0;
    boolean plain = true;
    int unmapped = 0;
    for (int i = 0; i < used.size(); i++) {
      int look = used.get(i);
      MeshMaterial material = look == 0 ? MeshMaterial.NONE : materials.get((look - 1) / 2);
      Image texture = look % 2 == 0 ? material.texture() : null;
      patches.add(new Mesh.Patch(start, counts[look], material.color(), texture));
      plain &= material.color() == null && texture == null;
      unmapped += texture == null && material.texture() != null ? counts[look] : 0;
      starts[look] = start;
      start += counts[look];
    }
    if (unmapped > 0) {
      warnings.add(
          "left the texture off "
              + StringUtils.pluralize(unmapped, "triangle", "triangles")
              + " without valid texture coordinates");
    }
    if (plain) {
      return mesh;
    }
    Mesh sorted = runs == used.size() ? mesh : sort(mesh, looks, starts);
    return new Mesh(
        mesh.vertices(), sorted.triangles(), sorted.textureCoordinates(), List.copyOf(patches));
  }

  private static Mesh sort(Mesh mesh, int[] looks, int[] nextPlaces) {
    int[] triangles = new int[mesh.triangles().length];
    float[] unsorted = mesh.textureCoordinates();
    float[] coordinates = unsorted == null ? null : new float[unsorted.length];
    for (int i = 0; i < looks.length; i++) {
      int place = nextPlaces[looks[i]]++;
      System.arraycopy(mesh.triangles(), 3 * i, triangles, 3 * place, 3);
      if (unsorted != null && coordinates != null) {
        System.arraycopy(unsorted, 6 * i, coordinates, 6 * place, 6);
      }
    }
    return new Mesh(mesh.vertices(), triangles, coordinates, List.of());
  }
}
