package org.relievo.io.internal.format.gltf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.gltf.GltfScene.PrimitiveInstance;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.Workers;

/** The vertices of a glTF's scene, transformed and in runs that threads can read side by side. */
final class GltfVertices {
  private static final int RUN = 1 << 16;

  /** In linear light: the light grey of vertices that have no colour in a file where others do. */
  private static final double UNCOLORED = 0.6;

  /** Some vertices of an instance, of which the first has this number in the whole scene. */
  record InstanceRun(PrimitiveInstance instance, int from, int count, long first) {}

  private final List<InstanceRun> runs = new ArrayList<>();
  private final List<Attribute> attributes = new ArrayList<>();

  /** glTF's names for the application-specific attributes, by ours. */
  private final Map<String, String> custom = new HashMap<>();

  private long count;

  GltfVertices(List<PrimitiveInstance> instances) {
    Set<String> shared = new TreeSet<>(instances.get(0).primitive().attributeNames());
    boolean colored = false;
    for (PrimitiveInstance instance : instances) {
      GltfPrimitive primitive = instance.primitive();
      shared.retainAll(primitive.attributeNames());
      colored |=
          primitive.attributeNames().contains(GltfPrimitive.COLOR)
              || (primitive.isPoints() && !primitive.material.isWhite());
      for (int from = 0; from < primitive.vertexCount(); ) {
        int size = Math.min(RUN, primitive.vertexCount() - from);
        runs.add(new InstanceRun(instance, from, size, count));
        from += size;
        count += size;
      }
    }
    if (colored) {
      StandardAttributes.COLORS.forEach(
          name -> attributes.add(new Attribute(name, Attribute.Type.UINT8)));
    }
    if (shared.contains(GltfPrimitive.NORMAL)) {
      StandardAttributes.NORMALS.forEach(
          name -> attributes.add(new Attribute(name, Attribute.Type.FLOAT32)));
    }
    shared.stream().filter(name -> name.matches("_[A-Za-z]\\w*")).forEach(this::addCustom);
  }

  private void addCustom(String stated) {
    String lower = stated.substring(1).toLowerCase(Locale.ROOT);
    String name = StandardAttributes.nameFor(lower, lower.replace("_", ""), false);
    boolean taken =
        StandardAttributes.COLORS.contains(name)
            || StandardAttributes.NORMALS.contains(name)
            || List.of("x", "y", "z").contains(name);
    if (!taken && custom.putIfAbsent(name, stated) == null) {
      attributes.add(
          new Attribute(
              name,
              StandardAttributes.CODES.contains(name)
                  ? Attribute.Type.INT32
                  : Attribute.Type.FLOAT64));
    }
  }

  List<InstanceRun> runs() {
    return runs;
  }

  List<Attribute> attributes() {
    return attributes;
  }

  long count() {
    return count;
  }

  /** Reads every vertex into one batch. */
  PointBatch readAll() {
    PointBatch all = new PointBatch(attributes, NumberUtils.arrayLength(count));
    Workers.configured().forEach(runs.size(), i -> read(runs.get(i), all, (int) runs.get(i).first));
    all.setSize((int) count);
    return all;
  }

  /** Writes a run into the columns that a batch has, from an index on. */
  void read(InstanceRun run, PointBatch batch, int at) {
    double[] positions = valuesOf(run, GltfPrimitive.POSITION);
    NodeTransform transform = run.instance.transform();
    double[][] axes = {batch.x(), batch.y(), batch.z()};
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < run.count; i++) {
        axes[axis][at + i] = transform.apply(axis, positions, 3 * i);
      }
    }
    double[] colors =
        hasAny(batch, StandardAttributes.COLORS)
            ? valuesOf(run, GltfPrimitive.COLOR)
            : new double[0];
    double[] normals = hasAny(batch, StandardAttributes.NORMALS) ? normalsOf(run) : new double[0];
    for (Column column : batch.columns()) {
      String name = column.attribute().name();
      if (StandardAttributes.COLORS.contains(name)) {
        fillColor(run, colors, StandardAttributes.COLORS.indexOf(name), column.ints(), at);
        continue;
      }
      int axis = StandardAttributes.NORMALS.indexOf(name);
      double[] values = axis < 0 ? valuesOf(run, custom.getOrDefault(name, name)) : normals;
      for (int i = 0; i < run.count; i++) {
        column.set(at + i, values[axis < 0 ? i : 3 * i + axis]);
      }
    }
  }

  private static boolean hasAny(PointBatch batch, List<String> names) {
    return names.stream().anyMatch(name -> batch.find(name) != null);
  }

  private static double[] valuesOf(InstanceRun run, String attribute) {
    return run.instance.primitive().read(attribute, run.from, run.count);
  }

  private static double[] normalsOf(InstanceRun run) {
    double[] normals = valuesOf(run, GltfPrimitive.NORMAL);
    NodeTransform transform = run.instance.transform().forNormals();
    for (int at = 0; at < normals.length; at += 3) {
      double x = transform.apply(0, normals, at);
      double y = transform.apply(1, normals, at);
      double z = transform.apply(2, normals, at);
      double length = Math.max(Double.MIN_NORMAL, Math.sqrt(x * x + y * y + z * z));
      normals[at] = (float) (x / length);
      normals[at + 1] = (float) (y / length);
      normals[at + 2] = (float) (z / length);
    }
    return normals;
  }

  private static void fillColor(InstanceRun run, double[] colors, int channel, int[] out, int at) {
    GltfMaterial material = run.instance.primitive().material;
    int components = colors.length / run.count;
    if (components == 0) {
      Arrays.fill(
          out, at, at + run.count, material.encode(channel, material.isWhite() ? UNCOLORED : 1));
      return;
    }
    // Most files have few distinct values, and the curve is slow.
    double[] seen = new double[256];
    int[] encoded = new int[seen.length];
    for (int i = 0; i < run.count; i++) {
      double linear = colors[components * i + channel];
      int slot = (int) (255 * linear + 0.5) & 0xff;
      if (seen[slot] != linear) {
        seen[slot] = linear;
        encoded[slot] = material.encode(channel, linear);
      }
      out[at + i] = encoded[slot];
    }
  }
}
