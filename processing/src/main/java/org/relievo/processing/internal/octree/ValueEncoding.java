package org.relievo.processing.internal.octree;

import org.relievo.io.Attribute;

/** How a coordinate or attribute value is stored in a packed row. */
enum ValueEncoding {
  INT8(8),
  UINT8(8),
  INT16(16),
  UINT16(16),
  INT32(32),
  UINT32(32),
  /** A 32-bit integer with a scale and an offset, as in LAS. */
  STEPS(32),
  FLOAT32(32),
  FLOAT64(64);

  final int bits;

  ValueEncoding(int bits) {
    this.bits = bits;
  }

  /** The encoding of the same name. Batches hold 64-bit integers as doubles. */
  static ValueEncoding of(Attribute.Type type) {
    boolean wide = type == Attribute.Type.INT64 || type == Attribute.Type.UINT64;
    return wide ? FLOAT64 : valueOf(type.name());
  }

  /** The encoding that can hold any value of a batch's column without loss. */
  ValueEncoding widest() {
    return compareTo(INT32) <= 0 ? INT32 : FLOAT64;
  }

  boolean isSigned() {
    return this != UINT8 && this != UINT16 && this != UINT32;
  }
}
