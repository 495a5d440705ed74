package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;

/** A section annotation in a scene. It finds the points and triangles along the section's line. */
public record CrossSection(Scene scene, Annotation annotation, Corridor line) {

  /** Some of the strip's points, in file coordinates and again in the working frame. */
  public record SectionBatch(
      int layer, PointBatch file, PointBatch working, double[] stations, double[] offsets) {}

  /** The section of an annotation. It throws if the line has no length. */
  public CrossSection(Scene scene, Annotation annotation) {
    this(scene, annotation, Measurement.empty(annotation, scene.frame()).corridor());
  }

  /** The message for a section that has no points. */
  public String emptyMessage() {
    return "no point lies along the line; move it onto the data, widen it, or check the filters";
  }

  /** The segments where it cuts the meshes, each as two pairs of station and working height. */
  public List<double[]> meshSegments() {
    return line.intersect(new SceneTriangles(scene));
  }

  /** Calls the sink from any thread, and returns how many points it was given. */
  public long read(List<String> columns, JobContext job, Consumer<SectionBatch> sink) {
    LongAdder total = new LongAdder();
    new PointStream(scene.inFileCoordinates(), columns, job.withMemory(MemoryBudget.NONE))
        .culledBy(box -> scene.frame().toWorking(box).intersects(line.bounds()), job.progress())
        .readAll("Cutting", () -> newSink(sink, total));
    return total.sum();
  }

  /** One thread's sink, which passes on and counts the points that are in the corridor. */
  private PointStream.BatchSink newSink(Consumer<SectionBatch> sink, LongAdder total) {
    PointBatch moved = new PointBatch(List.of(), 0);
    double[] found = new double[2];
    IntPredicate locate = i -> line.locate(moved.x()[i], moved.y()[i], found);
    return (layer, batch) -> {
      moved.setSize(0);
      moved.append(batch, 0, batch.size());
      scene.frame().apply(moved);
      int[] inside = IntStream.range(0, moved.size()).filter(locate).toArray();
      double[] stations = new double[inside.length];
      double[] offsets = new double[inside.length];
      for (int i = 0; i < inside.length; i++) {
        line.locate(moved.x()[inside[i]], moved.y()[inside[i]], found);
        stations[i] = found[0];
        offsets[i] = found[1];
      }
      if (inside.length > 0) {
        PointBatch file = PointBatches.select(batch, inside);
        PointBatch working = file.copy();
        scene.frame().apply(working);
        sink.accept(new SectionBatch(layer, file, working, stations, offsets));
      }
      total.add(inside.length);
    };
  }
}
