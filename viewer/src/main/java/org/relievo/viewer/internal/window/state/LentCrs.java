package org.relievo.viewer.internal.window.state;

import java.util.List;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * A hidden layer may lend the others its CRS, which a command that leaves it out must then give.
 */
final class LentCrs {
  private LentCrs() {}

  /**
   * The settings under which the visible layers, opened alone, have the CRS that they have now.
   *
   * @throws RelievoException if there are none, as the layers were reprojected
   */
  static Settings stated(Settings settings, List<Layer> layers) {
    List<ExportJob.Input> shown =
        layers.stream()
            .filter(Layer::visible)
            .map(layer -> ExportJob.Input.of(layer.source()))
            .toList();
    Crs now = shown.isEmpty() ? null : shown.get(0).source().crs();
    if (now == null || shown.size() == layers.size()) {
      return settings;
    }
    if (shown.stream().allMatch(ExportJob.Input::moved)) {
      throw new RelievoException(
          "what is shown is in the coordinates of a hidden layer, which no command can say; save the view, and give it to relievo render --view");
    }
    String definition =
        now.wkt() != null ? now.wkt() : now.epsg() != null ? "EPSG:" + now.epsg() : null;
    boolean lent = shown.stream().allMatch(input -> input.origin().crs() == null);
    return lent && definition != null && !settings.isAdjusted(Table.CRS)
        ? settings.with(Table.CRS, definition)
        : settings;
  }
}
