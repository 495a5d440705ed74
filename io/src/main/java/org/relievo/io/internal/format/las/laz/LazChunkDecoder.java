package org.relievo.io.internal.format.las.laz;

/** Turns one chunk into point records, block by block. Damage stops it, but throws nothing. */
public interface LazChunkDecoder {
  /**
   * Decodes the next records to the start of the array.
   *
   * @return how many were decoded; fewer than asked only at damage or at the end of the data
   */
  int decode(byte[] records, int count);

  /**
   * Whether what was decoded used up the chunk's bytes exactly. LAZ has no checksum, but a decoder
   * that has met a wrong byte seldom stays in step.
   */
  boolean isAtEnd();
}
