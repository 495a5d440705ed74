package org.relievo.io.internal.format.las;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relievo.io.internal.format.las.ReferenceEncoder.IntegerEncoder;
import org.relievo.io.internal.format.las.ReferenceEncoder.SymbolEncoder;

/**
 * Builds a LAZ file of positions alone, to test how chunks are found and checked. Layered chunks
 * also have a class, which is z modulo 32. Real files in the corpus test the other fields.
 *
 * @param chunkStarts the file offset of each chunk, and last that of the chunk table
 */
record LazBuilder(byte[] bytes, int pointsStart, int[] chunkStarts) {
  /** LASzip's compressors 1, 2 and 3. */
  enum LazCompressor {
    ONE_STREAM,
    POINTWISE,
    LAYERED
  }

  static LazBuilder fixed(LazCompressor compressor, int[][] points, int chunkPoints) {
    int[] counts = new int[(points.length + chunkPoints - 1) / chunkPoints];
    Arrays.setAll(counts, i -> Math.min(chunkPoints, points.length - i * chunkPoints));
    return build(compressor, points, chunkPoints, counts);
  }

  static LazBuilder variable(LazCompressor compressor, int[][] points, int... counts) {
    return build(compressor, points, -1, counts);
  }

  int tableStart() {
    return chunkStarts[chunkStarts.length - 1];
  }

  private static LazBuilder build(
      LazCompressor compressor, int[][] points, int chunkPoints, int[] counts) {
    boolean layered = compressor == LazCompressor.LAYERED;
    int length = layered ? 30 : 20;
    ByteBuffer laszip = LasBuilder.buffer(40).putChar((char) (compressor.ordinal() + 1));
    laszip.putInt(12, chunkPoints).putChar(32, (char) 1).putChar(34, (char) (layered ? 10 : 6));
    laszip.putChar(36, (char) length).putChar(38, (char) (layered ? 3 : 2));
    LasBuilder las = new LasBuilder(layered ? 4 : 2, layered ? 134 : 128, length);
    int start = las.vlr("laszip encoded", 22204, laszip.array()).pointsStart();
    if (compressor == LazCompressor.ONE_STREAM) {
      return new LazBuilder(las.compressed(points, pointwise(points)).build(), start, new int[0]);
    }
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    data.writeBytes(new byte[8]);
    ReferenceEncoder table = new ReferenceEncoder();
    IntegerEncoder entries = table.new IntegerEncoder();
    int[] starts = new int[counts.length + 1];
    starts[0] = start + 8;
    for (int i = 0, done = 0; i < counts.length; done += counts[i++]) {
      int[][] some = Arrays.copyOfRange(points, done, done + counts[i]);
      data.writeBytes(counts[i] == 0 ? new byte[0] : layered ? layered(some) : pointwise(some));
      starts[i + 1] = start + data.size();
      if (chunkPoints < 0) {
        entries.put(i == 0 ? 0 : counts[i - 1], counts[i], 0);
      }
      entries.put(i == 0 ? 0 : starts[i] - starts[i - 1], starts[i + 1] - starts[i], 1);
    }
    data.writeBytes(LasBuilder.buffer(8).putInt(4, counts.length).array());
    data.writeBytes(table.finish());
    byte[] all = LasBuilder.edit(data.toByteArray()).putLong(0, starts[counts.length]).array();
    return new LazBuilder(las.compressed(points, all).build(), start, starts);
  }

  private static byte[] pointwise(int[][] points) {
    ReferenceEncoder out = new ReferenceEncoder();
    putPositions(points, out.new SymbolEncoder(64), out, out, 0);
    byte[] stream = out.finish();
    return startChunk(20 + stream.length, points[0]).put(20, stream).array();
  }

  private static byte[] layered(int[][] points) {
    ReferenceEncoder xy = new ReferenceEncoder();
    ReferenceEncoder heights = new ReferenceEncoder();
    ReferenceEncoder classes = new ReferenceEncoder();
    putPositions(points, xy.new SymbolEncoder(128), xy, heights, points[0][2]);
    Map<Integer, SymbolEncoder> models = new HashMap<>();
    for (int i = 1; i < points.length; i++) {
      models
          .computeIfAbsent(points[i - 1][2] & 31, last -> classes.new SymbolEncoder(256))
          .put(points[i][2] & 31);
    }
    List<byte[]> layers = List.of(xy.finish(), heights.finish(), classes.finish());
    ByteBuffer chunk =
        startChunk(70 + layers.stream().mapToInt(layer -> layer.length).sum(), points[0]);
    chunk.put(16, (byte) (points[0][2] & 31)).position(30).putInt(points.length);
    layers.forEach(layer -> chunk.putInt(layer.length));
    chunk.position(70);
    layers.forEach(chunk::put);
    return chunk.array();
  }

  private static ByteBuffer startChunk(int size, int[] first) {
    return LasBuilder.buffer(size).putInt(first[0]).putInt(first[1]).putInt(first[2]);
  }

  private static void putPositions(
      int[][] points, SymbolEncoder changes, ReferenceEncoder xy, ReferenceEncoder heights, int z) {
    IntegerEncoder stepsX = xy.new IntegerEncoder();
    IntegerEncoder stepsY = xy.new IntegerEncoder();
    IntegerEncoder valuesZ = heights.new IntegerEncoder();
    ReferenceMedian medianX = new ReferenceMedian();
    ReferenceMedian medianY = new ReferenceMedian();
    for (int i = 1; i < points.length; i++) {
      changes.put(0);
      int stepX = points[i][0] - points[i - 1][0];
      int stepY = points[i][1] - points[i - 1][1];
      int bitsX = stepsX.put(medianX.getAndAdd(stepX), stepX, 0);
      int bitsY = stepsY.put(medianY.getAndAdd(stepY), stepY, Math.min(bitsX, 20) & ~1);
      valuesZ.put(
          i == 1 ? z : points[i - 1][2], points[i][2], Math.min((bitsX + bitsY) / 2, 18) & ~1);
    }
  }

  private static final class ReferenceMedian {
    private final int[] sorted = new int[5];
    private int replaced = 4;

    int getAndAdd(int value) {
      int median = sorted[2];
      sorted[replaced] = value;
      Arrays.sort(sorted);
      if (replaced == 4 ? value >= median : value <= median) {
        replaced = 4 - replaced;
      }
      return median;
    }
  }
}
