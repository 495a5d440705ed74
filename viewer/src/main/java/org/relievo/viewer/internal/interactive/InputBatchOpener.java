package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.InputPlacement;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.format.geotiff.DemSurfaces;
import org.relievo.io.internal.util.Progress;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** Opens several inputs, and brings them into one CRS with the layers that stay open. */
final class InputBatchOpener {
  /**
   * The result of opening the inputs.
   *
   * @param sources one for each input that opened
   * @param aligned each source, new or staying, mapped to its version in the scene's CRS
   */
  record OpenedInputs(
      List<ViewInput> inputs,
      List<PointSource> sources,
      Map<PointSource, PointSource> aligned,
      List<RuntimeException> failures) {}

  private InputBatchOpener() {}

  @SuppressWarnings("IdentityHashMapUsage") // Two sources may be equal, and yet two layers.
  static OpenedInputs open(
      BiFunction<ViewInput, Settings, PointSource> opener,
      List<ViewInput> inputs,
      List<PointSource> staying,
      Settings settings,
      Progress progress) {
    OpenedInputs opened =
        new OpenedInputs(
            new ArrayList<>(), new ArrayList<>(), new IdentityHashMap<>(), new ArrayList<>());
    try {
      for (int i = 0; i < inputs.size(); i++) {
        progress.report("Opening", i, inputs.size());
        try {
          opened.sources.add(opener.apply(inputs.get(i), settings));
          opened.inputs.add(inputs.get(i));
        } catch (RelievoException e) {
          opened.failures.add(e);
        }
      }
      List<PointSource> surfaces = DemSurfaces.of(List.copyOf(opened.sources), staying);
      opened.sources.clear();
      opened.sources.addAll(surfaces);
      List<PointSource> all = new ArrayList<>(staying);
      all.addAll(opened.sources);
      List<PointSource> aligned = InputPlacement.unify(all, settings.get(Options.CRS).orElse(null));
      for (int i = 0; i < all.size(); i++) {
        opened.aligned.put(all.get(i), aligned.get(i));
        // Finding the scans may read the file, which the window's thread must not.
        Scans.of(aligned.get(i));
      }
      progress.report("Opening", 1, 1);
      return opened;
    } catch (RuntimeException | Error e) {
      opened.sources.forEach(PointSource::close);
      throw e;
    }
  }
}
