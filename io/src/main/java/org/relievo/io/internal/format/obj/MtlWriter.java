package org.relievo.io.internal.format.obj;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.NumberFormatter;
import org.relievo.io.internal.image.ImageFormat;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/**
 * Writes the MTL file and textures of an OBJ file. Each name includes a checksum of the content, so
 * that no file is replaced that another mesh, or an input, depends on.
 */
final class MtlWriter implements AutoCloseable {
  /** The material of faces that have none. */
  static final String NONE = "default";

  private record MtlKey(@Nullable Integer color, @Nullable Image texture) {}

  private final Path mesh;
  private final Map<MtlKey, String> names = new LinkedHashMap<>();
  private final Map<Path, OutputFile> files = new LinkedHashMap<>();

  MtlWriter(Path mesh, List<PointSource> sources) {
    this.mesh = mesh;
    for (PointSource source : sources) {
      Mesh own = source.mesh();
      for (Mesh.Patch patch : own == null ? List.<Mesh.Patch>of() : own.patches()) {
        if (patch.color() != null || patch.texture() != null) {
          names.putIfAbsent(
              new MtlKey(patch.color(), patch.texture()), "material" + (names.size() + 1));
        }
      }
    }
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  String nameOf(Mesh.Patch patch) {
    return names.getOrDefault(new MtlKey(patch.color(), patch.texture()), NONE);
  }

  /** Writes the files without committing them, and returns the name of the material file. */
  String write(Workers workers) {
    ByteArrayBuilder text = new ByteArrayBuilder();
    names.forEach(
        (material, name) -> {
          text.put("newmtl " + name + "\n");
          if (material.color() != null) {
            text.put("Kd");
            for (int shift = 16; shift >= 0; shift -= 8) {
              text.put(' ');
              NumberFormatter.putRounded((material.color() >> shift & 0xff) / 255.0, 6, text);
            }
            text.put('\n');
          }
          if (material.texture() != null) {
            text.put("map_Kd " + writeTexture(material.texture(), workers) + "\n");
          }
        });
    String name = nameFor(text.array(), text.size(), ".mtl");
    text.drainTo(create(name));
    return name;
  }

  private String writeTexture(Image image, Workers workers) {
    String name = nameFor(image.rgba(), image.rgba().length, "-" + image.width() + ".png");
    if (!files.containsKey(mesh.resolveSibling(name))) {
      boolean alpha = false;
      for (int i = 3; i < image.rgba().length && !alpha; i += 4) {
        alpha = image.rgba()[i] != -1;
      }
      ImageFormat.PNG.write(image, alpha, create(name), workers);
    }
    return name;
  }

  private OutputFile create(String name) {
    OutputFile file = OutputFile.create(mesh.resolveSibling(name));
    files.put(file.path(), file);
    return file;
  }

  /** Names a file after the mesh and a checksum, without spaces, which many readers stop at. */
  private String nameFor(byte[] content, int length, String ending) {
    CRC32 checksum = new CRC32();
    checksum.update(content, 0, length);
    String name = String.valueOf(mesh.getFileName());
    String stem = name.replaceFirst("\\.[^.]*$", "").replaceAll("[^\\p{L}\\p{N}]+", "_");
    return String.format(Locale.ROOT, "%s-%08x%s", stem, checksum.getValue(), ending);
  }

  void commit() {
    files.values().forEach(OutputFile::commit);
  }

  @Override
  public void close() {
    files.values().forEach(OutputFile::close);
  }
}
