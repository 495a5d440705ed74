package org.relievo.viewer.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.format.ExportFormat;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.FeatureContext;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.features.StatisticalOutlierFilter;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.scene.DegreeCoordinates;
import org.relievo.viewer.internal.scene.Scene;

/**
 * The work on neighbours that comes before a conversion: outliers go, and then the rest get their
 * normals and features.
 *
 * @param sigmas the limit for outliers in standard deviations, or 0 to keep them
 */
public record NeighborhoodAnalysis(FeatureRequest featureRequest, double sigmas) {
  /** Analyses the sources, and writes and commits the file. */
  public Conversion.ConversionResult write(
      Conversion conversion,
      List<PointSource> sources,
      Settings settings,
      ExportFormat format,
      OutputFile file,
      Consumer<List<String>> review) {
    List<ExportJob.ExportInput> inputs = sources.stream().map(ExportJob.ExportInput::of).toList();
    if (featureRequest.attributeNames().isEmpty() && sigmas == 0) {
      return conversion.write(inputs, format, file, review);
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
    FeatureContext featureContext =
        new FeatureContext(
            sources,
            conversion.filter(),
            scene.frame()::apply,
            scene.frame().yUp(),
            settings.get(Options.MEMORY),
            conversion.workers(),
            conversion.progress());
    PointMask outliers =
        sigmas == 0
            ? PointMask.NONE
            : StatisticalOutlierFilter.find(featureContext, featureRequest.neighbors(), sigmas);
    if (featureRequest.attributeNames().isEmpty()) {
      return conversion.write(inputs, outliers, format, file, reviewAll);
    }
    try (DerivedSources derived = DerivedSources.of(featureContext, featureRequest, outliers)) {
      List<ExportJob.ExportInput> enriched = new ArrayList<>();
      for (int i = 0; i < inputs.size(); i++) {
        ExportJob.ExportInput input = inputs.get(i);
        enriched.add(
            new ExportJob.ExportInput(derived.sources().get(i), input.original(), input.moved()));
      }
      return conversion.write(enriched, outliers, format, file, reviewAll);
    }
  }

  /** The scene, laid flat if it is in degrees. */
  public static Scene inOneUnit(Scene scene, Workers workers, Progress progress) {
    Unit unit = scene.frame().unit();
    boolean mayBeDegrees = unit == null ? !scene.frame().yUp() && isNeedle(scene) : unit.isAngle();
    return mayBeDegrees ? DegreeCoordinates.flatten(scene, workers, progress) : scene;
  }

  /** Reads only until the points so far are not one, which for most scans is one part. */
  private static boolean isNeedle(Scene scene) {
    BoundsBuilder bounds = new BoundsBuilder();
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
        if (!bounds.isEmpty()
            && bounds.max(2) - bounds.min(2) <= DegreeCoordinates.NEEDLE_ASPECT * width) {
          return false;
        }
      }
    }
    return !bounds.isEmpty();
  }
}
