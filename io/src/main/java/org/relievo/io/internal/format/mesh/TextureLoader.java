package org.relievo.io.internal.format.mesh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.TextureDecoder;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;

/** Finds a mesh's texture files and decodes them in parallel, each only once. */
public final class TextureLoader {
  private static final int MAX_WARNINGS = 10;

  /** A reference to a texture: the file that names it, and the name. */
  public record TextureReference(Path referrer, String name) {}

  private TextureLoader() {}

  /** Returns the images that could be read, and adds warnings for the others. */
  public static Map<TextureReference, Image> load(
      List<TextureReference> references, List<String> warnings) {
    if (references.isEmpty()) {
      return Map.of();
    }
    Set<String> failures = new LinkedHashSet<>();
    Map<Path, List<TextureReference>> users = new LinkedHashMap<>();
    ReferencedFileFinder companions = new ReferencedFileFinder();
    for (TextureReference reference : new LinkedHashSet<>(references)) {
      Path path = companions.find(reference.referrer(), reference.name());
      if (path == null) {
        failures.add(
            "the texture "
                + StringUtils.quote(reference.name())
                + " is missing; put it beside the mesh");
      } else {
        users.computeIfAbsent(path, key -> new ArrayList<>()).add(reference);
      }
    }
    List<Path> paths = List.copyOf(users.keySet());
    DecodedTexture[] decoded = new DecodedTexture[paths.size()];
    Workers.configured().forEach(paths.size(), i -> decoded[i] = decode(paths.get(i)));
    Map<TextureReference, Image> images = new HashMap<>();
    for (int i = 0; i < decoded.length; i++) {
      Image image = decoded[i].image();
      if (image == null) {
        failures.add(decoded[i].failure());
      } else {
        users.getOrDefault(paths.get(i), List.of()).forEach(user -> images.put(user, image));
      }
    }
    failures.stream().limit(MAX_WARNINGS).forEach(warnings::add);
    if (failures.size() > MAX_WARNINGS) {
      warnings.add("in all, " + failures.size() + " textures could not be used");
    }
    return images;
  }

  private record DecodedTexture(@Nullable Image image, String failure) {}

  private static DecodedTexture decode(Path path) {
    try {
      return new DecodedTexture(TextureDecoder.decode(path), "");
    } catch (RelievoException e) {
      return new DecodedTexture(null, "left out the texture " + e.getMessage());
    }
  }
}
