package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * What the window shows about an open layer, at one moment.
 *
 * @param id the id of its {@link Layer}
 * @param source in the scene's CRS; its name, format, attributes, CRS and mesh are quick to ask for
 * @param file the source of the whole file, which is the same unless the layer is one of its scans
 * @param points an estimate until it is loaded
 * @param bounds in file coordinates; null until it is loaded
 * @param state in a few words, such as "Indexed in memory"
 */
public record LayerStatus(
    int id,
    ViewInput input,
    PointSource source,
    PointSource file,
    long points,
    @Nullable BoundingBox bounds,
    String state,
    List<String> warnings) {
  public boolean visible() {
    return input.visible();
  }

  /** Its scan, if it is one of several in its file; otherwise null. */
  @SuppressWarnings("ReferenceEquality") // Comparing two meshes by value would be slow.
  public @Nullable Scan scan() {
    return source == file ? null : Scans.of(source).get(0);
  }

  /** The name of its scan, or else of its file. */
  public String name() {
    Scan scan = scan();
    return scan == null ? input.name() : scan.name();
  }

  /** The layers in order, with the scans of each file together. */
  public static List<List<LayerStatus>> byFile(List<LayerStatus> layers) {
    List<List<LayerStatus>> files = new ArrayList<>();
    PointSource last = null;
    for (LayerStatus layer : layers) {
      if (layer.scan() == null || !layer.file.equals(last)) {
        files.add(new ArrayList<>());
      }
      files.get(files.size() - 1).add(layer);
      last = layer.file;
    }
    return files;
  }

  /** The inputs of a view that shows and hides what these layers do. */
  public static List<ViewInput> inputsOf(List<LayerStatus> layers) {
    List<ViewInput> inputs = new ArrayList<>();
    for (List<LayerStatus> file : byFile(layers)) {
      boolean visible = file.stream().anyMatch(LayerStatus::visible);
      Map<String, Boolean> scans = new LinkedHashMap<>();
      for (LayerStatus layer : file) {
        List<Scan> own = Scans.of(layer.source);
        if (own.size() == 1) {
          scans.put(own.get(0).name(), layer.visible() || !visible);
        }
      }
      inputs.add(file.get(0).input.withVisible(visible).withScansVisible(scans));
    }
    return inputs;
  }
}
