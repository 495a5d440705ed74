package org.relievo.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.relievo.io.Attribute;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.util.Workers;

/** A main class that reads a file, and prints the seconds taken and the number of points. */
public final class ReadTimer {
  private ReadTimer() {}

  public static void main(String[] args) {
    LongAdder points = new LongAdder();
    long start = System.nanoTime();
    try (PointSource source = Sources.open(Path.of(args[0]))) {
      List<String> names = source.attributes().stream().map(Attribute::name).toList();
      Workers.configured()
          .forEach(
              source.partCount(),
              () -> source.reader(names),
              (reader, part) -> reader.read(part, batch -> points.add(batch.size())));
    }
    System.out.println((System.nanoTime() - start) / 1e9 + " " + points.sum());
  }
}
