package org.relievo.io.internal.format.gltf;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.mesh.ReferencedFileFinder;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/** An open glTF or GLB: its JSON, and the buffers and files that this refers to. */
final class GltfDocument implements AutoCloseable {
  private static final int MAGIC = 0x46546c67;
  private static final int JSON_CHUNK = 0x4e4f534a;
  private static final int BINARY_CHUNK = 0x004e4942;
  private static final int HEADER_BYTES = 12;
  private static final int CHUNK_HEADER_BYTES = 8;
  private static final int MAX_JSON_BYTES = 1 << 30;
  private static final int MAX_WARNINGS = 12;
  private static final Pattern NETWORK_ADDRESS =
      Pattern.compile("(?i)(?!file:)[a-z][a-z0-9+.-]+://|//|\\\\\\\\");

  /**
   * Extensions that are read, that are refused where they are used, or that change only shading.
   */
  private static final Pattern KNOWN_EXTENSION =
      Pattern.compile(
          "KHR_materials_\\w+|KHR_lights_punctual|KHR_texture_(transform|basisu)|EXT_texture_(webp|avif)"
              + "|KHR_mesh_quantization|(EXT|KHR)_meshopt_compression|EXT_mesh_gpu_instancing"
              + "|KHR_draco_mesh_compression|CESIUM_RTC");

  final InputFile file;
  final GltfJson root;
  final boolean isBinary;
  private final Map<Path, InputFile> bufferFiles = new HashMap<>();
  private final Map<Integer, GltfBytes> buffers = new HashMap<>();
  private final Map<Integer, GltfBytes> views = new HashMap<>();
  private final ReferencedFileFinder finder = new ReferencedFileFinder();
  private final Set<String> warnings = new TreeSet<>();
  private GltfBytes binaryChunk = GltfBytes.EMPTY;

  GltfDocument(InputFile file) {
    this.file = file;
    isBinary = hasMagic(file.head());
    GltfBytes json = isBinary ? readChunks() : GltfBytes.of(file);
    if (json.length() > MAX_JSON_BYTES) {
      throw file.error("the glTF's JSON is over the limit of 1 GiB; export it as GLB");
    }
    root = new GltfJson(file, "", JsonTree.readWithEmbeddedData(file.path(), json.toArray()));
    checkVersionAndExtensions();
  }

  static boolean hasMagic(byte[] head) {
    return head.length >= 4
        && ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt() == MAGIC;
  }

  /** Finds a GLB's binary chunk, and returns its JSON chunk. */
  private GltfBytes readChunks() {
    ByteBuffer header = file.read(0, HEADER_BYTES + CHUNK_HEADER_BYTES);
    if (header.getInt(4) == 1) {
      throw versionOne();
    }
    if (header.getInt(4) != 2 || header.getInt(16) != JSON_CHUNK) {
      throw file.error("the GLB's header is damaged; copy or export it again");
    }
    long length = Integer.toUnsignedLong(header.getInt(12));
    long next = header.limit() + length;
    if (next > file.size()) {
      throw file.error("the GLB is cut off before any geometry; copy or download it again");
    }
    if (next + CHUNK_HEADER_BYTES <= file.size()) {
      ByteBuffer chunk = file.read(next, CHUNK_HEADER_BYTES);
      long bytes = chunk.getInt(4) == BINARY_CHUNK ? Integer.toUnsignedLong(chunk.getInt(0)) : 0;
      binaryChunk = GltfBytes.of(file).slice(next + CHUNK_HEADER_BYTES, bytes);
    }
    return GltfBytes.of(file).slice(header.limit(), length);
  }

  private RelievoException versionOne() {
    return file.error(
        "is glTF 1.0, which Relievo does not read; convert it with: gltf-pipeline -i IN -o OUT.glb");
  }

  private void checkVersionAndExtensions() {
    if (root.get("geometricError").isPresent()) {
      throw file.error("is a 3D Tiles tileset, which Relievo does not read; open its GLB files");
    }
    String version = root.get("asset").get("version").text();
    if (version.startsWith("1") || !root.get("meshes").keys().isEmpty()) {
      throw versionOne();
    }
    if (!version.isEmpty() && !version.startsWith("2")) {
      throw file.error(
          "is glTF "
              + StringUtils.quote(version)
              + ", which Relievo does not read; export it as glTF 2.0");
    }
    for (GltfJson required : root.get("extensionsRequired").items()) {
      if (!KNOWN_EXTENSION.matcher(required.text()).matches()) {
        throw file.error(
            "needs the glTF extension "
                + StringUtils.printable(required.text(), 80)
                + ", which Relievo does not read; export it again without that");
      }
    }
  }

