package org.relievo.io.internal.format.gltf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.SrgbCurve;
import org.relievo.io.internal.image.TextureDecoder;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.Workers;

/** Decodes a glTF's colour textures, and bakes their colour factors and wrap modes into them. */
final class GltfTextures {
  /** The extensions that give a texture's image in another format, if it has no PNG or JPEG. */
  private static final List<String> OTHER_SOURCES =
      List.of("KHR_texture_basisu", "EXT_texture_webp", "EXT_texture_avif");

  /** A primitive's image, and u and v for each of its vertices with v = 0 at the bottom. */
  record MappedTexture(Image image, float[] coordinates) {}

  private record BakeKey(int image, @Nullable Integer tint, TextureWrap across, TextureWrap down) {}

  private final GltfDocument document;
  private final Map<Integer, Image> images = new ConcurrentHashMap<>();
  private final Map<BakeKey, Image> baked = new ConcurrentHashMap<>();
  private final AtomicLong bakedBytes = new AtomicLong();

  /** Decodes the images of some primitives in parallel, each only once. */
  GltfTextures(GltfDocument document, List<GltfPrimitive> primitives) {
    this.document = document;
    int[] used =
        primitives.stream()
            .mapToInt(primitive -> imageOf(primitive.material))
            .filter(image -> image >= 0)
            .distinct()
            .toArray();
    List<Supplier<Image>> decoders = Arrays.stream(used).mapToObj(this::decoderOf).toList();
    Workers.configured()
        .forEach(
            used.length,
            i -> {
              try {
                images.put(used[i], decoders.get(i).get());
              } catch (RelievoException e) {
                document.warn("left out the texture " + e.getMessage());
              }
            });
  }

  private GltfJson textureOf(GltfMaterial material) {
    return material.texture().get("index").itemOf(document.root.get("textures"));
  }

  /** The index of a material's image, or -1 if it has none. */
  private int imageOf(GltfMaterial material) {
    if (!material.texture().isPresent()) {
      return -1;
    }
    GltfJson texture = textureOf(material);
    GltfJson source = texture.get("source");
    for (String extension : OTHER_SOURCES) {
      source = source.isPresent() ? source : texture.extension(extension).get("source");
    }
    if (!source.isPresent()) {
      document.warn("left out " + texture.place() + ", which has no image in a known format");
      return -1;
    }
    return source.indexIn(document.root.get("images"));
  }

  /** Finds an image's bytes on this thread, and returns the work that any thread can do. */
  private Supplier<Image> decoderOf(int index) {
    GltfJson image = document.root.get("images").item(index);
    GltfJson uri = image.get("uri");
    if (!uri.isPresent()) {
      GltfBytes bytes = document.view(image.get("bufferView"));
      return () -> TextureDecoder.decode(image.place(), bytes.toArray());
    }
    if (GltfDocument.isEmbedded(uri)) {
      return () -> TextureDecoder.decode(image.place(), GltfDocument.embeddedBytes(uri));
    }
    try {
      Path path = document.fileOf(uri);
      return () -> TextureDecoder.decode(path);
    } catch (RelievoException e) {
      return () -> {
        throw e;
      };
    }
  }

  /** A primitive's texture, or null if it has none that can be used. Thread-safe. */
  @Nullable MappedTexture of(GltfPrimitive primitive) {
    GltfMaterial material = primitive.material;
    int index = imageOf(material);
    Image image = images.get(index);
    if (image == null) {
      return null;
    }
    double[] uv = primitive.read(material.coordinateSet(), 0, primitive.vertexCount());
    if (uv.length == 0) {
      document.warn("left the texture off triangles without texture coordinates");
      return null;
    }
    material.transform(uv);
    Arrays.setAll(uv, i -> Math.abs(uv[i]) < 1e9 ? uv[i] : 0);
    GltfJson samplerIndex = textureOf(material).get("sampler");
    GltfJson sampler =
        samplerIndex.isPresent()
            ? samplerIndex.itemOf(document.root.get("samplers"))
            : samplerIndex;
    TextureWrap across = wrap(sampler.get("wrapS"), image.width(), uv, 0);
    TextureWrap down = wrap(sampler.get("wrapT"), image.height(), uv, 1);
    float[] coordinates = new float[uv.length];
    for (int i = 0; i < uv.length; i += 2) {
      coordinates[i] = (float) across.map(uv[i]);
      coordinates[i + 1] = (float) (1 - down.map(uv[i + 1]));
    }
    boolean asItIs =
        material.isWhite() && across.total() == image.width() && down.total() == image.height();
    BakeKey key = new BakeKey(index, material.color(), across, down);
    return new MappedTexture(
        asItIs ? image : baked.computeIfAbsent(key, same -> bake(image, key)), coordinates);
  }

  private static TextureWrap wrap(GltfJson code, int size, double[] uv, int axis) {
    double min = 0;
    double max = 1;
    for (int i = axis; i < uv.length; i += 2) {
      min = Math.min(min, uv[i]);
      max = Math.max(max, uv[i]);
    }
    return TextureWrap.of(code.whole(0), size, min, max);
  }

  private Image bake(Image image, BakeKey key) {
    int width = key.across.total();
    long bytes = 4L * width * key.down.total();
    if (bakedBytes.addAndGet(bytes) > Runtime.getRuntime().maxMemory() / 2) {
      throw new OutOfMemoryError("too many tinted or extended textures");
    }
    byte[] tinted = tintTable(key.tint == null ? 0xffffff : key.tint);
    byte[] rgba = new byte[NumberUtils.arrayLength(bytes)];
    for (int at = 0; at < rgba.length; at += 4) {
      int from =
          4
              * (key.down.original(at / 4 / width) * image.width()
                  + key.across.original(at / 4 % width));
      for (int channel = 0; channel < 3; channel++) {
        rgba[at + channel] = tinted[256 * channel + (image.rgba()[from + channel] & 0xff)];
      }
      rgba[at + 3] = image.rgba()[from + 3];
    }
    return new Image(width, key.down.total(), rgba);
  }

  /** For each channel in turn, each of the 256 values multiplied by a colour in linear light. */
  private static byte[] tintTable(int tint) {
    byte[] table = new byte[3 * 256];
    for (int i = 0; i < table.length; i++) {
      double factor = SrgbCurve.decode((tint >> (16 - 8 * (i / 256)) & 0xff) / 255.0);
      table[i] =
          (byte) Math.round(255 * SrgbCurve.encode(factor * SrgbCurve.decode((i % 256) / 255.0)));
    }
    return table;
  }
}
