package org.relievo.io.internal.ply;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.mesh.NonFinitePoints;

/**
 * Turns binary vertex records into batches. This is the hot path of large clouds: each loop is a
 * small method over one type, so that the JIT compiles it within the first few batches.
 */
final class VertexDecoder {
  private static final int FLOAT_EXPONENT = 0x7f800000;
  private static final int FLOAT_EXPONENT_UNIT = 0x00800000;

  private final VertexLayout layout;
  private final BinaryRecords records;
  private final PointBatch batch;
  private final int stride;
  private final int blockRecords;

  VertexDecoder(VertexLayout layout, BinaryRecords records) {
    this.layout = layout;
    this.records = records;
    stride = layout.element().scalarBytes();
    blockRecords = BinaryRecords.blockRecords(layout.element());
    batch = new PointBatch(layout.attributes(), blockRecords);
  }

  /** Decodes the next records, which must all be there. */
  void decode(long count, Defects defects, Consumer<PointBatch> sink) {
    for (long left = count; left > 0; left -= blockRecords) {
      int size = (int) Math.min(left, blockRecords);
      ByteBuffer block = records.readBlock(layout.element(), size);
      batch.setSize(size);
      boolean finite = coordinates(block, layout.x(), batch.x(), size);
      finite &= coordinates(block, layout.y(), batch.y(), size);
      finite &= coordinates(block, layout.z(), batch.z(), size);
      if (!finite) {
        defects.nonFinite += NonFinitePoints.count(batch);
      }
      for (int i = 0; i < layout.fields().size(); i++) {
        defects.misfits += attribute(block, layout.fields().get(i), batch.columns().get(i), size);
      }
      sink.accept(batch);
    }
  }

  /** Decodes a column of doubles, and says whether all are finite. */
  private boolean coordinates(ByteBuffer block, Field field, double[] values, int count) {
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
  private int attribute(ByteBuffer block, Field field, Column column, int count) {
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

  private int converted(ByteBuffer block, Field field, Column column, int count) {
    int misfits = 0;
    for (int i = 0; i < count; i++) {
      double value = field.type().get(block, field.offset() + i * stride);
      misfits += field.store(value, column, i) ? 0 : 1;
    }
    return misfits;
  }

  private static boolean floats(ByteBuffer block, int offset, int stride, double[] out, int count) {
    int carries = 0;
    for (int i = 0, at = offset; i < count; i++, at += stride) {
      int bits = block.getInt(at);
      // Only the exponent of NaN and infinity carries into the sign bit.
      carries |= (bits & FLOAT_EXPONENT) + FLOAT_EXPONENT_UNIT;
      out[i] = Float.intBitsToFloat(bits);
    }
    return carries >= 0;
  }

  private static boolean doubles(
      ByteBuffer block, int offset, int stride, double[] out, int count) {
    boolean finite = true;
    for (int i = 0, at = offset; i < count; i++, at += stride) {
      out[i] = block.getDouble(at);
      finite &= Double.isFinite(out[i]);
    }
    return finite;
  }

  private static void unsignedBytes(
      ByteBuffer block, int offset, int stride, int[] out, int count) {
    for (int i = 0, at = offset; i < count; i++, at += stride) {
      out[i] = block.get(at) & 0xff;
    }
  }

  private static void unsignedShorts(
      ByteBuffer block, int offset, int stride, int[] out, int count) {
    for (int i = 0, at = offset; i < count; i++, at += stride) {
      out[i] = block.getChar(at);
    }
  }

  private static void ints(ByteBuffer block, int offset, int stride, int[] out, int count) {
    for (int i = 0, at = offset; i < count; i++, at += stride) {
      out[i] = block.getInt(at);
    }
  }
}