  /** As much of a buffer view as the file holds, decompressed. */
  GltfBytes view(GltfJson index) {
    int number = index.indexIn(root.get("bufferViews"));
    return views.computeIfAbsent(number, key -> openView(root.get("bufferViews").item(key)));
  }

  private GltfBytes openView(GltfJson view) {
    GltfJson packed = view.extension("EXT_meshopt_compression");
    packed = packed.isPresent() ? packed : view.extension("KHR_meshopt_compression");
    GltfJson stored = packed.isPresent() ? packed : view;
    GltfBytes buffer =
        buffers.computeIfAbsent(
            stored.get("buffer").indexIn(root.get("buffers")), this::openBuffer);
    long length = stored.get("byteLength").whole();
    GltfBytes bytes = buffer.slice(stored.get("byteOffset").whole(0), length);
    if (bytes.length() < length) {
      warn("the file or its buffer is cut off; what is complete is read");
    }
    if (!packed.isPresent()) {
      return bytes;
    }
    byte[] decoded = bytes.length() < length ? new byte[0] : MeshoptDecoder.decode(packed, bytes);
    if (decoded == null) {
      warn("left out some meshopt data that is damaged");
    }
    return decoded == null ? GltfBytes.EMPTY : GltfBytes.of(decoded);
  }

  private GltfBytes openBuffer(int index) {
    GltfJson uri = root.get("buffers").item(index).get("uri");
    if (!uri.isPresent()) {
      return index == 0 ? binaryChunk : GltfBytes.EMPTY;
    }
    try {
      return isEmbedded(uri)
          ? GltfBytes.of(embeddedBytes(uri))
          : GltfBytes.of(bufferFiles.computeIfAbsent(fileOf(uri), InputFile::open));
    } catch (RelievoException e) {
      throw file.error("cannot read the buffer " + e.getMessage());
    }
  }

  static boolean isEmbedded(GltfJson uri) {
    return uri.text().regionMatches(true, 0, "data:", 0, 5);
  }

  /** The content of a data URI. An error starts with its place, and not with the glTF's name. */
  static byte[] embeddedBytes(GltfJson uri) {
    String text = uri.text();
    int comma = text.indexOf(',');
    String data = text.substring(comma + 1);
    try {
      data = data.indexOf('%') < 0 ? data : percentDecoded(data, StandardCharsets.ISO_8859_1);
      return text.startsWith(";base64", comma - 7)
          ? Base64.getDecoder().decode(data.indexOf('\n') < 0 ? data : data.replaceAll("\\s", ""))
          : data.getBytes(StandardCharsets.ISO_8859_1);
    } catch (IllegalArgumentException e) {
      throw new RelievoException(uri.place() + ": its data is damaged; export the file again", e);
    }
  }

  private static String percentDecoded(String text, Charset charset) {
    return URLDecoder.decode(text.replace("+", "%2B"), charset);
  }

  /** The file that a URI names, relative to the glTF. An error starts with the URI. */
  Path fileOf(GltfJson uri) {
    String name = uri.text();
    if (NETWORK_ADDRESS.matcher(name).lookingAt()) {
      throw new RelievoException(
          StringUtils.quote(name.split("[?#]", 2)[0])
              + ": is a network address, which Relievo does not follow from a model; download it, and give its file name in the glTF");
    }
    Path found = null;
    try {
      found = find(percentDecoded(name, StandardCharsets.UTF_8));
    } catch (IllegalArgumentException e) {
      // Some exporters do not encode names, so a percent sign may stand for itself.
    }
    found = found != null ? found : find(name);
    if (found == null) {
      throw new RelievoException(StringUtils.quote(name) + ": is missing; put it beside the glTF");
    }
    return found;
  }

  /** Of an absolute path only the file name is used, since any file would pass for a buffer. */
  private @Nullable Path find(String name) {
    String path = name.replace('\\', '/').replace("\"", "");
    boolean absolute = path.startsWith("/") || path.indexOf(':') == 1 || path.startsWith("file:");
    return finder.find(file.path(), absolute ? path.substring(path.lastIndexOf('/') + 1) : path);
  }

  /** The size of the file and of the buffer files that have been opened. */
  long storedBytes() {
    return file.size() + bufferFiles.values().stream().mapToLong(InputFile::size).sum();
  }

  synchronized void warn(String warning) {
    warnings.add(warning);
  }

  /** The warnings so far, sorted so that they do not depend on the order of threads. */
  synchronized List<String> warnings() {
    List<String> first = new ArrayList<>(warnings.stream().limit(MAX_WARNINGS).toList());
    if (warnings.size() > MAX_WARNINGS) {
      first.add("in all, the file has " + warnings.size() + " defects");
    }
    return first;
  }

  @Override
  public void close() {
    bufferFiles.values().forEach(InputFile::close);
    file.close();
  }
}
