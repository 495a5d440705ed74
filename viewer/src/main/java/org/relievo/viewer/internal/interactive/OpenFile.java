package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.source.Scan;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * One input in the window, and what its {@link OpenLayer}s share: the source, its reprojection and
 * its warnings. It has a layer for each of its scans, or else just one. Only the window's thread
 * may use it.
 */
final class OpenFile {
  /** The source as it was opened, before any reprojection. */
  final PointSource original;

  /** Those of its layers that have not been closed. */
  final List<OpenLayer> layers = new ArrayList<>();

  ViewInput input;

  /** The whole source, in the scene's coordinate system. */
  PointSource source;

  /** The source of each layer, in the scene's coordinate system. */
  List<PointSource> layerSources;

  /** The warnings as they were when a layer last loaded, which include the earlier layers'. */
  List<String> warnings = List.of();

  /** A file whose layers have consecutive ids. */
  OpenFile(ViewInput input, PointSource original, int firstId) {
    this.input = input;
    this.original = original;
    source = original;
    layerSources = Scans.split(original);
    List<String> hidden = input.hiddenScans();
    for (PointSource each : layerSources) {
      List<Scan> scans = Scans.of(each);
      boolean visible =
          input.visible() && (scans.size() != 1 || !hidden.contains(scans.get(0).name()));
      layers.add(new OpenLayer(firstId + layers.size(), this, layers.size(), visible));
    }
  }

  @SuppressWarnings("ReferenceEquality") // Only the same object surely has the same points.
  void setSource(PointSource aligned) {
    if (aligned != source) {
      source = aligned;
      layerSources = Scans.split(aligned);
    }
  }

  /** Forgets a layer. If that was one of several scans, a saved view hides it. */
  void drop(OpenLayer layer) {
    layers.remove(layer);
    Scan scan = layer.status().scan();
    if (scan != null) {
      input = input.withScansVisible(Map.of(scan.name(), false));
    }
  }
}
