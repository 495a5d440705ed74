package org.relievo.io.internal.format.las.laz;

/** Decodes a layer that follows a chunk's first, point after point. */
interface LazLayer {
  /**
   * Replaces the layer's bytes of the previous point's record with the next point's.
   *
   * @param pointContext what the first layer found out about the point; see {@link LazPointContext}
   */
  void advance(byte[] record, int pointContext);
}
