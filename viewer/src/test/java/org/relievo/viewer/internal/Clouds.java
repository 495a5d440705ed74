package org.relievo.viewer.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.MemorySource;

/** Synthetic point clouds for tests. */
public final class Clouds {
  private Clouds() {}

  /** Points from rows of x, y, z and then the attributes' values. */
  public static PointBatch of(int count, List<Attribute> attributes, IntFunction<double[]> row) {
    PointBatch batch = new PointBatch(attributes, count);
    batch.setSize(count);
    for (int i = 0; i < count; i++) {
      double[] values = row.apply(i);
      batch.x()[i] = values[0];
      batch.y()[i] = values[1];
      batch.z()[i] = values[2];
      for (int column = 0; column < attributes.size(); column++) {
        batch.columns().get(column).set(i, values[3 + column]);
      }
    }
    return batch;
  }

  public static PointBatch of(int count, IntFunction<double[]> row) {
    return of(count, List.of(), row);
  }

  public static List<Attribute> attributes(Attribute.Type type, String... names) {
    return List.of(names).stream().map(name -> new Attribute(name, type)).toList();
  }

  /** A level square from 0 to 99, with points one unit apart and values that depend on x. */
  public static PointBatch square(List<Attribute> attributes, IntFunction<double[]> valuesAtX) {
    return of(
        10_000,
        attributes,
        i -> {
          double[] row = new double[3 + attributes.size()];
          row[0] = i % 100;
          row[1] = i / 100;
          System.arraycopy(valuesAtX.apply(i % 100), 0, row, 3, attributes.size());
          return row;
        });
  }

  public static PointBatch square() {
    return square(List.of(), x -> new double[0]);
  }

  public static PointSource source(PointBatch points) {
    return MemorySource.ofCloud("cloud", points);
  }

  public static PointSource source(PointBatch points, Crs crs) {
    return new MemorySource("cloud", "test", points, null, crs, List.of());
  }

  public static PointBatch readAll(PointSource source) {
    PointBatch all = new PointBatch(source.attributes(), 0);
    PointSource.Reader reader =
        source.reader(source.attributes().stream().map(Attribute::name).toList());
    for (int part = 0; part < source.partCount(); part++) {
      reader.read(part, batch -> all.append(batch, 0, batch.size()));
    }
    return all;
  }

  public static PointBatch shuffled(PointBatch points) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, points.size()).boxed().toList());
    Collections.shuffle(order, new Random(11));
    PointBatch shuffled = new PointBatch(points.attributes(), 0);
    shuffled.gather(points, order.stream().mapToInt(i -> i).toArray(), points.size());
    return shuffled;
  }

  public static PointBatch moved(PointBatch points, double x, double y, double z) {
    PointBatch moved = points.copy();
    for (int i = 0; i < moved.size(); i++) {
      moved.x()[i] += x;
      moved.y()[i] += y;
      moved.z()[i] += z;
    }
    return moved;
  }
}
