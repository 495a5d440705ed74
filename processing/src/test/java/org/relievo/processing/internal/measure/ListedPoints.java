package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;

/** Points from a list, shared between two sinks as threads would share them. */
record ListedPoints(List<Vector3dc> points) implements RereadablePoints {
  /** Positions at the height of an origin, from their x and y offsets. */
  static List<Vector3dc> around(Vector3dc origin, double... xy) {
    return IntStream.range(0, xy.length / 2)
        .<Vector3dc>mapToObj(i -> origin.add(xy[2 * i], xy[2 * i + 1], 0, new Vector3d()))
        .toList();
  }

  @Override
  public <S extends Consumer<PointBatch>> List<S> read(Supplier<S> newSink) {
    List<S> sinks = List.of(newSink.get(), newSink.get());
    for (int first = 0; first < points.size(); first += 1000) {
      PointBatch batch = new PointBatch(List.of(), 1000);
      batch.setSize(Math.min(1000, points.size() - first));
      for (int i = 0; i < batch.size(); i++) {
        batch.x()[i] = points.get(first + i).x();
        batch.y()[i] = points.get(first + i).y();
        batch.z()[i] = points.get(first + i).z();
      }
      sinks.get(first / 1000 % 2).accept(batch);
    }
    return sinks;
  }
}
