package org.relievo.io.internal.mesh;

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
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.image.TextureDecoder;
import org.relievo.io.internal.text.Words;

/** Finds and decodes a mesh's textures on all cores, each file once. */
public final class Textures {
  private static final int MAX_WARNINGS = 10;

  /** A texture by the name that a file gives it. */
  public record Reference(Path referrer, String name) {}

  private Textures() {}

  /** The images that could be read. The others are warned of. */
  public static Map<Reference, Image> load(List<Reference> references, List<String> warnings) {
    if (references.isEmpty()) {
      return Map.of();
    }
    Set<String> failures = new LinkedHashSet<>();
    Map<Path, List<Reference>> users = new LinkedHashMap<>();
    CompanionFiles companions = new CompanionFiles();
    for (Reference reference : new LinkedHashSet<>(references)) {
      Path path = companions.find(reference.referrer(), reference.name());
      if (path == null) {
        failures.add(
            "the texture " + Words.quote(reference.name()) + " is missing; put it beside the mesh");
      } else {
        users.computeIfAbsent(path, key -> new ArrayList<>()).add(reference);
      }
    }
    List<Path> paths = List.copyOf(users.keySet());
    Decoded[] decoded = new Decoded[paths.size()];
    Workers.allCores().forEach(paths.size(), i -> decoded[i] = decode(paths.get(i)));
    Map<Reference, Image> images = new HashMap<>();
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

  private record Decoded(@Nullable Image image, String failure) {}

  private static Decoded decode(Path path) {
    try {
      return new Decoded(TextureDecoder.decode(path), "");
    } catch (RelievoException e) {
      return new Decoded(null, "left out the texture " + e.getMessage());
    }
  }
}
