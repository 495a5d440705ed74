package org.relievo.viewer.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.Outliers;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.features.Surroundings;
import org.relievo.processing.internal.features.Wanted;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.summary.Bounds;
import org.relievo.viewer.internal.scene.Degrees;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * The work on neighbours that comes before a conversion: outliers go, and then the rest get their
 * normals and features.
 *
 * @param sigmas the limit for outliers in standard deviations, or 0 to keep them
 */
public record Analysis(Wanted wanted, double sigmas) {
  /** Analyses the sources, and writes and commits the file. */
  public Conversion.Result write(
      Conversion conversion,
      List<PointSource> sources,
      Settings settings,
      Target target,
      OutputFile file,
      Consumer<List<String>> review) {
    List<ExportJob.Input> inputs = sources.stream().map(ExportJob.Input::of).toList();
    if (wanted.names().isEmpty() && sigmas == 0) {
      return conversion.write(inputs, target, file, review);
    }
    Scene scene =
        inOneUnit(Scene.of(sources, settings), conversion.workers(), conversion.progress());
    Consumer<List<String>> reviewAll =
        warnings -> {
          List<String> all = new ArrayList<>(warnings);
          if (scene.doubt() != null) {
            all.add(scene.name() + ": " + scene.doubt());
          }
          review.accept(all);
        };
    Surroundings surroundings =
        new Surroundings(
            sources,
            conversion.filter(),
            scene.frame()::apply,
            scene.frame().yUp(),
            settings.get(Table.MEMORY),
            conversion.workers(),
            conversion.progress()::report);
    PointMask outliers =
        sigmas == 0 ? PointMask.NONE : Outliers.find(surroundings, wanted.neighbours(), sigmas);
    if (wanted.names().isEmpty()) {
      return conversion.write(inputs, outliers, target, file, reviewAll);
    }
    try (DerivedSources derived = DerivedSources.of(surroundings, wanted, outliers)) {
      List<ExportJob.Input> enriched = new ArrayList<>();
      for (int i = 0; i < inputs.size(); i++) {
        ExportJob.Input input = inputs.get(i);
        enriched.add(new ExportJob.Input(derived.sources().get(i), input.origin(), input.moved()));
      }
      return conversion.write(enriched, outliers, target, file, reviewAll);
    }
  }

  /** The scene, laid flat if it is in degrees. */
  public static Scene inOneUnit(Scene scene, Workers workers, Progress progress) {
    Unit unit = scene.frame().unit();
    boolean mayBeDegrees = unit == null ? !scene.frame().yUp() && isNeedle(scene) : unit.isAngle();
    return mayBeDegrees ? Degrees.flatten(scene, workers, progress) : scene;
  }

  /** Reads only until the points so far are not one, which for most scans is one part. */
  private static boolean isNeedle(Scene scene) {
    Bounds bounds = new Bounds();
    for (PointSource source : scene.layers()) {
      PointSource.Reader reader = source.reader(List.of());
      for (int part = 0; part < source.partCount(); part++) {
        reader.read(
            part,
            batch -> {
              PointFilter.dropNonFinite(batch);
              bounds.add(batch);
            });
        double width = Math.max(bounds.max(0) - bounds.min(0), bounds.max(1) - bounds.min(1));
        if (!bounds.isEmpty() && bounds.max(2) - bounds.min(2) <= Degrees.NEEDLE_ASPECT * width) {
          return false;
        }
      }
    }
    return !bounds.isEmpty();
  }
}
