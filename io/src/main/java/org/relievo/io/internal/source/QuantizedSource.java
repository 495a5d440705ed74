package org.relievo.io.internal.source;

import org.jspecify.annotations.Nullable;

/** A source that stores positions as scaled integers, as LAS does, which an index can reuse. */
public interface QuantizedSource {
  /** Every coordinate along an axis is a 32-bit integer times the scale, plus the offset. */
  record AxisQuantization(double scale, double offset) {}

  /** The quantisation of x, y or z, which are axes 0 to 2. */
  AxisQuantization quantization(int axis);

  /** The file's embedded octree, or null if it declares none. No points are decoded. */
  @Nullable EmbeddedOctree octree();
}
