package org.relievo.io.internal.format.gltf;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.StringUtils;

/** A glTF primitive: points or triangles, with their vertex attributes and one material. */
final class GltfPrimitive {
  static final String POSITION = "POSITION";
  static final String NORMAL = "NORMAL";
  static final String COLOR = "COLOR_0";
  private static final int POINTS = 0;
  private static final int TRIANGLES = 4;
  private static final int STRIP = 5;
  private static final int FAN = 6;

  final GltfMaterial material;
  private final GltfDocument document;
  private final int mode;
  private final GltfAccessor positions;
  private final @Nullable GltfAccessor indices;
  private final Map<String, GltfAccessor> attributes = new TreeMap<>();

  /** For indexed points, the vertices that are drawn, in ascending order. Read on first use. */
  private int @Nullable [] drawn;

  private GltfPrimitive(GltfDocument document, GltfJson json, int mode, GltfAccessor positions) {
    this.document = document;
    this.mode = mode;
    this.positions = positions;
    material = GltfMaterial.of(document.root, json.get("material"));
    indices =
        json.get("indices").isPresent()
            ? GltfAccessor.of(document, json.get("indices"), 1, 1)
            : null;
    GltfJson named = json.get("attributes");
    attributes.put(POSITION, positions);
    addAttribute(named, NORMAL, 3, 3);
    addAttribute(named, COLOR, 3, 4);
    addAttribute(named, material.coordinateSet(), 2, 2);
    for (String name : named.keys()) {
      if (name.startsWith("_")
          && named
              .get(name)
              .itemOf(document.root.get("accessors"))
              .get("type")
              .text()
              .equals("SCALAR")) {
        addAttribute(named, name, 1, 1);
      }
    }
  }

  /** Opens a primitive, or returns null with a warning if it has nothing to draw. */
  static @Nullable GltfPrimitive of(GltfDocument document, GltfJson json) {
    long mode = json.get("mode").whole(TRIANGLES);
    if (mode > FAN) {
      throw json.get("mode").damaged("names no kind of primitive");
    }
    if (mode > POINTS && mode < TRIANGLES) {
      document.warn("left out the lines, since only triangles and points are read");
      return null;
    }
    GltfJson index = json.get("attributes").get(POSITION);
    GltfAccessor positions = index.isPresent() ? GltfAccessor.of(document, index, 3, 3) : null;
    if (positions != null && !positions.hasNoData()) {
      return positions.count() == 0
          ? null
          : new GltfPrimitive(document, json, (int) mode, positions);
    }
    if (json.extension("KHR_draco_mesh_compression").isPresent()) {
      throw document.file.error(
          "is compressed with Draco (KHR_draco_mesh_compression), which Relievo does not read;"
              + " convert it with: gltf-transform copy IN.glb OUT.glb, or import and export it in Blender");
    }
    document.warn("left out a primitive that has no positions");
    return null;
  }

  private void addAttribute(GltfJson named, String name, int min, int max) {
    if (named.get(name).isPresent()) {
      GltfAccessor values = GltfAccessor.of(document, named.get(name), min, max);
      if (values.count() >= positions.count() && !values.hasNoData()) {
        attributes.put(name, name.equals(COLOR) ? values.normalized() : values);
      } else {
        document.warn(
            "left out "
                + StringUtils.printable(name, 40)
                + " where it lacks a value for each vertex");
      }
    }
  }

  boolean isPoints() {
    return mode == POINTS;
  }

  /** The names of the attributes, as glTF has them. */
  Set<String> attributeNames() {
    return attributes.keySet();
  }

  /** The number of vertices and indices, which is known before any is read. */
  long storedValues() {
    return (long) positions.count() + (indices == null ? 0 : indices.count());
  }

  int vertexCount() {
    int[] chosen = drawnPoints();
    return chosen == null ? positions.count() : chosen.length;
  }

  private synchronized int @Nullable [] drawnPoints() {
    if (drawn == null && isPoints() && indices != null) {
      BitSet used = new BitSet();
      for (int index : indices.toIndices()) {
        if (isVertex(index)) {
          used.set(index);
        } else {
          document.warn("left out points that name a vertex that does not exist");
        }
      }
      drawn = used.stream().toArray();
    }
    return drawn;
  }

  private boolean isVertex(int index) {
    return index >= 0 && index < positions.count();
  }

  /** The components of an attribute for a run of vertices; none if the primitive lacks it. */
  double[] read(String attribute, int from, int count) {
    GltfAccessor values = attributes.get(attribute);
    int[] chosen = drawnPoints();
    if (values == null) {
      return new double[0];
    }
    return chosen == null ? values.read(from, count) : values.readAt(chosen, from, count);
  }

  /** Three valid vertex indices for each triangle, with strips and fans unrolled. */
  int[] triangles() {
    int[] corners =
        indices == null ? IntStream.range(0, positions.count()).toArray() : indices.toIndices();
    int count = mode == TRIANGLES ? corners.length / 3 : Math.max(0, corners.length - 2);
    int[] triangles = mode == TRIANGLES ? corners : new int[NumberUtils.arrayLength(3L * count)];
    int size = 0;
    for (int i = 0; i < count; i++) {
      int a = corners[cornerOf(i, 0)];
      int b = corners[cornerOf(i, 1)];
      int c = corners[cornerOf(i, 2)];
      if (isVertex(a) && isVertex(b) && isVertex(c)) {
        triangles[size++] = a;
        triangles[size++] = b;
        triangles[size++] = c;
      }
    }
    if (size < 3 * count) {
      document.warn("left out triangles that name a vertex that does not exist");
    }
    return size == triangles.length ? triangles : Arrays.copyOf(triangles, size);
  }

  private int cornerOf(int triangle, int corner) {
    return switch (mode) {
      case STRIP -> triangle + (triangle % 2 == 0 ? corner : (3 - corner) % 3);
      case FAN -> corner == 2 ? 0 : triangle + 1 + corner;
      default -> 3 * triangle + corner;
    };
  }
}
