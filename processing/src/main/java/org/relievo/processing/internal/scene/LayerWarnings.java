package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relievo.io.internal.source.Scan;

/** Collects warnings about a scene's layers, and gives each once for all the scans of a file. */
public final class LayerWarnings {
  private record FileWarning(int file, String text) {}

  private final Scene scene;
  private final int[] files;
  private final Map<FileWarning, List<Layer>> warned = new LinkedHashMap<>();

  public LayerWarnings(Scene scene) {
    this.scene = scene;
    files = scene.fileNumbers();
  }

  /** Adds a warning, without a name, about the layer at an index. */
  public void add(int layer, String text) {
    warned
        .computeIfAbsent(new FileWarning(files[layer], text), key -> new ArrayList<>())
        .add(scene.layer(layer));
  }

  /** The warnings, each after the name of its file, and of its scans unless it is about all. */
  public List<String> messages() {
    int[] sizes = new int[files.length];
    for (int file : files) {
      sizes[file]++;
    }
    List<String> messages = new ArrayList<>();
    warned.forEach(
        (warning, layers) -> {
          Scan first = layers.size() == sizes[warning.file] ? null : layers.get(0).scan();
          String more = layers.size() > 1 ? " and " + (layers.size() - 1) + " more" : "";
          String scans = first == null ? "" : " (" + first.name() + more + ")";
          messages.add(layers.get(0).name() + scans + ": " + warning.text);
        });
    return messages;
  }
}
