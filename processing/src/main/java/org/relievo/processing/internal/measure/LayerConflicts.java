package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.MinHashSample;
import org.relievo.processing.internal.measure.LayerSample.LocalHeight;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;

/**
 * Finds layers that give different surfaces in an outline, such as two epochs, or a cloud and a
 * design surface, and chooses which to leave out. Tiles and stations of one surface do not
 * conflict, and the scans of one file count as one layer.
 *
 * <p>Of two layers in conflict, the one that meets the outline is preferred, and if both do, the
 * one farther from the base. The other is left out if the preferred layers cover much of it.
 */
final class LayerConflicts {
  private static final int SAMPLE_SIZE = 20_000;
  private static final double MIN_COVERED = 0.3;

  private final VolumeOutline outline;

  /** The indices of the layers to leave out. */
  final BitSet leftOut = new BitSet();

  // The names of the layers in conflict that are used, and that are not.
  final Set<String> usedNames = new TreeSet<>();
  final Set<String> leftOutNames = new TreeSet<>();

  /** The greatest difference in height that was found. */
  double difference;

  /** Reads the points once, if there are several files. */
  LayerConflicts(VolumeOutline outline, PointStream near) {
    this.outline = outline;
    int[] files = near.scene().fileNumbers();
    List<LayerSample> samples = files[files.length - 1] == 0 ? List.of() : sample(near, files);
    double[] covered = new double[samples.size()];
    BitSet inConflict = new BitSet();
    for (int one = 0; one < samples.size(); one++) {
      for (int other = one + 1; other < samples.size(); other++) {
        LayerComparison pair = new LayerComparison(samples.get(one), samples.get(other));
        if (pair.conflicts()) {
          inConflict.set(one);
          inConflict.set(other);
          difference = Math.max(difference, pair.greatest);
          boolean first = pair.prefersFirst();
          covered[first ? other : one] += pair.overlaps[first ? 1 : 0];
        }
      }
    }
    boolean anyStays = inConflict.stream().anyMatch(i -> covered[i] < MIN_COVERED);
    for (int i : inConflict.stream().toArray()) {
      boolean goes = anyStays && covered[i] >= MIN_COVERED;
      int first = samples.get(i).layer;
      for (int layer = first; layer < files.length && files[layer] == files[first]; layer++) {
        leftOut.set(layer, goes);
      }
      (goes ? leftOutNames : usedNames).add(samples.get(i).name);
    }
  }

  /** The samples in the order of their names, so that the order of the layers breaks no tie. */
  private List<LayerSample> sample(PointStream near, int[] files) {
    int[] firstLayers = new int[files.length];
    for (int layer = 1; layer < files.length; layer++) {
      firstLayers[layer] = files[layer] == files[layer - 1] ? firstLayers[layer - 1] : layer;
    }
    Map<Integer, MinHashSample> found = new ConcurrentHashMap<>();
    PointStream.BatchSink sink =
        (layer, batch) -> {
          PointBatch inside = outline.inside(batch);
          if (inside.size() > 0) {
            found
                .computeIfAbsent(firstLayers[layer], unused -> new MinHashSample(SAMPLE_SIZE))
                .add(inside);
          }
        };
    near.readClouds("Measuring", () -> sink);
    Scene scene = near.scene();
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      if (scene.layer(layer).mesh() != null) {
        found.put(layer, sampleMesh(scene.withLayers(List.of(scene.layer(layer)))));
      }
    }
    List<LayerSample> samples = new ArrayList<>();
    found.forEach(
        (layer, sample) -> {
          PointBatch points = sample.points();
          if (points.size() >= LayerSample.NEIGHBORS && found.size() > 1) {
            String name = scene.layer(layer).name();
            samples.add(new LayerSample(layer, name, points, outline, near.job().workers()));
          }
        });
    samples.sort(Comparator.comparing(sample -> sample.name));
    return samples;
  }

  private MinHashSample sampleMesh(Scene mesh) {
    OutlineGrid grid =
        OutlineGrid.of(outline.polygon, Math.sqrt(outline.polygon.area() / SAMPLE_SIZE));
    double[] heights = MeshSurface.read(outline, grid, new SceneTriangles(mesh)).upper;
    MinHashSample sample = new MinHashSample(SAMPLE_SIZE);
    for (int at = 0; at < heights.length; at++) {
      if (!Double.isNaN(heights[at])) {
        double x = grid.centerX(at);
        double y = grid.centerY(at);
        sample.add(x, y, heights[at] + outline.baseAt(x, y));
      }
    }
    return sample;
  }

  /** The differences in height between two layers, at the probes of both. */
  private final class LayerComparison {
    private final LayerSample first;
    private final LayerSample second;

    /** For each of the two, the fraction of it that the other covers. */
    private final double[] overlaps = new double[2];

    private int compared;
    private int differing;

    /** The probes at which the first is higher, less those at which it is lower. */
    private int higher;

    private double greatest;

    /** The sum of how much farther from the base the first is. */
    private double farther;

    LayerComparison(LayerSample first, LayerSample second) {
      this.first = first;
      this.second = second;
      if (first.bounds.intersectsInPlan(second.bounds)) {
        overlaps[0] = compareAt(first);
        overlaps[1] = compareAt(second);
      }
    }

    private double compareAt(LayerSample probes) {
      int before = compared;
      for (int i = 0; i < probes.probes(); i++) {
        double x = probes.points.x()[i];
        double y = probes.points.y()[i];
        LocalHeight one = first.heightAt(x, y);
        LocalHeight other = second.heightAt(x, y);
        if (one != null && other != null) {
          add(one, other, outline.baseAt(x, y));
        }
      }
      return (compared - before) / (double) probes.probes();
    }

    private void add(LocalHeight one, LocalHeight other, double base) {
      double rise = one.height() - other.height();
      double distance = Math.abs(rise);
      boolean differs = distance > outline.minSeparation + one.uncertainty() + other.uncertainty();
      compared++;
      differing += differs ? 1 : 0;
      higher += distance > outline.minSeparation ? (int) Math.signum(rise) : 0;
      greatest = Math.max(greatest, differs ? distance : outline.minSeparation);
      farther += Math.abs(one.height() - base) - Math.abs(other.height() - base);
    }

    /** Whether they differ clearly in some places, or slightly but the same way in most. */
    boolean conflicts() {
      return differing >= Math.max(5, compared / 200)
          || (compared >= 40 && Math.abs(higher) > 0.6 * compared);
    }

    boolean prefersFirst() {
      return Math.abs(first.misfit - second.misfit) > outline.meetingDistance
          ? first.misfit < second.misfit
          : farther >= 0;
    }
  }
}
