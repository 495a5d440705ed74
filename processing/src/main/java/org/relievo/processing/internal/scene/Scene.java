package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.OctreeNode;

/**
 * The {@link Layer}s that are shown, measured or exported together, in one coordinate system. Like
 * its layers, a scene is immutable and compares by value.
 *
 * @param layers at least one
 * @param frameWarning what the user should know about how the working frame was chosen, or null
 */
public record Scene(
    List<Layer> layers, @Nullable Crs crs, WorkingFrame frame, @Nullable String frameWarning) {

  /**
   * A scene of layers that share a coordinate system. It is on their own grid, until {@code
   * FrameChooser} gives it any projection that it needs.
   */
  public static Scene of(List<Layer> layers, boolean yUp) {
    // It is enough for one layer to have what its filter asks about, so that a mesh beside a scan
    // does not keep the scan from being filtered.
    Layer first = layers.get(0);
    if (layers.stream()
        .allMatch(layer -> layer.filter().missingAttribute(layer.source()) != null)) {
      first.filter().requireAttributes(first.source());
    }
    Crs crs = first.source().crs();
    return new Scene(layers, crs, WorkingFrame.of(crs, yUp), null);
  }

  public Layer layer(int index) {
    return layers.get(index);
  }

  public List<PointSource> sources() {
    return layers.stream().map(Layer::source).toList();
  }

  public Scene withLayers(List<Layer> others) {
    return new Scene(others, crs, frame, frameWarning);
  }

  /** This scene with the same change made to every layer. */
  public Scene mapLayers(UnaryOperator<Layer> change) {
    return withLayers(layers.stream().map(change).toList());
  }

  /** This scene, read from other sources of the same points, such as with derived columns. */
  public Scene withSources(List<PointSource> others) {
    return withLayers(
        IntStream.range(0, layers.size())
            .mapToObj(i -> layer(i).withPoints(others.get(i), null))
            .toList());
  }

  public Scene withFrame(WorkingFrame other, @Nullable String warning) {
    return new Scene(layers, crs, other, warning);
  }

  /** This scene with a frame that moves nothing, for readers that need file coordinates. */
  public Scene inFileCoordinates() {
    return withFrame(WorkingFrame.of(null, false), null);
  }

  /**
   * This scene in the frame of a georeferenced raster. Distances from a plane need a frame that is
   * true on the ground, so a map of those keeps its local projection.
   */
  public Scene forMap() {
    boolean fromPlane =
        layers.stream()
            .anyMatch(layer -> layer.style().color().mode() == ColorSource.ColorMode.FLATNESS);
    return fromPlane && !frame.isGeocentric() ? this : withFrame(frame.forMap(), frameWarning);
  }

  /** What its measurements are true on, for a report; or null if it has no place on the earth. */
  public @Nullable String measuredOnRemark() {
    if (frame.forMeasuring().projection() != null) {
      return "Values are on the ground, and bearings are from true north.";
    }
    return isGeoreferenced() ? "Values are on the grid, and bearings are from grid north." : null;
  }

  /** The bounds of one of a layer's octree nodes, in the working frame. */
  public BoundingBox workingBounds(Layer layer, OctreeNode node) {
    return frame.toWorking(layer.transform().apply(node.bounds()));
  }

  /** The point spacing of one of a layer's octree nodes, in working units. */
  public double workingSpacing(Layer layer, OctreeNode node) {
    return node.spacing() * layer.transform().scale() * frame.horizontalScale();
  }

  /** The columns that must be read to colour every layer, and some others. */
  public List<String> colorColumnsAnd(Collection<String> others) {
    Set<String> columns = new LinkedHashSet<>(others);
    layers.forEach(layer -> columns.addAll(layer.style().color().columns()));
    return List.copyOf(columns);
  }

  /** Whether the user has filtered any layer, beyond hiding noise. */
  public boolean isFiltered() {
    return layers.stream().anyMatch(layer -> layer.filter().isSelective());
  }

  /** Whether any layer's filter hides withheld points and the noise classes. */
  public boolean hidesNoise() {
    return layers.stream().anyMatch(layer -> !layer.filter().keepNoise());
  }

  /** Whether the data has a place on the earth, and so a north. */
  public boolean isGeoreferenced() {
    return frame.projection() != null
        || (crs != null && (crs.epsg() != null || crs.name() != null));
  }

  public boolean hasMeshes() {
    return meshCount() > 0;
  }

  public boolean hasClouds() {
    return meshCount() < layers.size();
  }

  private long meshCount() {
    return layers.stream().filter(layer -> layer.mesh() != null).count();
  }

  public long estimatedPoints() {
    return layers.stream().mapToLong(layer -> layer.source().estimatedPoints()).sum();
  }

  /** For each layer, the number of its file, from 0. The scans of one file share a number. */
  public int[] fileNumbers() {
    int[] files = new int[layers.size()];
    for (int i = 1; i < files.length; i++) {
      Scan before = layer(i - 1).scan();
      Scan scan = layer(i).scan();
      boolean sameFile =
          before != null
              && scan != null
              && !before.name().equals(scan.name())
              && layer(i - 1).name().equals(layer(i).name());
      files[i] = files[i - 1] + (sameFile ? 0 : 1);
    }
    return files;
  }

  /** What to call the scene in a message. */
  public String name() {
    int others = fileNumbers()[layers.size() - 1];
    return layer(0).name() + (others == 0 ? "" : " and " + others + " more");
  }

  /** The defects found in the layers so far, each after its layer's name. */
  public List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>();
    LayerWarnings unfiltered = new LayerWarnings(this);
    for (int index = 0; index < layers.size(); index++) {
      Layer layer = layer(index);
      layer.warnings().forEach(warning -> warnings.add(layer.name() + ": " + warning));
      String missing = layer.filter().missingAttribute(layer.source());
      if (missing != null) {
        unfiltered.add(index, "has no " + missing + ", and is not filtered by it");
      }
    }
    warnings.addAll(unfiltered.messages());
    if (frameWarning != null) {
      warnings.add(name() + ": " + frameWarning);
    }
    warnings.addAll(regionWarnings());
    return new ArrayList<>(warnings);
  }

  /** The warnings about the layers' regions, each once. They name their own files. */
  public List<String> regionWarnings() {
    Set<String> warnings = new LinkedHashSet<>();
    for (Layer layer : layers) {
      PolygonRegion region = layer.filter().region();
      warnings.addAll(region == null ? List.of() : region.warnings());
    }
    return List.copyOf(warnings);
  }
}
