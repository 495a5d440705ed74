package org.relievo.io.internal.las.laz;

import java.util.Arrays;

/** Decodes one layer of a chunk, block by block, into its bytes of the records. */
interface Layer {
  /**
   * Records that are being filled in, layer by layer.
   *
   * @param previous the record before the array's first
   * @param traits for each record, what the first layer found out; see {@link Traits}
   * @param from the index of the first record to decode
   * @param to the index after the last
   */
  record Block(byte[] records, int recordLength, byte[] previous, int[] traits, int from, int to) {
    /** A copy of the record before this one, from which a new scanner channel starts. */
    byte[] recordBefore(int index) {
      return index == 0
          ? previous.clone()
          : Arrays.copyOfRange(records, (index - 1) * recordLength, index * recordLength);
    }
  }

  void decode(Block block);
}
