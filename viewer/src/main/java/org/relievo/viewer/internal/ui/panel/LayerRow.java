package org.relievo.viewer.internal.ui.panel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.viewer.internal.interactive.LayerStatus;

/**
 * A row of the layer list: one layer, or a file that stands for the scans listed under it.
 *
 * @param isGroup whether it is such a file
 */
record LayerRow(List<LayerStatus> layers, boolean isGroup) {
  static List<LayerRow> allOf(List<LayerStatus> layers) {
    List<LayerRow> rows = new ArrayList<>();
    for (List<LayerStatus> file : LayerStatus.byFile(layers)) {
      if (file.get(0).scan() != null) {
        rows.add(new LayerRow(file, true));
      }
      file.forEach(layer -> rows.add(new LayerRow(List.of(layer), false)));
    }
    return rows;
  }

  /** Identifies the row while others come and go. */
  int key() {
    return 2 * layers.get(0).id() + (isGroup ? 1 : 0);
  }

  /** Whether it is a scan under a file's row. */
  boolean isNested() {
    return !isGroup && layers.get(0).scan() != null;
  }

  String name() {
    return isGroup ? layers.get(0).input().name() : layers.get(0).name();
  }

  PointSource source() {
    return isGroup ? layers.get(0).file() : layers.get(0).source();
  }

  /** Whether any of its layers is visible. */
  boolean isVisible() {
    return layers.stream().anyMatch(LayerStatus::visible);
  }

  long points() {
    return layers.stream().mapToLong(LayerStatus::points).sum();
  }

  /** In file coordinates; null until all its layers are loaded. */
  @Nullable BoundingBox bounds() {
    BoundsBuilder all = new BoundsBuilder();
    for (LayerStatus layer : layers) {
      BoundingBox box = layer.bounds();
      if (box == null) {
        return null;
      }
      all.add(box);
    }
    return all.build();
  }

  /** The state of a layer that is still loading, if there is one. */
  String state() {
    return layers.stream()
        .filter(layer -> layer.bounds() == null)
        .findFirst()
        .orElse(layers.get(0))
        .state();
  }

  /** A file's warnings are listed under its own row, and not under each scan. */
  List<String> warnings() {
    return isNested() ? List.of() : layers.get(0).warnings();
  }
}
