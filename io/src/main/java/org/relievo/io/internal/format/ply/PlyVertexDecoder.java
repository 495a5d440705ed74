package org.relievo.io.internal.format.ply;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.NonFinitePoints;

/**
 * Decodes binary PLY vertex records into batches. This is the hot path of large clouds: each loop
 * is a small method over one type, so that the JIT compiles it within the first few batches. The
 * commonest layout, float positions and byte colours, takes one or two loads for three columns.
 */
final class PlyVertexDecoder {
  private static final int FLOAT_EXPONENT = 0x7f800000;
  private static final int FLOAT_EXPONENT_UNIT = 0x00800000;

  /** So few records stay in the second-level cache through all the loops of a pass. */
  private static final int BLOCK_RECORDS = 2048;

  private final PlyVertexLayout layout;
  private final BinaryPlyRecordReader records;
  private final PointBatch batch;
  private final int stride;
  private final int blockRecords;
  private final boolean floatTriple;
  private final int byteTriple;

  PlyVertexDecoder(PlyVertexLayout layout, BinaryPlyRecordReader records) {
    this.layout = layout;
    this.records = records;
    stride = layout.element().scalarBytes();
    blockRecords = Math.min(BLOCK_RECORDS, BinaryPlyRecordReader.WINDOW_BYTES / stride);
    batch = new PointBatch(layout.attributes(), blockRecords);
    floatTriple = isTriple(PlyType.FLOAT, layout.x(), layout.y(), layout.z());
    byteTriple = findByteTriple();
  }

  /** Decodes the next records, which must all be there. */
  void decode(long count, Consumer<PointBatch> sink) {
    for (long remaining = count; remaining > 0; remaining -= blockRecords) {
      int size = (int) Math.min(remaining, blockRecords);
      ByteBuffer block = records.readBlock(layout.element(), size);
      batch.setSize(size);
      if (!positions(block, size)) {
        records.defects.nonFinite += NonFinitePoints.count(batch);
      }
      attributes(block, size);
      sink.accept(batch);
    }
  }

  /** Decodes the positions, and returns false if any may not be finite. */
  private boolean positions(ByteBuffer block, int count) {
    if (floatTriple) {
      return floatTriples(block, layout.x().offset(), stride, batch, count);
    }
    boolean finite = coordinates(block, layout.x(), batch.x(), count);
    finite &= coordinates(block, layout.y(), batch.y(), count);
    finite &= coordinates(block, layout.z(), batch.z(), count);
    return finite;
  }

  private static boolean floatTriples(
      ByteBuffer block, int from, int stride, PointBatch out, int count) {
    double[] x = out.x();
    double[] y = out.y();
    double[] z = out.z();
    int carries = 0;
    for (int i = 0, at = from; i < count; i++, at += stride) {
      long xy = block.getLong(at);
      float a = Float.intBitsToFloat((int) xy);
      float b = Float.intBitsToFloat((int) (xy >>> 32));
      float c = block.getFloat(at + 8);
      carries |= (Float.floatToRawIntBits(a + b + c) & FLOAT_EXPONENT) + FLOAT_EXPONENT_UNIT;
      x[i] = a;
      y[i] = b;
      z[i] = c;
    }
    return carries >= 0;
  }

  private static void byteTriples(
      ByteBuffer block, int from, int stride, List<Column> out, int count) {
    int[] r = out.get(0).ints();
    int[] g = out.get(1).ints();
    int[] b = out.get(2).ints();
    for (int i = 0, at = from - 1; i < count; i++, at += stride) {
      int bytes = block.getInt(at);
      r[i] = (bytes >>> 8) & 0xff;
      g[i] = (bytes >>> 16) & 0xff;
      b[i] = bytes >>> 24;
    }
  }

  /** Whether three fields of this type follow each other in a little-endian record. */
  private boolean isTriple(PlyType type, PlyField a, PlyField b, PlyField c) {
    boolean sameType = a.type() == type && b.type() == type && c.type() == type;
    boolean packed = b.offset() == a.offset() + type.bytes && c.offset() == b.offset() + type.bytes;
    return records.isLittleEndian() && sameType && packed;
  }

