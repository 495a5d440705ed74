package org.relievo.io.internal.format.las.laz;

/** Decodes one layer of a layered LAZ chunk, other than the first, point by point. */
interface LazLayerDecoder {
  /**
   * Replaces the layer's bytes of the previous point's record with the next point's.
   *
   * @param pointContext what the first layer decoded for the point; see {@link LazPointContext}
   */
  void advance(byte[] record, int pointContext);
}
