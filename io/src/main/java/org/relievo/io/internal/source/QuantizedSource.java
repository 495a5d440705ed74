package org.relievo.io.internal.source;

import org.jspecify.annotations.Nullable;

/** A source that can tell how its file stores positions, which an index can make use of. */
public interface QuantizedSource {
  /** Every coordinate along an axis is a 32-bit integer times the scale, plus the offset. */
  record AxisQuantization(double scale, double offset) {}

  /** The steps along x, y or z, which are axes 0 to 2. */
  AxisQuantization quantization(int axis);

  /** The file's own levels of detail, or null if it claims none. It decodes no points. */
  @Nullable EmbeddedOctree octree();
}
