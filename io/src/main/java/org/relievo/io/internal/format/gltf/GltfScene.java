package org.relievo.io.internal.format.gltf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/** The default scene of a glTF, flattened to a list of primitives and their transforms. */
final class GltfScene {
  /** A file may have this many instances, and one more for each of its bytes. */
  private static final int FREE_INSTANCES = 100_000;

  /** A file may give this many vertices and indices, and {@link #VALUES_PER_BYTE} more. */
  private static final int FREE_VALUES = 4_000_000;

  private static final int VALUES_PER_BYTE = 1000;
  private static final int MAX_DEPTH = 1000;
  private static final double EARTH_RADIUS = 6.37e6;

  /** One use of a primitive in the scene. */
  record PrimitiveInstance(GltfPrimitive primitive, NodeTransform transform) {}

  private final GltfDocument document;
  private final GltfJson nodes;
  private final Map<Integer, List<GltfPrimitive>> meshes = new HashMap<>();
  private final BitSet ancestors = new BitSet();
  private final List<PrimitiveInstance> instances = new ArrayList<>();
  private final boolean hasMapOffset;
  private long steps;
  private long values;

  GltfScene(GltfDocument document) {
    this.document = document;
    nodes = document.root.get("nodes");
    double[] center = document.root.extension("CESIUM_RTC").get("center").numbers(0, 0, 0);
    double radius = Math.hypot(Math.hypot(center[0], center[1]), center[2]);
    hasMapOffset = center[2] == 0 && radius > 0;
    // Cesium gives a geocentric centre with z up, and turns the model from y up before adding it.
    NodeTransform origin =
        !hasMapOffset && Math.abs(radius / EARTH_RADIUS - 1) < 0.01
            ? NodeTransform.translation(center[0], center[2], -center[1])
            : NodeTransform.translation(center[0], center[1], center[2]);
    for (int root : roots()) {
      visit(root, origin, 0);
    }
    for (int mesh = 0; nodes.size() == 0 && mesh < document.root.get("meshes").size(); mesh++) {
      place(mesh, origin);
    }
    instances.sort(Comparator.comparing(instance -> instance.primitive.isPoints()));
  }

  /** The instances of triangles in the scene's order, and then those of points. */
  List<PrimitiveInstance> instances() {
    return instances;
  }

  /** Whether CESIUM_RTC holds an easting and a northing, as OpenDroneMap writes with z up. */
  boolean hasMapOffset() {
    return hasMapOffset;
  }

  /** The nodes of the default scene or else the first; with no scene, those without a parent. */
  private int[] roots() {
    GltfJson scenes = document.root.get("scenes");
    if (scenes.size() > 0) {
      GltfJson chosen = document.root.get("scene");
      GltfJson scene = chosen.isPresent() ? chosen.itemOf(scenes) : scenes.item(0);
      return scene.get("nodes").items().stream().mapToInt(node -> node.indexIn(nodes)).toArray();
    }
    BitSet children = new BitSet();
    for (GltfJson node : nodes.items()) {
      node.get("children").items().forEach(child -> children.set(child.indexIn(nodes)));
    }
    return IntStream.range(0, nodes.size()).filter(node -> !children.get(node)).toArray();
  }

  private void visit(int index, NodeTransform parent, int depth) {
    countStep();
    if (ancestors.get(index)) {
      document.warn("the nodes form a cycle, which is followed only once");
      return;
    }
    if (depth > MAX_DEPTH) {
      throw document.file.error(
          "the nodes are nested deeper than the limit of " + MAX_DEPTH + "; flatten the scene");
    }
    GltfJson node = nodes.item(index);
    NodeTransform transform = parent.times(NodeTransform.of(node));
    if (node.get("mesh").isPresent()) {
      placeMeshOf(node, transform);
    }
    ancestors.set(index);
    for (GltfJson child : node.get("children").items()) {
      visit(child.indexIn(nodes), transform, depth + 1);
    }
    ancestors.clear(index);
  }

  private void placeMeshOf(GltfJson node, NodeTransform transform) {
    int mesh = node.get("mesh").indexIn(document.root.get("meshes"));
    GltfJson weights =
        node.get("weights").isPresent()
            ? node.get("weights")
            : document.root.get("meshes").item(mesh).get("weights");
    if (node.get("skin").isPresent()
        || weights.items().stream().anyMatch(weight -> weight.number(0) != 0)) {
      document.warn("skins and morph targets are not applied, so the mesh has its unposed shape");
    }
    GltfJson copies = node.extension("EXT_mesh_gpu_instancing").get("attributes");
    GltfAccessor translations = accessor(copies.get("TRANSLATION"), 3);
    GltfAccessor rotations = accessor(copies.get("ROTATION"), 4);
    GltfAccessor scales = accessor(copies.get("SCALE"), 3);
    int count =
        Stream.of(translations, rotations, scales)
            .filter(Objects::nonNull)
            .mapToInt(GltfAccessor::count)
            .min()
            .orElse(1);
    for (int i = 0; i < count; i++) {
      NodeTransform copy =
          NodeTransform.of(
              element(translations, i, 0, 0, 0),
              element(rotations, i, 0, 0, 0, 1),
              element(scales, i, 1, 1, 1));
      place(mesh, transform.times(copy));
    }
  }

  private @Nullable GltfAccessor accessor(GltfJson index, int components) {
    return index.isPresent() ? GltfAccessor.of(document, index, components, components) : null;
  }

  private static double[] element(@Nullable GltfAccessor accessor, int index, double... fallback) {
    return accessor == null ? fallback : accessor.read(index, 1);
  }

  private void place(int mesh, NodeTransform transform) {
    countStep();
    for (GltfPrimitive primitive : meshes.computeIfAbsent(mesh, this::primitivesOf)) {
      countStep();
      instances.add(new PrimitiveInstance(primitive, transform));
    }
    meshes.getOrDefault(mesh, List.of()).forEach(this::countValues);
  }

  private List<GltfPrimitive> primitivesOf(int mesh) {
    List<GltfPrimitive> primitives = new ArrayList<>();
    for (GltfJson json : document.root.get("meshes").item(mesh).get("primitives").items()) {
      GltfPrimitive primitive = GltfPrimitive.of(document, json);
      if (primitive != null) {
        primitives.add(primitive);
      }
    }
    return primitives;
  }

  private void countStep() {
    if (++steps > FREE_INSTANCES && steps > FREE_INSTANCES + document.storedBytes()) {
      throw tooLarge();
    }
  }

  private void countValues(GltfPrimitive primitive) {
    values += primitive.storedValues();
    if (values > FREE_VALUES && values > FREE_VALUES + VALUES_PER_BYTE * document.storedBytes()) {
      throw tooLarge();
    }
  }

  private RelievoException tooLarge() {
    return document.file.error(
        "the scene expands to far more geometry than a file of this size can describe; export it again with fewer instances");
  }
}
