package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.stats.DensityGrid;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.color.ColorStatistics;
import org.relievo.viewer.internal.render.output.SceneStatistics;
import org.relievo.viewer.internal.render.output.StatisticsPass;
import org.relievo.viewer.internal.scene.DegreeCoordinates;
import org.relievo.viewer.internal.scene.PartBounds;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;

/**
 * The sum of a scene's digests.
 *
 * @param feed knows the extent of every part
 * @param classes for each layer, the codes that it has points of
 * @param counts the points of each class
 */
public record Atlas(
    SceneStatistics statistics,
    PointStream feed,
    List<BitSet> classes,
    long[] counts,
    List<String> warnings) {
  /** Takes the digests one at a time, and keeps none. */
  public static Atlas of(Digester digester, IntFunction<Digest> digests, Workers workers) {
    Scene scene = digester.scene();
    DensityGrid grid = new DensityGrid(new double[3]);
    ColorStatistics tally = new ColorStatistics(digester.colors(), scene, 0);
    DoubleStream.Builder extents = DoubleStream.builder();
    List<BitSet> classes = new ArrayList<>();
    long[] counts = new long[Digest.CLASSES];
    Set<String> warnings = new LinkedHashSet<>();
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      Digest digest = digests.apply(layer);
      grid.add(digest.grid());
      tally.add(layer, digest.colors());
      Arrays.stream(digest.partBounds().values()).forEach(extents);
      classes.add(new BitSet());
      for (int code = 0; code < counts.length; code++) {
        counts[code] += digest.classes()[code];
        classes.get(layer).set(code, digest.classes()[code] > 0);
      }
      String name = scene.layers().get(layer).name();
      digest.warnings().forEach(warning -> warnings.add(name + ": " + warning));
    }
    warnings.addAll(scene.warnings());
    OccupiedCells cells = grid.occupancy();
    refuseIfUnfit(scene, cells);
    return new Atlas(
        new SceneStatistics(scene, cells, grid.spacing(), digester.colors(), tally),
        new PointStream(
            scene,
            digester.columns(),
            workers,
            0,
            Progress.NONE,
            new PartBounds(extents.build().toArray())),
        classes,
        counts,
        List.copyOf(warnings));
  }

  private static void refuseIfUnfit(Scene scene, OccupiedCells cells) {
    if (cells.size() == 0) {
      throw StatisticsPass.nothingToDraw(scene);
    }
    if (scene.frame().unit() == null
        && !scene.frame().yUp()
        && new FitBounds(cells, 1, false).aspect() > DegreeCoordinates.NEEDLE_ASPECT) {
      throw new RelievoException(
          scene.name()
              + ": states no CRS, and seems to be in degrees; say so with --crs EPSG:4326, or give a unit such as --crs metre");
    }
  }

  public Scene scene() {
    return statistics.scene();
  }
}
