package org.relievo.bench;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.relievo.datasets.Datasets;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.ply.PlyWriter;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/** Writes the simulated airborne scan as binary PLY, which all the peer programs read well. */
final class AirbornePly {
  static final long SEED = 1;

  /** Floats cannot hold map coordinates, so positions are relative to the south-west corner. */
  static final double ORIGIN_X = 578_000;

  static final double ORIGIN_Y = 5_742_000;
  private static final List<String> NAMES =
      List.of(Attributes.RED, Attributes.GREEN, Attributes.BLUE);
  private static final List<Attribute> COLORS =
      NAMES.stream().map(name -> new Attribute(name, Attribute.Type.UINT8)).toList();

  private AirbornePly() {}

  /** Writes binary PLY with float positions and 8-bit colour: 15 bytes a point. */
  static void write(long points, Path path) throws IOException {
    Workers workers = Workers.configured();
    try (PointSource scan = Datasets.airborne(points, SEED);
        OutputFile file = OutputFile.create(path)) {
      PlyWriter writer = new PlyWriter(file, COLORS, PlyWriter.PlyPrecision.FLOAT);
      // A few parts at a time are simulated in parallel, and then written in order.
      List<PointBatch> parts =
          Stream.generate(() -> new PointBatch(COLORS, 0)).limit(4L * workers.threads()).toList();
      for (int done = 0; done < scan.partCount(); done += parts.size()) {
        int first = done;
        int count = Math.min(parts.size(), scan.partCount() - first);
        workers.forEach(count, i -> readPart(scan, first + i, parts.get(i)));
        parts.subList(0, count).forEach(writer::write);
      }
      writer.finish();
      file.commit();
    }
    flush(path);
  }

  /** Flushes a file to disk, so that the kernel is not still writing it during timed runs. */
  static void flush(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  private static void readPart(PointSource scan, int part, PointBatch into) {
    into.setSize(0);
    scan.reader(NAMES).read(part, batch -> into.append(batch, 0, batch.size()));
    for (int i = 0; i < into.size(); i++) {
      into.x()[i] -= ORIGIN_X;
      into.y()[i] -= ORIGIN_Y;
    }
    for (Column channel : into.columns()) {
      for (int i = 0; i < into.size(); i++) {
        channel.ints()[i] >>= 8;
      }
    }
  }
}
