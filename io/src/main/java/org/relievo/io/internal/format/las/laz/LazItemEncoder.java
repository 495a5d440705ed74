package org.relievo.io.internal.format.las.laz;

/** Encodes one item of a record. Each is the mirror of a {@link LazItemDecoder}. */
interface LazItemEncoder {
  /** Encodes the item at one offset, as predicted by the earlier one at another. */
  void put(byte[] records, int at, int lastAt);
}