  /**
   * The first of three adjacent byte fields, such as colours, or -1. A byte must precede them,
   * since they are loaded as one int.
   */
  private int findByteTriple() {
    List<PlyField> fields = layout.fields();
    for (int i = 0; i + 2 < fields.size(); i++) {
      PlyField first = fields.get(i);
      if (first.offset() > 0
          && !first.splatColor()
          && isTriple(PlyType.UCHAR, first, fields.get(i + 1), fields.get(i + 2))) {
        return i;
      }
    }
    return -1;
  }

  private void attributes(ByteBuffer block, int count) {
    List<Column> columns = batch.columns();
    for (int i = 0; i < columns.size(); i += i == byteTriple ? 3 : 1) {
      PlyField field = layout.fields().get(i);
      if (i == byteTriple) {
        byteTriples(block, field.offset(), stride, columns.subList(i, i + 3), count);
      } else {
        records.defects.clampedValues += attribute(block, field, columns.get(i), count);
      }
    }
  }

  /** Decodes a column of doubles, and returns whether all are finite. */
  private boolean coordinates(ByteBuffer block, PlyField field, double[] values, int count) {
    if (field.type() == PlyType.FLOAT) {
      return floats(block, field.offset(), stride, values, count);
    }
    if (field.type() == PlyType.DOUBLE) {
      return doubles(block, field.offset(), stride, values, count);
    }
    for (int i = 0; i < count; i++) {
      values[i] = field.type().get(block, field.offset() + i * stride);
    }
    return true;
  }

  /** Decodes a column, and returns how many of the values did not fit it. */
  private int attribute(ByteBuffer block, PlyField field, Column column, int count) {
    if (!column.isInts()) {
      coordinates(block, field, column.doubles(), count);
    } else if (field.splatColor()) {
      return converted(block, field, column, count);
    } else if (field.type() == PlyType.UCHAR) {
      unsignedBytes(block, field.offset(), stride, column.ints(), count);
    } else if (field.type() == PlyType.USHORT) {
      unsignedShorts(block, field.offset(), stride, column.ints(), count);
    } else if (field.type() == PlyType.INT) {
      ints(block, field.offset(), stride, column.ints(), count);
    } else {
      return converted(block, field, column, count);
    }
    return 0;
  }

  private int converted(ByteBuffer block, PlyField field, Column column, int count) {
    int clamped = 0;
    for (int i = 0; i < count; i++) {
      double value = field.type().get(block, field.offset() + i * stride);
      clamped += field.store(value, column, i) ? 0 : 1;
    }
    return clamped;
  }

  private static boolean floats(ByteBuffer block, int from, int stride, double[] out, int count) {
    int carries = 0;
    for (int i = 0, at = from; i < count; i++, at += stride) {
      int bits = block.getInt(at);
      // Only the exponent of NaN and infinity carries into the sign bit.
      carries |= (bits & FLOAT_EXPONENT) + FLOAT_EXPONENT_UNIT;
      out[i] = Float.intBitsToFloat(bits);
    }
    return carries >= 0;
  }

  private static boolean doubles(ByteBuffer block, int from, int stride, double[] out, int count) {
    boolean finite = true;
    for (int i = 0, at = from; i < count; i++, at += stride) {
      out[i] = block.getDouble(at);
      finite &= Double.isFinite(out[i]);
    }
    return finite;
  }

  private static void unsignedBytes(ByteBuffer block, int from, int stride, int[] out, int count) {
    for (int i = 0, at = from; i < count; i++, at += stride) {
      out[i] = block.get(at) & 0xff;
    }
  }

  private static void unsignedShorts(ByteBuffer block, int from, int stride, int[] out, int count) {
    for (int i = 0, at = from; i < count; i++, at += stride) {
      out[i] = block.getChar(at);
    }
  }

  private static void ints(ByteBuffer block, int from, int stride, int[] out, int count) {
    for (int i = 0, at = from; i < count; i++, at += stride) {
      out[i] = block.getInt(at);
    }
  }
}
