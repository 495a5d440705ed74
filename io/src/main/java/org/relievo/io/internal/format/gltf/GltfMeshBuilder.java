package org.relievo.io.internal.format.gltf;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.gltf.GltfScene.PrimitiveInstance;
import org.relievo.io.internal.format.gltf.GltfTextures.MappedTexture;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.Workers;

/** Joins the triangles of a glTF's scene into one {@link Mesh}, with a patch for each material. */
final class GltfMeshBuilder {
  private record PatchLook(@Nullable Integer color, @Nullable Image texture) {}

  /** What all instances of a primitive share. */
  private record PrimitiveFaces(int[] triangles, float[] coordinates, PatchLook look) {}

  private record PlacedFaces(PrimitiveFaces faces, int firstVertex, boolean mirrored) {}

  private GltfMeshBuilder() {}

  /** The mesh over these vertices, which are those of the instances; null if it has no triangle. */
  static @Nullable Mesh build(
      GltfDocument document, List<PrimitiveInstance> instances, PointBatch vertices) {
    Map<GltfPrimitive, PrimitiveFaces> decoded = decode(document, instances);
    Map<PatchLook, List<PlacedFaces>> byLook = new LinkedHashMap<>();
    int firstVertex = 0;
    for (PrimitiveInstance instance : instances) {
      PrimitiveFaces faces = decoded.get(instance.primitive());
      if (faces != null && faces.triangles.length > 0) {
        byLook
            .computeIfAbsent(faces.look, look -> new ArrayList<>())
            .add(new PlacedFaces(faces, firstVertex, instance.transform().mirrors()));
      }
      firstVertex += instance.primitive().vertexCount();
    }
    return byLook.isEmpty() ? null : join(byLook, vertices);
  }

  private static Map<GltfPrimitive, PrimitiveFaces> decode(
      GltfDocument document, List<PrimitiveInstance> instances) {
    List<GltfPrimitive> primitives =
        instances.stream()
            .map(PrimitiveInstance::primitive)
            .filter(primitive -> !primitive.isPoints())
            .distinct()
            .toList();
    GltfTextures textures = new GltfTextures(document, primitives);
    Map<GltfPrimitive, PrimitiveFaces> decoded = new ConcurrentHashMap<>();
    Workers.configured()
        .forEach(
            primitives.size(),
            i -> {
              GltfPrimitive primitive = primitives.get(i);
              MappedTexture texture = textures.of(primitive);
              decoded.put(
                  primitive,
                  texture == null
                      ? new PrimitiveFaces(
                          primitive.triangles(),
                          new float[0],
                          new PatchLook(primitive.material.color(), null))
                      : new PrimitiveFaces(
                          primitive.triangles(),
                          texture.coordinates(),
                          new PatchLook(null, texture.image())));
            });
    return decoded;
  }

  private static Mesh join(Map<PatchLook, List<PlacedFaces>> byLook, PointBatch vertices) {
    List<PlacedFaces> all = byLook.values().stream().flatMap(List::stream).toList();
    int[] starts = new int[all.size() + 1];
    for (int i = 0; i < all.size(); i++) {
      starts[i + 1] = NumberUtils.arrayLength((long) starts[i] + all.get(i).faces.triangles.length);
    }
    int[] triangles = new int[starts[all.size()]];
    boolean textured = byLook.keySet().stream().anyMatch(look -> look.texture != null);
    float[] coordinates = new float[textured ? NumberUtils.arrayLength(2L * triangles.length) : 0];
    Workers.configured()
        .forEach(all.size(), i -> copy(all.get(i), starts[i], triangles, coordinates));
    List<Mesh.Patch> patches = new ArrayList<>();
    int next = 0;
    for (Map.Entry<PatchLook, List<PlacedFaces>> group : byLook.entrySet()) {
      int first = starts[next] / 3;
      next += group.getValue().size();
      patches.add(
          new Mesh.Patch(
              first, starts[next] / 3 - first, group.getKey().color, group.getKey().texture));
    }
    boolean plain = byLook.keySet().equals(Set.of(new PatchLook(null, null)));
    return new Mesh(
        vertices, triangles, textured ? coordinates : null, plain ? List.of() : patches);
  }

  /** A mirror image has its triangles wound the other way, so that their fronts stay in front. */
  private static void copy(PlacedFaces placed, int start, int[] triangles, float[] coordinates) {
    int[] own = placed.faces.triangles;
    float[] uv = placed.faces.coordinates;
    for (int i = 0; i < own.length; i++) {
      int vertex = own[placed.mirrored ? i - i % 3 + (3 - i % 3) % 3 : i];
      triangles[start + i] = placed.firstVertex + vertex;
      if (uv.length > 0) {
        coordinates[2 * (start + i)] = uv[2 * vertex];
        coordinates[2 * (start + i) + 1] = uv[2 * vertex + 1];
      }
    }
  }
}
