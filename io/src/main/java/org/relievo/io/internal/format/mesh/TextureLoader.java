package org.relievo.io.internal.format.mesh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntConsumer;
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
        String name = StringUtils.quote(reference.name());
        failures.add("the texture " + name + " is missing; put it beside the mesh");
      } else {
        users.computeIfAbsent(path, key -> new ArrayList<>()).add(reference);
      }
    }
    List<Map.Entry<Path, List<TextureReference>>> files = List.copyOf(users.entrySet());
    Map<TextureReference, Image> images = new ConcurrentHashMap<>();
    Map<Integer, String> errors = new ConcurrentSkipListMap<>();
    IntConsumer decode =
        i -> {
          try {
            Image image = TextureDecoder.decode(files.get(i).getKey());
            files.get(i).getValue().forEach(user -> images.put(user, image));
          } catch (RelievoException e) {
            errors.put(i, "left out the texture " + e.getMessage());
          }
        };
    Workers.configured().forEach(files.size(), decode);
    failures.addAll(errors.values());
    failures.stream().limit(MAX_WARNINGS).forEach(warnings::add);
    if (failures.size() > MAX_WARNINGS) {
      warnings.add("in all, " + failures.size() + " textures could not be used");
    }
    return images;
  }
}
