package org.relievo.io.internal.format.gltf;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds small glTF files. JSON is written with single quotes, and views are numbered in order. */
final class GltfBuilder {
  private final ByteArrayOutputStream binary = new ByteArrayOutputStream();
  private final List<String> views = new ArrayList<>();
  private final List<String> accessors = new ArrayList<>();

  /** Numbers in one of glTF's component types. */
  static byte[] pack(int type, double... values) {
    int size = type <= 5121 ? 1 : type <= 5123 ? 2 : 4;
    ByteBuffer bytes = ByteBuffer.allocate(size * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      switch (size) {
        case 1 -> bytes.put((byte) (int) value);
        case 2 -> bytes.putShort((short) (int) value);
        default -> bytes.putInt(type == 5126 ? Float.floatToIntBits((float) value) : (int) value);
      }
    }
    return bytes.array();
  }

  /** Adds a view. In its JSON, RANGE stands for the keys that locate the bytes. */
  GltfBuilder view(byte[] bytes, String json) {
    views.add(
        json.replace(
            "RANGE", "'buffer':0,'byteOffset':" + binary.size() + ",'byteLength':" + bytes.length));
    binary.writeBytes(Arrays.copyOf(bytes, (bytes.length + 3) / 4 * 4));
    return this;
  }

  GltfBuilder view(byte[] bytes) {
    return view(bytes, "{RANGE}");
  }

  /** Adds an accessor to the last view. */
  GltfBuilder accessor(int type, int components, int count, String more) {
    accessors.add(
        "{'bufferView':%d,'componentType':%d,'type':'%s','count':%d%s}"
            .formatted(
                views.size() - 1,
                type,
                components == 1 ? "SCALAR" : "VEC" + components,
                count,
                more));
    return this;
  }

  GltfBuilder accessor(String json) {
    accessors.add(json);
    return this;
  }

  GltfBuilder floats(int components, double... values) {
    return view(pack(5126, values)).accessor(5126, components, values.length / components, "");
  }

  GltfBuilder indices(double... values) {
    return view(pack(5123, values)).accessor(5123, 1, values.length, "");
  }

  byte[] buffer() {
    return binary.toByteArray();
  }

  String json(String uri, String rest) {
    return "{'asset':{'version':'2.0'},'buffers':[{%s'byteLength':%d}],'bufferViews':%s,'accessors':%s,%s}"
        .formatted(
            uri.isEmpty() ? "" : "'uri':'" + uri + "',", binary.size(), views, accessors, rest)
        .replace('\'', '"');
  }

  byte[] glb(String rest) {
    String text = json("", rest);
    byte[] json = (text + " ".repeat(-text.length() & 3)).getBytes(StandardCharsets.UTF_8);
    ByteBuffer glb =
        ByteBuffer.allocate(28 + json.length + binary.size()).order(ByteOrder.LITTLE_ENDIAN);
    glb.putInt(0x46546c67).putInt(2).putInt(glb.capacity()).putInt(json.length).putInt(0x4e4f534a);
    return glb.put(json).putInt(binary.size()).putInt(0x4e4942).put(buffer()).array();
  }

  /** The JSON of one mesh with these primitives. */
  static String mesh(String primitives) {
    return "'meshes':[{'primitives':[" + primitives + "]}]";
  }
}
