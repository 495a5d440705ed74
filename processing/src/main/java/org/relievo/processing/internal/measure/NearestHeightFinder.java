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

/** Gives places the height of the point that is nearest in plan. */
public final class NearestHeightFinder implements PointStream.BatchSink {
  /** The search reaches this share of the scene's side. Farther places get its middle height. */
  private static final double REACH = 0.02;

  private final double[] xs;
  private final double[] ys;
  private final double[] nearest;
  private final double[] heights;
  private final double reach;

  private NearestHeightFinder(double[] xs, double[] ys, double reach) {
    this.xs = xs;
    this.ys = ys;
    this.reach = reach;
    nearest = new double[xs.length];
    heights = new double[xs.length];
    Arrays.fill(nearest, reach * reach);
    Arrays.fill(heights, Double.NEGATIVE_INFINITY);
  }

  /** Sets the z of each place, in file coordinates. */
  public static void drape(List<double[]> places, Scene scene, BoundingBox box, JobContext job) {
    WorkingFrame frame = scene.frame();
    List<double[]> sorted = new ArrayList<>(places);
    sorted.sort(Comparator.comparingDouble(at -> frame.toWorking(at).x));
    double[] xs = sorted.stream().mapToDouble(at -> frame.toWorking(at).x).toArray();
    double[] ys = sorted.stream().mapToDouble(at -> frame.toWorking(at).y).toArray();
    BoundingBox working = frame.toWorking(box);
    double reach = REACH * Math.max(working.size(0), working.size(1));
    List<NearestHeightFinder> parts =
        new PointStream(scene, List.of(), job.withMemory(MemoryBudget.NONE))
            .readAll("Finding heights", () -> new NearestHeightFinder(xs, ys, reach));
    NearestHeightFinder all = parts.get(0);
    for (int i = 0; i < xs.length; i++) {
      for (NearestHeightFinder part : parts) {
        all.offer(i, part.nearest[i], part.heights[i]);
      }
      boolean found = Double.isFinite(all.heights[i]);
      sorted.get(i)[2] = found ? all.heights[i] / frame.heightScale() : box.center(2);
    }
  }

  @Override
  public void accept(int layer, PointBatch batch) {
    for (int point = 0; point < batch.size(); point++) {
      double x = batch.x()[point];
      // A little below, so that it never lands among equal places.
      int found = Arrays.binarySearch(xs, Math.nextDown(x - reach));
      for (int i = found < 0 ? -found - 1 : found; i < xs.length && xs[i] <= x + reach; i++) {
        double dy = batch.y()[point] - ys[i];
        offer(i, (x - xs[i]) * (x - xs[i]) + dy * dy, batch.z()[point]);
      }
    }
  }

  private void offer(int place, double squared, double height) {
    if (squared < nearest[place] || (squared == nearest[place] && height > heights[place])) {
      nearest[place] = squared;
      heights[place] = height;
    }
  }
}
