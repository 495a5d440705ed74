package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Drapes 2D positions on a scene: each takes the height of the point that is nearest in plan. */
public final class NearestHeightFinder implements PointStream.BatchSink {
  /** As a fraction of the scene's width. A position with no point so near gets its mid-height. */
  private static final double SEARCH_RADIUS = 0.02;

  private final double[] xs;
  private final double[] ys;
  private final double[] nearest;
  private final double[] heights;
  private final double radius;

  private NearestHeightFinder(double[] xs, double[] ys, double radius) {
    this.xs = xs;
    this.ys = ys;
    this.radius = radius;
    nearest = new double[xs.length];
    heights = new double[xs.length];
    Arrays.fill(nearest, radius * radius);
    Arrays.fill(heights, Double.NEGATIVE_INFINITY);
  }

  /** Sets the z of each position, in file coordinates. */
  public static void drape(List<double[]> positions, Scene scene, BoundingBox box, JobContext job) {
    WorkingFrame frame = scene.frame();
    List<double[]> sorted = new ArrayList<>(positions);
    sorted.sort(Comparator.comparingDouble(at -> frame.toWorking(at).x));
    double[] xs = sorted.stream().mapToDouble(at -> frame.toWorking(at).x).toArray();
    double[] ys = sorted.stream().mapToDouble(at -> frame.toWorking(at).y).toArray();
    BoundingBox working = frame.toWorking(box);
    double radius = SEARCH_RADIUS * Math.max(working.size(0), working.size(1));
    List<NearestHeightFinder> finders =
        new PointStream(scene, List.of(), job.withMemory(MemoryBudget.NONE))
            .readAll("Finding heights", () -> new NearestHeightFinder(xs, ys, radius));
    NearestHeightFinder all = finders.get(0);
    for (int i = 0; i < xs.length; i++) {
      for (NearestHeightFinder finder : finders) {
        all.offer(i, finder.nearest[i], finder.heights[i]);
      }
      boolean found = Double.isFinite(all.heights[i]);
      sorted.get(i)[2] = found ? all.heights[i] / frame.zScale() : box.center(2);
    }
  }

  @Override
  public void accept(int layer, PointBatch batch) {
    for (int point = 0; point < batch.size(); point++) {
      double x = batch.x()[point];
      // Search just below the limit, so as not to land in the middle of a run of equal xs.
      int found = Arrays.binarySearch(xs, Math.nextDown(x - radius));
      for (int i = found < 0 ? -found - 1 : found; i < xs.length && xs[i] <= x + radius; i++) {
        double dy = batch.y()[point] - ys[i];
        offer(i, (x - xs[i]) * (x - xs[i]) + dy * dy, batch.z()[point]);
      }
    }
  }

  private void offer(int index, double squared, double height) {
    if (squared < nearest[index] || (squared == nearest[index] && height > heights[index])) {
      nearest[index] = squared;
      heights[index] = height;
    }
  }
}
