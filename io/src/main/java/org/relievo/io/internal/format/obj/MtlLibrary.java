package org.relievo.io.internal.format.obj;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.mesh.MeshMaterial;
import org.relievo.io.internal.format.mesh.MeshMaterial.UvTransform;
import org.relievo.io.internal.format.mesh.ReferencedFileFinder;
import org.relievo.io.internal.format.mesh.TextureLoader;
import org.relievo.io.internal.format.mesh.TextureLoader.TextureReference;
import org.relievo.io.internal.format.mesh.UdimTiles;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.StringUtils;

/** Reads the materials in an OBJ file's MTL files. Any defect in those files is only a warning. */
final class MtlLibrary {
  private static final int MAX_FILE_BYTES = 64 << 20;

  /** What exporters write for faces that have no material. */
  private static final Set<String> PLACEHOLDERS = Set.of("", "default", "none", "(null)", "off");

  private static final Set<String> OTHER_MAPS = Set.of("bump", "norm", "disp", "decal", "refl");

  private final List<String> warnings;
  private final Map<String, MtlDefinition> definitions = new HashMap<>();
  private final Map<String, MtlDefinition> definitionsInLowerCase = new HashMap<>();
  private final Set<Path> filesRead = new HashSet<>();
  private final ReferencedFileFinder companions = new ReferencedFileFinder();
  private boolean complete = true;

  /** A material as faces use it: by its name, and on one {@linkplain UdimTiles tile}. */
  record MaterialUse(String name, int tile) {}

  private static final class MtlDefinition {
    @Nullable Integer color;
    @Nullable TextureReference texture;
    UvTransform uvTransform = UvTransform.IDENTITY;
  }

  /** Reads the files that these mtllib statements name. */
  MtlLibrary(Path mesh, Collection<String> statements, List<String> warnings) {
    this.warnings = warnings;
    List<String> missing = new ArrayList<>();
    for (String statement : statements) {
      boolean isOneName = companions.find(mesh, statement) != null;
      for (String name : isOneName ? List.of(statement) : splitNames(statement)) {
        Path path = companions.find(mesh, name);
        if (path == null) {
          missing.add(name);
        } else if (filesRead.add(path)) {
          read(path);
        }
      }
    }
    if (!missing.isEmpty()) {
      complete = false;
      warnings.add("the material file " + listed(missing) + " missing; put it beside the mesh");
    }
  }

  /** Splits an mtllib statement. Names may contain spaces, so each runs up to its .mtl. */
  private static List<String> splitNames(String statement) {
    List<String> names = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (String word : StringUtils.splitWords(statement)) {
      if (word.startsWith("#") && words.isEmpty()) {
        break;
      }
      words.add(word);
      String lowerCase = word.toLowerCase(Locale.ROOT);
      if (lowerCase.endsWith(".mtl") || lowerCase.endsWith(".mtl\"")) {
        names.add(String.join(" ", words));
        words.clear();
      }
    }
    if (!words.isEmpty()) {
      names.add(String.join(" ", words));
    }
    return names;
  }

  private static String listed(List<String> names) {
    String first = StringUtils.quote(names.get(0));
    return names.size() == 1 ? first + " is" : first + " and " + (names.size() - 1) + " more are";
  }

  private void read(Path path) {
    try (InputFile file = InputFile.open(path)) {
      if (file.size() > MAX_FILE_BYTES) {
        throw file.error("it is larger than 64 MiB, which is the limit; check that it is MTL");
      }
      TextFile text = TextFile.withContinuations(file);
      LineScanner scanner = text.newScanner();
      MtlDefinition current = new MtlDefinition();
      for (int part = 0; part < text.partCount(); part++) {
        scanner.load(part, 0);
        while (scanner.nextLine()) {
          current = parseLine(scanner, path, current);
        }
      }
    } catch (RelievoException e) {
      complete = false;
      warnings.add("left out the material file " + e.getMessage());
    }
  }

