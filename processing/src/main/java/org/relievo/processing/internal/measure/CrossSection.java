package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;

/** Finds a scene's points in the strip along a section's line. */
public final class CrossSection {

  private final Scene scene;
  private final Annotation annotation;
  private final Corridor line;

  /** Some of the strip's points, in file coordinates and again in the working frame. */
  public record SectionBatch(
      int layer, PointBatch file, PointBatch working, double[] stations, double[] offsets) {}

  /**
   * The section of an annotation.
   *
   * @throws RelievoException if its line has no length
   */
  public CrossSection(Scene scene, Annotation annotation) {
    this.scene = scene;
    this.annotation = annotation;
    List<Vector3d> corners =
        annotation.places().stream().map(at -> scene.frame().toWorking(at.array())).toList();
    line = new Corridor(corners, annotation.number(Annotation.WIDTH));
  }

  public Scene scene() {
    return scene;
  }

  public Annotation annotation() {
    return annotation;
  }

  public Corridor line() {
    return line;
  }

  /** What to say when nothing is found. */
  public String emptiness() {
    return "no point lies along the line; move it onto the data, widen it, or check the filters";
  }

  /** The cuts through the scene's meshes: a station and a working height, twice. */
  public List<double[]> cuts() {
    return line.intersect(new SceneTriangles(scene));
  }

  /** Calls the sink from any thread, and returns how many points it was given. */
  public long read(List<String> columns, JobContext job, Consumer<SectionBatch> sink) {
    return new PointStream(scene.inFileCoordinates(), columns, job.withMemory(MemoryBudget.NONE))
            .within(box -> scene.frame().toWorking(box).intersects(line.bounds()), job.progress())
            .readAll("Cutting", () -> new CorridorSink(sink))
            .stream()
            .mapToLong(thread -> thread.total)
            .sum();
  }

  private final class CorridorSink implements PointStream.BatchSink {
    private final Consumer<SectionBatch> sink;
    private final PointBatch moved = new PointBatch(List.of(), 0);
    private final double[] found = new double[2];
    private long total;

    CorridorSink(Consumer<SectionBatch> sink) {
      this.sink = sink;
    }

    @Override
    public void accept(int layer, PointBatch batch) {
      moved.setSize(0);
      moved.append(batch, 0, batch.size());
      scene.frame().apply(moved);
      int[] inside = IntStream.range(0, moved.size()).filter(this::locate).toArray();
      if (inside.length == 0) {
        return;
      }
      double[] stations = new double[inside.length];
      double[] offsets = new double[inside.length];
      for (int i = 0; i < inside.length; i++) {
        locate(inside[i]);
        stations[i] = found[0];
        offsets[i] = found[1];
      }
      PointBatch file = new PointBatch(batch.attributes(), inside.length);
      file.gather(batch, inside, inside.length);
      PointBatch working = file.copy();
      scene.frame().apply(working);
      total += inside.length;
      sink.accept(new SectionBatch(layer, file, working, stations, offsets));
    }

    private boolean locate(int point) {
      return line.locate(moved.x()[point], moved.y()[point], found);
    }
  }
}
