package org.relievo.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.relievo.datasets.Datasets;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/**
 * Writes the points of {@link AirbornePly} as LAS 1.2, point format 2, to the millimetre. The
 * product's writer would simulate them twice, once to choose a scale, and use 36 bytes a point.
 */
final class AirborneLas {
  static final int RECORD_BYTES = 26;

  private static final long MAX_POINTS = 0xffff_ffffL;
  private static final int HEADER_BYTES = 227;
  private static final double STEP = 0.001;
  private static final double[] OFFSETS = {AirbornePly.ORIGIN_X, AirbornePly.ORIGIN_Y, 0};

  /** GeoTIFF keys for a projected system, UTM zone 30N, with heights in metres. */
  private static final int[] CRS_KEYS = {
    1, 1, 0, 3, 1024, 0, 1, 1, 3072, 0, 1, 32630, 4099, 0, 1, 9001
  };

  private static final int FIRST_RECORD = HEADER_BYTES + 54 + 2 * CRS_KEYS.length;
  private static final List<String> NAMES =
      List.of(
          Attributes.INTENSITY,
          Attributes.RETURN_NUMBER,
          Attributes.NUMBER_OF_RETURNS,
          Attributes.CLASSIFICATION,
          Attributes.RED,
          Attributes.GREEN,
          Attributes.BLUE);

  private AirborneLas() {}

  static void write(long points, Path path) throws IOException {
    if (points > MAX_POINTS) {
      throw new RelievoException("LAS 1.2 holds at most " + MAX_POINTS + " points");
    }
    Workers workers = Workers.configured();
    try (PointSource scan = Datasets.airborne(points, AirbornePly.SEED);
        OutputFile file = OutputFile.create(path)) {
      file.append(ByteBuffer.allocate(FIRST_RECORD));
      // A few parts at a time are simulated in parallel, and then written in order.
      List<LasRecordBuffer> encoders =
          Stream.generate(LasRecordBuffer::new).limit(4L * workers.threads()).toList();
      for (int done = 0; done < scan.partCount(); done += encoders.size()) {
        int first = done;
        int count = Math.min(encoders.size(), scan.partCount() - first);
        workers.forEach(count, i -> scan.reader(NAMES).read(first + i, encoders.get(i)::add));
        encoders.subList(0, count).forEach(buffer -> buffer.moveTo(file));
      }
      file.writeAt(0, header(points, encoders));
      file.commit();
    }
    AirbornePly.flush(path);
  }

  private static ByteBuffer header(long points, List<LasRecordBuffer> encoders) {
    ByteBuffer out = ByteBuffer.allocate(FIRST_RECORD).order(ByteOrder.LITTLE_ENDIAN);
    out.put("LASF".getBytes(StandardCharsets.US_ASCII));
    out.position(24).put((byte) 1).put((byte) 2);
    out.position(94).putShort((short) HEADER_BYTES).putInt(FIRST_RECORD).putInt(1);
    out.put((byte) 2).putShort((short) RECORD_BYTES).putInt((int) points);
    for (int returnNumber = 1; returnNumber <= 5; returnNumber++) {
      long count = 0;
      for (LasRecordBuffer buffer : encoders) {
        count += buffer.returnCounts[returnNumber];
      }
      out.putInt((int) count);
    }
    out.putDouble(STEP).putDouble(STEP).putDouble(STEP);
    out.putDouble(OFFSETS[0]).putDouble(OFFSETS[1]).putDouble(OFFSETS[2]);
    for (int axis = 0; axis < 3; axis++) {
      IntSummaryStatistics range = new IntSummaryStatistics();
      for (LasRecordBuffer buffer : encoders) {
        range.combine(buffer.ranges.get(axis));
      }
      out.putDouble(OFFSETS[axis] + STEP * range.getMax());
      out.putDouble(OFFSETS[axis] + STEP * range.getMin());
    }
    out.position(HEADER_BYTES + 2).put("LASF_Projection".getBytes(StandardCharsets.US_ASCII));
    out.position(HEADER_BYTES + 18).putShort((short) 34735).putShort((short) (2 * CRS_KEYS.length));
    out.position(HEADER_BYTES + 54);
    for (int key : CRS_KEYS) {
      out.putShort((short) key);
    }
    return out.flip();
  }

  /** Encodes one part at a time, and accumulates the bounds and counts for the header. */
  private static final class LasRecordBuffer {
    private final List<IntSummaryStatistics> ranges =
        Stream.generate(IntSummaryStatistics::new).limit(3).toList();
    private final long[] returnCounts = new long[8];
    private ByteBuffer records = ByteBuffer.allocate(0);

    void add(PointBatch batch) {
      int needed = records.position() + RECORD_BYTES * batch.size();
      if (needed > records.capacity()) {
        records =
            ByteBuffer.allocate(2 * needed).order(ByteOrder.LITTLE_ENDIAN).put(records.flip());
      }
      double[][] axes = {batch.x(), batch.y(), batch.z()};
      int[][] values = NAMES.stream().map(name -> batch.column(name).ints()).toArray(int[][]::new);
      for (int i = 0; i < batch.size(); i++) {
        for (int axis = 0; axis < 3; axis++) {
          int steps = (int) Math.rint((axes[axis][i] - OFFSETS[axis]) / STEP);
          ranges.get(axis).accept(steps);
          records.putInt(steps);
        }
        returnCounts[values[1][i]]++;
        records.putShort((short) values[0][i]).put((byte) (values[1][i] | (values[2][i] << 3)));
        // After the class, the scan angle, user data and source are all 0.
        records.put((byte) values[3][i]).putInt(0);
        records.putShort((short) values[4][i]).putShort((short) values[5][i]);
        records.putShort((short) values[6][i]);
      }
    }

    void moveTo(OutputFile file) {
      file.append(records.flip());
      records.clear();
    }
  }
}