  /** Returns the definition that the next line adds to. */
  private MtlDefinition parseLine(LineScanner scanner, Path path, MtlDefinition current) {
    String keyword = scanner.word().toLowerCase(Locale.ROOT);
    switch (keyword) {
      case "newmtl" -> {
        String name = scanner.rest();
        MtlDefinition next = new MtlDefinition();
        definitions.putIfAbsent(name, next);
        definitionsInLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), next);
        return next;
      }
      case "kd" -> current.color = color(scanner);
      case "map_kd" -> parseTextureMap(scanner, path, current);
      default -> {
        if (keyword.startsWith("map_") || OTHER_MAPS.contains(keyword)) {
          parseTextureMap(scanner, path, new MtlDefinition());
        }
      }
    }
    return current;
  }

  /** Parses a Kd colour. A single value is a grey. Spectral and CIE XYZ colours give null. */
  private static @Nullable Integer color(LineScanner scanner) {
    int color = 0;
    double value = Double.NaN;
    for (int channel = 0; channel < 3; channel++) {
      value = scanner.hasWord() ? scanner.number() : value;
      if (Double.isNaN(value)) {
        return null;
      }
      color = color << 8 | (int) Math.round(255 * Math.max(0, Math.min(1, value)));
    }
    return color;
  }

  private @Nullable MtlDefinition find(String name) {
    return definitions.getOrDefault(
        name, definitionsInLowerCase.get(name.toLowerCase(Locale.ROOT)));
  }

  /** The name of the library's only material if that has a texture, and else an empty string. */
  String onlyTexturedMaterial() {
    String name = definitions.size() == 1 ? definitions.keySet().iterator().next() : "";
    MtlDefinition only = definitions.get(name);
    return only != null && only.texture != null ? name : "";
  }

  /** Whether a material's texture may differ from tile to tile. */
  boolean mayBeTiled(String name) {
    MtlDefinition found = find(name);
    return found != null && found.texture != null && UdimTiles.mayBeTiled(found.texture.name());
  }

  /** A tile's texture. One that is only named like a first tile repeats where it has no others. */
  private TextureReference textureOf(TextureReference stated, int tile) {
    if (!UdimTiles.mayBeTiled(stated.name())) {
      return stated;
    }
    String name = UdimTiles.nameOf(stated.name(), tile);
    boolean tiled =
        UdimTiles.isTemplate(stated.name()) || companions.find(stated.referrer(), name) != null;
    return tiled ? new TextureReference(stated.referrer(), name) : stated;
  }

  /** Returns the material for each use, with its texture decoded. */
  List<MeshMaterial> resolve(Collection<MaterialUse> uses) {
    List<String> undefined = new ArrayList<>();
    Map<MaterialUse, TextureReference> references = new LinkedHashMap<>();
    for (MaterialUse use : uses) {
      MtlDefinition found = find(use.name);
      if (found == null && !PLACEHOLDERS.contains(use.name.toLowerCase(Locale.ROOT))) {
        undefined.add(use.name);
      }
      if (found != null && found.texture != null) {
        references.put(use, textureOf(found.texture, use.tile));
      }
    }
    if (complete && !undefined.isEmpty()) {
      warnings.add("the material " + listed(undefined) + " used but not in the material file");
    }
    Map<TextureReference, Image> images =
        TextureLoader.load(List.copyOf(references.values()), warnings);
    List<MeshMaterial> materials = new ArrayList<>();
    for (MaterialUse use : uses) {
      MtlDefinition definition = Objects.requireNonNullElseGet(find(use.name), MtlDefinition::new);
      TextureReference reference = references.get(use);
      Image texture = reference == null ? null : images.get(reference);
      materials.add(new MeshMaterial(definition.color, texture, definition.uvTransform));
    }
    return materials;
  }

  /**
   * Parses a map statement, which has options and then a file name that may contain spaces. The
   * image belongs to the model even if it is not drawn, so no output may replace it.
   */
  private void parseTextureMap(LineScanner scanner, Path path, MtlDefinition definition) {
    float[] scale = {1, 1, 1};
    float[] offset = {0, 0, 0};
    boolean options = true;
    while (options && scanner.hasWord()) {
      int start = scanner.position();
      switch (scanner.word().toLowerCase(Locale.ROOT)) {
        case "-s" -> numbers(scanner, scale);
        case "-o" -> numbers(scanner, offset);
        case "-t", "-mm", "-bm", "-boost", "-texres" -> numbers(scanner, new float[3]);
        case "-blendu", "-blendv", "-cc", "-clamp", "-imfchan", "-type", "-colorspace" -> {
          scanner.hasWord();
          scanner.skipWord();
        }
        default -> {
          scanner.moveTo(start);
          options = false;
        }
      }
    }
    String name = scanner.rest();
    if (!name.isEmpty()) {
      Path image = companions.find(path, name);
      OverwriteGuard.protect(image == null ? List.of() : List.of(image));
      definition.texture = new TextureReference(path, name);
      definition.uvTransform = new UvTransform(scale[0], scale[1], offset[0], offset[1]);
    }
  }

  /** An option takes as many numbers as there are, up to three. */
  private static void numbers(LineScanner scanner, float[] values) {
    for (int i = 0; i < values.length && scanner.hasWord(); i++) {
      int start = scanner.position();
      float value = (float) scanner.number();
      if (!Float.isFinite(value)) {
        scanner.moveTo(start);
        return;
      }
      values[i] = value;
    }
  }
}
