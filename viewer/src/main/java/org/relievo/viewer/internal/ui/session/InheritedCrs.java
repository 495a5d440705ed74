package org.relievo.viewer.internal.ui.session;

import java.util.List;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * A hidden layer may lend the others its CRS, which a command that leaves it out must then give.
 */
final class InheritedCrs {
  private InheritedCrs() {}

  /**
   * The settings under which the visible layers, opened alone, have the CRS that they have now.
   *
   * @throws RelievoException if there are none, as the layers were reprojected
   */
  static Settings makeExplicit(Settings settings, List<LayerStatus> layers) {
    List<ExportJob.ExportInput> shown =
        layers.stream()
            .filter(LayerStatus::visible)
            .map(layer -> ExportJob.ExportInput.of(layer.source()))
            .toList();
    Crs now = shown.isEmpty() ? null : shown.get(0).source().crs();
    if (now == null || shown.size() == layers.size()) {
      return settings;
    }
    if (shown.stream().allMatch(ExportJob.ExportInput::moved)) {
      throw new RelievoException(
          "what is shown is in the coordinates of a hidden layer, which no command can say; save the view, and give it to relievo render --view");
    }
    String definition =
        now.wkt() != null ? now.wkt() : now.epsg() != null ? "EPSG:" + now.epsg() : null;
    boolean lent = shown.stream().allMatch(input -> input.original().crs() == null);
    return lent && definition != null && !settings.isAdjusted(Options.CRS)
        ? settings.with(Options.CRS, definition)
        : settings;
  }
}
