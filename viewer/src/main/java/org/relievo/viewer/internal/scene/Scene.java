package org.relievo.viewer.internal.scene;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.viewer.internal.options.Choices.UpAxis;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * Sources that are shown together. Each is a layer, known by its place in the list.
 *
 * @param doubt a warning about the frame, or null
 */
public record Scene(
    List<PointSource> layers,
    PointFilter filter,
    @Nullable Crs crs,
    WorkingFrame frame,
    @Nullable String doubt) {

  /** A scene in degrees still needs {@link DegreeCoordinates#flatten}. */
  public static Scene of(List<PointSource> sources, Settings settings) {
    List<PointSource> layers = CrsUnifier.unify(sources, null);
    Crs crs = layers.get(0).crs();
    PointFilter filter = Filters.of(settings, false, crs);
    // A mesh beside a scan must not keep the scan from being filtered.
    if (layers.stream().allMatch(layer -> filter.missingAttribute(layer) != null)) {
      filter.requireAttributes(layers.get(0));
    }
    return new Scene(
        layers, filter, crs, WorkingFrame.of(crs, settings.get(Options.UP) == UpAxis.Y), null);
  }

  /** The same scene from sources that have the same points, with more attributes. */
  public Scene withLayers(List<PointSource> others) {
    return new Scene(others, filter, crs, frame, doubt);
  }

  public Scene withFilter(PointFilter other) {
    return new Scene(layers, other, crs, frame, doubt);
  }

  /** Leaves a batch's points that pass the filter and are finite, in the working frame. */
  public void prepare(PointBatch batch) {
    filter.apply(batch);
    frame.apply(batch);
    PointFilter.dropNonFinite(batch);
  }

  Scene in(WorkingFrame other, @Nullable String otherDoubt) {
    return new Scene(layers, filter, crs, other, otherDoubt);
  }

  /** Whether the data has a place on the earth, and so a north. */
  public boolean isGeoreferenced() {
    return frame.map() != null || (crs != null && (crs.epsg() != null || crs.name() != null));
  }

  public boolean hasMeshes() {
    return meshCount() > 0;
  }

  public boolean hasClouds() {
    return meshCount() < layers.size();
  }

  private int meshCount() {
    int count = 0;
    for (PointSource layer : layers) {
      count += layer.mesh() == null ? 0 : 1;
    }
    return count;
  }

  public long estimatedPoints() {
    long points = 0;
    for (PointSource layer : layers) {
      points += layer.estimatedPoints();
    }
    return points;
  }

  /** What to call the scene in a message. */
  public String name() {
    int others = layers.size() - 1;
    return layers.get(0).name() + (others == 0 ? "" : " and " + others + " more");
  }

  /** The defects found in the layers so far, each after its layer's name. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (PointSource layer : layers) {
      for (String warning : layer.warnings()) {
        warnings.add(layer.name() + ": " + warning);
      }
      String lacking = filter.missingAttribute(layer);
      if (lacking != null) {
        warnings.add(layer.name() + ": has no " + lacking + ", and is not filtered by it");
      }
    }
    if (doubt != null) {
      warnings.add(name() + ": " + doubt);
    }
    return warnings;
  }
}
