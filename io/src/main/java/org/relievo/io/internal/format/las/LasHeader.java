package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;

/**
 * The public header block of a LAS file. Its counts, bounds and offsets may be wrong.
 *
 * @param bytes the block as it is in the file, for a writer to take identifiers and dates from
 * @param pointFormat 0 to 10, without the bits that mark compression
 * @param pointsStart the file offset of the point data
 * @param waveformStart the file offset of waveform data, or 0
 */
record LasHeader(
    byte[] bytes,
    int minorVersion,
    int pointFormat,
    boolean markedCompressed,
    int recordLength,
    long pointsStart,
    long statedPoints,
    long vlrCount,
    long waveformStart,
    long evlrStart,
    long evlrCount,
    List<LasAxis> axes) {

  /** The limit on extra bytes in a record. Each may become a column, and has its own LAZ models. */
  static final int MAX_EXTRA_BYTES = 4096;

  private static final int SIZE_1_0 = 227;
  private static final int SIZE_1_3 = 235;
  private static final int SIZE_1_4 = 375;
  private static final int WKT_BIT = 1 << 4;

  /** The scale and offset of one axis, and the range that the header claims for it. */
  record LasAxis(double scale, double offset, double min, double max) {
    double coordinate(int stored) {
      return stored * scale + offset;
    }
  }

  static LasHeader read(InputFile file) {
    if (file.size() < SIZE_1_0) {
      throw file.error("the file is cut off within its LAS header; copy or download it again");
    }
    ByteBuffer start = file.read(0, SIZE_1_0);
    int size = Short.toUnsignedInt(start.getShort(94));
    long pointsStart = Integer.toUnsignedLong(start.getInt(96));
    if (size < SIZE_1_0 || pointsStart < size) {
      throw damaged(file, "a size of " + size + " bytes, with points from byte " + pointsStart);
    }
    byte[] bytes = file.read(0, size).array();
    ByteBuffer block = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int minor = Byte.toUnsignedInt(block.get(25));
    if (block.get(24) != 1) {
      throw unknown(file, "LAS version " + Byte.toUnsignedInt(block.get(24)) + "." + minor);
    }
    boolean extended = minor >= 4 && size >= SIZE_1_4;
    long points = extended ? block.getLong(247) : 0;
    LasHeader header =
        new LasHeader(
            bytes,
            minor,
            block.get(104) & 0x3f,
            (block.get(104) & 0xc0) != 0,
            Short.toUnsignedInt(block.getShort(105)),
            pointsStart,
            points > 0 ? points : Integer.toUnsignedLong(block.getInt(107)),
            Integer.toUnsignedLong(block.getInt(100)),
            minor >= 3 && size >= SIZE_1_3 ? block.getLong(227) : 0,
            extended ? block.getLong(235) : 0,
            extended ? Integer.toUnsignedLong(block.getInt(243)) : 0,
            List.of(axis(block, 0), axis(block, 1), axis(block, 2)));
    header.check(file);
    return header;
  }

  /** Whether the header says that WKT, rather than GeoTIFF keys, defines the coordinate system. */
  boolean prefersWkt() {
    return (bytes[6] & WKT_BIT) != 0;
  }

  int extraBytes() {
    return recordLength - LasPointFormats.length(pointFormat);
  }

  private static LasAxis axis(ByteBuffer block, int index) {
    int range = 179 + 16 * index;
    double scale = block.getDouble(131 + 8 * index);
    double offset = block.getDouble(155 + 8 * index);
    return new LasAxis(scale, offset, block.getDouble(range + 8), block.getDouble(range));
  }

  private void check(InputFile file) {
    if (pointFormat > LasPointFormats.LAST) {
      throw unknown(file, "point format " + pointFormat);
    }
    if (extraBytes() < 0) {
      throw damaged(file, recordLength + " bytes a point, too few for format " + pointFormat);
    }
    if (extraBytes() > MAX_EXTRA_BYTES) {
      String cause =
          "each point has " + extraBytes() + " extra bytes, and the limit is " + MAX_EXTRA_BYTES;
      throw file.error(cause + "; export the file with fewer attributes");
    }
    for (LasAxis axis : axes) {
      double span = axis.coordinate(Integer.MAX_VALUE) - axis.coordinate(Integer.MIN_VALUE);
      if (!Double.isFinite(span)) {
        throw damaged(file, "a scale of " + axis.scale() + " and an offset of " + axis.offset());
      }
    }
  }

  private static RelievoException damaged(InputFile file, String claim) {
    return file.error(
        "the LAS header is damaged: it gives " + claim + "; copy or export the file again");
  }

  private static RelievoException unknown(InputFile file, String what) {
    return file.error(what + " is not known; export the file as LAS 1.4");
  }
}
