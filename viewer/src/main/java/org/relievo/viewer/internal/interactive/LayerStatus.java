package org.relievo.viewer.internal.interactive;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * What the window shows about an open layer, at one moment.
 *
 * @param id the id of its {@link Layer}
 * @param source in the scene's CRS; its name, format, attributes, CRS and mesh are quick to ask for
 * @param points an estimate until it is loaded
 * @param bounds in file coordinates; null until it is loaded
 * @param state in a few words, such as "Indexed in memory"
 */
public record LayerStatus(
    int id,
    ViewInput input,
    PointSource source,
    long points,
    @Nullable BoundingBox bounds,
    String state,
    List<String> warnings) {
  public boolean visible() {
    return input.visible();
  }
}
