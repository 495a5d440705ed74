package org.relievo.viewer.internal.atlas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.summary.CountGrid;
import org.relievo.processing.internal.summary.Occupancy;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.ColorTally;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.Degrees;
import org.relievo.viewer.internal.scene.Extents;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;

/**
 * The sum of a scene's digests.
 *
 * @param feed knows the extent of every part
 * @param classes for each layer, the codes that it has points of
 * @param counts the points of each class
 */
public record Atlas(
    Summary summary, PointFeed feed, List<BitSet> classes, long[] counts, List<String> warnings) {
  /** Takes the digests one at a time, and keeps none. */
  public static Atlas of(Digester digester, IntFunction<Digest> digests, Workers workers) {
    Scene scene = digester.scene();
    CountGrid grid = new CountGrid(new double[3]);
    ColorTally tally = new ColorTally(digester.colors(), scene, 0);
    DoubleStream.Builder extents = DoubleStream.builder();
    List<BitSet> classes = new ArrayList<>();
    long[] counts = new long[Digest.CLASSES];
    Set<String> warnings = new LinkedHashSet<>();
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      Digest digest = digests.apply(layer);
      grid.add(digest.grid());
      tally.add(layer, digest.colors());
      Arrays.stream(digest.extents().values()).forEach(extents);
      classes.add(new BitSet());
      for (int code = 0; code < counts.length; code++) {
        counts[code] += digest.classes()[code];
        classes.get(layer).set(code, digest.classes()[code] > 0);
      }
      String name = scene.layers().get(layer).name();
      digest.warnings().forEach(warning -> warnings.add(name + ": " + warning));
    }
    warnings.addAll(scene.warnings());
    Occupancy cells = grid.occupancy();
    refuseIfUnfit(scene, cells);
    return new Atlas(
        new Summary(scene, cells, grid.spacing(), digester.colors(), tally),
        new PointFeed(
            scene,
            digester.columns(),
            workers,
            0,
            Progress.NONE,
            new Extents(extents.build().toArray())),
        classes,
        counts,
        List.copyOf(warnings));
  }

  private static void refuseIfUnfit(Scene scene, Occupancy cells) {
    if (cells.size() == 0) {
      throw Survey.nothingToDraw(scene);
    }
    if (scene.frame().unit() == null
        && !scene.frame().yUp()
        && new Subject(cells, 1, false).aspect() > Degrees.NEEDLE_ASPECT) {
      throw new RelievoException(
          scene.name()
              + ": states no CRS, and seems to be in degrees; say so with --crs EPSG:4326, or give a unit such as --crs metre");
    }
  }

  public Scene scene() {
    return summary.scene();
  }
}
