package org.relievo.processing.internal.stats;

import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.scene.Scene;

/**
 * The finished {@link LayerStatistics} of a scene, from all its points or from a sample. They give
 * the automatic camera, colour range and point sizes, and depend on no camera or effect.
 *
 * @param scene what was read, in the working frame that was chosen for it
 * @param classCounts for a map, each layer's number of points in each class; otherwise empty
 */
public record SceneStatistics(
    Scene scene,
    OccupiedCells cells,
    SpacingField spacing,
    ColorStatistics colors,
    long[][] classCounts) {

  /** How many points pass the filters. */
  public long pointCount() {
    return cells.pointCount();
  }

  /** For a map, how many points of a class the whole scene has. */
  public long pointsOfClass(int code) {
    return Stream.of(classCounts)
        .mapToLong(counts -> code < counts.length ? counts[code] : 0)
        .sum();
  }

  /** For a map, the classes that a layer has points of. */
  public BitSet classesOf(int layer) {
    BitSet classes = new BitSet();
    IntStream.range(0, classCounts[layer].length)
        .filter(code -> classCounts[layer][code] > 0)
        .forEach(classes::set);
    return classes;
  }

  /** Where the points are, leaving out a cloud's outliers. */
  public TrimmedCells trimmed() {
    return TrimmedCells.of(cells, scene.hasClouds());
  }

  /** These statistics of a sample, with the spacing of a cloud of which it is this fraction. */
  public SceneStatistics ofSample(double fraction) {
    return new SceneStatistics(
        scene, cells, spacing.scaledToFullCloud(fraction), colors, classCounts);
  }

  /** A box in file coordinates around some cells. The margin is a fraction of its longest side. */
  public BoundingBox fileBounds(OccupiedCells some, double margin) {
    BoundingBox extent = some.extent(0);
    double longest = Math.max(extent.size(0), Math.max(extent.size(1), extent.size(2)));
    BoundingBox working = some.bounds(extent, margin * longest);
    BoundsBuilder bounds = new BoundsBuilder();
    for (int corner = 0; corner < 8; corner++) {
      bounds.add(scene.frame().toFile(new Vector3d(working.corner(corner))));
    }
    return bounds.build();
  }
}
