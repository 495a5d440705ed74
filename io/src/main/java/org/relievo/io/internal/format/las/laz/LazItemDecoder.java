package org.relievo.io.internal.format.las.laz;

/** Decodes one item, which is a run of bytes in a point record, point after point. */
interface LazItemDecoder {
  /** Replaces the previous point's item, which starts at that index, with the next point's. */
  void advance(byte[] bytes, int at);
}
