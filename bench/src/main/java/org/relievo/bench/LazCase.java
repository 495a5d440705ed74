package org.relievo.bench;

import com.github.mreutegg.laszip4j.LASPoint;
import com.github.mreutegg.laszip4j.LASReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.util.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Times Relievo's LAZ reader and laszip4j's own in alternation, in one warm JVM. */
@Command(name = "laz", description = "LAZ decoding, beside laszip4j's own reader.")
final class LazCase implements Callable<Integer> {
  private static final int WARM_UPS = 3;
  private static final int ROUNDS = 9;
  private static final List<String> PICTURE_ATTRIBUTES =
      List.of(
          Attributes.RED,
          Attributes.GREEN,
          Attributes.BLUE,
          Attributes.CLASSIFICATION,
          Attributes.WITHHELD);

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "LAZ files to decode.")
  List<Path> files = new ArrayList<>();

  /** Prints, for each file, laszip4j's median time divided by each of Relievo's. */
  @Override
  public Integer call() throws IOException {
    System.out.println(MarkdownReport.heading("LAZ decoding"));
    System.out.println(
        "| File | Points | laszip4j, M points/s | 1 thread | 2 threads"
            + " | 2 threads, colour and class only |");
    System.out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (Path file : files) {
      System.out.println(row(file));
    }
    System.out.println();
    return 0;
  }

  private static String row(Path file) {
    List<String> all;
    try (PointSource source = Sources.open(file)) {
      all = source.attributes().stream().map(Attribute::name).toList();
    }
    long points = readWithRelievo(file, all, 1);
    double[] seconds =
        medianSeconds(
            points,
            List.of(
                () -> readWithLaszip4j(file),
                () -> readWithRelievo(file, all, 1),
                () -> readWithRelievo(file, all, 2),
                () -> readWithRelievo(file, PICTURE_ATTRIBUTES, 2)));
    if (seconds.length == 0) {
      return "| " + file.getFileName() + " | " + points + " | the point counts differ | | | |";
    }
    return String.format(
        Locale.ROOT,
        "| %s | %d | %.1f | %.2fx | %.2fx | %.2fx |",
        file.getFileName(),
        points,
        points / seconds[0] / 1e6,
        seconds[0] / seconds[1],
        seconds[0] / seconds[2],
        seconds[0] / seconds[3]);
  }

  /** The readers alternate, so that load affects all alike. Empty if one gets the count wrong. */
  private static double[] medianSeconds(long points, List<LongSupplier> readers) {
    double[][] seconds = new double[readers.size()][WARM_UPS + ROUNDS];
    for (int round = 0; round < WARM_UPS + ROUNDS; round++) {
      for (int i = 0; i < readers.size(); i++) {
        long start = System.nanoTime();
        if (readers.get(i).getAsLong() != points) {
          return new double[0];
        }
        seconds[i][round] = (System.nanoTime() - start) / 1e9;
      }
    }
    double[] medians = new double[readers.size()];
    for (int i = 0; i < medians.length; i++) {
      Arrays.sort(seconds[i], WARM_UPS, WARM_UPS + ROUNDS);
      medians[i] = seconds[i][WARM_UPS + ROUNDS / 2];
    }
    return medians;
  }

  /** Its iterator decodes every field of every point, whether or not it is asked for. */
  private static long readWithLaszip4j(Path file) {
    long points = 0;
    for (Iterator<LASPoint> all = new LASReader(file.toFile()).getPoints().iterator();
        all.hasNext();
        all.next()) {
      points++;
    }
    return points;
  }

  private static long readWithRelievo(Path file, List<String> attributes, int threads) {
    AtomicLong points = new AtomicLong();
    try (PointSource source = Sources.open(file)) {
      new Workers(threads)
          .forEach(
              source.partCount(),
              () -> source.reader(attributes),
              (reader, part) -> reader.read(part, batch -> points.addAndGet(batch.size())));
    }
    return points.get();
  }
}
