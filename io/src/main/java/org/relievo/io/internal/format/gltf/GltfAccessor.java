package org.relievo.io.internal.format.gltf;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.StringUtils;

/**
 * A glTF accessor: an array of scalars or vectors, which may be interleaved with others, quantised
 * or sparse. It reads its values on demand, on any thread.
 *
 * @param count the number of elements that the file really holds
 * @param sparse the elements that are replaced, or null
 */
record GltfAccessor(
    GltfBytes bytes, int stride, ElementType type, int count, @Nullable SparseElements sparse) {
  private static final int BYTE = 5120;
  private static final int UNSIGNED_BYTE = 5121;
  private static final int SHORT = 5122;
  private static final int UNSIGNED_SHORT = 5123;
  private static final int UNSIGNED_INT = 5125;
  private static final int FLOAT = 5126;
  private static final int MAX_STRIDE = 256;
  private static final int RUN = 1 << 16;

  /** The type of an element: glTF's code for its components, and how many it has. */
  record ElementType(int code, int components, boolean normalized) {
    int componentBytes() {
      return code <= UNSIGNED_BYTE ? 1 : code <= UNSIGNED_SHORT ? 2 : 4;
    }

    int bytes() {
      return components * componentBytes();
    }

    double get(ByteBuffer data, int at) {
      return switch (code) {
        case FLOAT -> data.getFloat(at);
        case BYTE -> scaled(data.get(at), Byte.MAX_VALUE);
        case UNSIGNED_BYTE -> scaled(data.get(at) & 0xff, 0xff);
        case SHORT -> scaled(data.getShort(at), Short.MAX_VALUE);
        case UNSIGNED_SHORT -> scaled(data.getChar(at), 0xffff);
        default -> (double) Integer.toUnsignedLong(data.getInt(at));
      };
    }

    private double scaled(int value, double max) {
      return normalized ? Math.max(-1, value / max) : value;
    }
  }

  /** The ascending indices of the replaced elements, and their values. */
  record SparseElements(int[] indices, GltfAccessor values) {}

  /** Opens the accessor with this index, which must have from min to max components. */
  static GltfAccessor of(GltfDocument document, GltfJson index, int min, int max) {
    GltfJson json = index.itemOf(document.root.get("accessors"));
    int components = List.of("SCALAR", "VEC2", "VEC3", "VEC4").indexOf(json.get("type").text()) + 1;
    if (components < min || components > max) {
      throw json.get("type").damaged("does not suit " + StringUtils.printable(index.place(), 120));
    }
    boolean normalized = Boolean.TRUE.equals(json.get("normalized").value());
    ElementType type = new ElementType(codeOf(json), components, normalized);
    long count = json.get("count").whole();
    if (count > NumberUtils.MAX_ARRAY_LENGTH) {
      throw json.get("count").damaged("is over two billion");
    }
    GltfAccessor base =
        json.get("bufferView").isPresent()
            ? stored(document, json, type, (int) count)
            : new GltfAccessor(GltfBytes.EMPTY, 0, type, (int) count, null);
    return json.get("sparse").isPresent() ? base.withSparse(document, json.get("sparse")) : base;
  }

  private static int codeOf(GltfJson json) {
    long code = json.get("componentType").whole();
    if (code < BYTE || code > FLOAT || code == UNSIGNED_INT - 1) {
      throw json.get("componentType").damaged("names no type");
    }
    return (int) code;
  }

  private static GltfAccessor stored(
      GltfDocument document, GltfJson json, ElementType type, int count) {
    GltfJson stated =
        json.get("bufferView").itemOf(document.root.get("bufferViews")).get("byteStride");
    long stride = stated.whole(0) == 0 ? type.bytes() : stated.whole();
    if (stride < type.bytes() || stride > MAX_STRIDE) {
      throw stated.damaged("does not suit " + json.place());
    }
    GltfBytes bytes =
        document
            .view(json.get("bufferView"))
            .slice(json.get("byteOffset").whole(0), Long.MAX_VALUE);
    long held = bytes.length() < type.bytes() ? 0 : (bytes.length() - type.bytes()) / stride + 1;
    if (held < count) {
      document.warn(
          "some vertices, indices or attributes are missing from their buffers, and are left out");
    }
    return new GltfAccessor(bytes, (int) stride, type, (int) Math.min(count, held), null);
  }

  /** Without all its replacements no element can be trusted, so the accessor is then empty. */
  private GltfAccessor withSparse(GltfDocument document, GltfJson json) {
    int replaced = (int) Math.min(json.get("count").whole(), Integer.MAX_VALUE);
    ElementType indexType = new ElementType(codeOf(json.get("indices")), 1, false);
    int[] indices = stored(document, json.get("indices"), indexType, replaced).toIndices();
    GltfAccessor values = stored(document, json.get("values"), type, replaced);
    if (Math.min(indices.length, values.count) < replaced) {
      return new GltfAccessor(bytes, stride, type, 0, null);
    }
    for (int i = 0; i < indices.length; i++) {
      if (indices[i] <= (i == 0 ? -1 : indices[i - 1])) {
        throw json.get("indices").damaged("are not in ascending order");
      }
    }
    return new GltfAccessor(bytes, stride, type, count, new SparseElements(indices, values));
  }

  int components() {
    return type.components;
  }

  /** Whether the file stores no value for it. The standard then makes every element zero. */
  boolean hasNoData() {
    return stride == 0 && sparse == null;
  }

  /**
   * The same values with integers scaled to 0 to 1, as colours are even where that is not stated.
   */
  GltfAccessor normalized() {
    ElementType scaled = new ElementType(type.code, type.components, true);
    return new GltfAccessor(
        bytes,
        stride,
        scaled,
        count,
        sparse == null ? null : new SparseElements(sparse.indices, sparse.values.normalized()));
  }

  /** The components of a run of elements, one element after another. */
  double[] read(int from, int elements) {
    int components = type.components;
    double[] values = new double[NumberUtils.arrayLength((long) elements * components)];
    for (int done = 0; stride > 0 && done < elements; done += Math.min(RUN, elements - done)) {
      int run = Math.min(RUN, elements - done);
      ByteBuffer data =
          bytes.read((long) (from + done) * stride, (run - 1) * stride + type.bytes());
      decode(data, run, values, done * components);
    }
    if (sparse != null) {
      int first = firstAtOrAfter(sparse.indices, from);
      int end = firstAtOrAfter(sparse.indices, from + elements);
      double[] replacements = sparse.values.read(first, end - first);
      for (int i = first; i < end; i++) {
        System.arraycopy(
            replacements,
            (i - first) * components,
            values,
            (sparse.indices[i] - from) * components,
            components);
      }
    }
    return values;
  }

  private void decode(ByteBuffer data, int elements, double[] values, int start) {
    int size = type.componentBytes();
    for (int component = 0; component < type.components; component++) {
      for (int i = 0; i < elements; i++) {
        values[start + i * type.components + component] =
            type.get(data, i * stride + component * size);
      }
    }
  }

  private static int firstAtOrAfter(int[] sorted, int value) {
    int found = Arrays.binarySearch(sorted, value);
    return found < 0 ? -found - 1 : found;
  }

  /** All the values of a scalar accessor. One that is too large for an int becomes the largest. */
  int[] toIndices() {
    int[] indices = new int[count];
    for (int from = 0; from < count; from += Math.min(RUN, count - from)) {
      double[] values = read(from, Math.min(RUN, count - from));
      for (int i = 0; i < values.length; i++) {
        indices[from + i] = (int) values[i];
      }
    }
    return indices;
  }

  /** The elements at some indices, which must ascend. */
  double[] readAt(int[] indices, int from, int elements) {
    int components = type.components;
    double[] values = new double[elements * components];
    for (int i = 0; i < elements; ) {
      int first = indices[from + i];
      int end =
          Math.min(elements, firstAtOrAfter(indices, first + Math.min(RUN, count - first)) - from);
      double[] run = read(first, indices[from + end - 1] - first + 1);
      for (; i < end; i++) {
        System.arraycopy(
            run, (indices[from + i] - first) * components, values, i * components, components);
      }
    }
    return values;
  }
}
