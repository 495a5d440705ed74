package org.relievo.io.internal.format.las.laz;

/** Decodes one LAZ chunk into point records. It stops at damage without throwing. */
public interface LazChunkDecoder {
  /**
   * Decodes the next records to the start of the array.
   *
   * @return how many were decoded; fewer than asked only at damage or at the end of the data
   */
  int decode(byte[] records, int count);

  /**
   * Whether decoding consumed exactly the chunk's bytes. LAZ has no checksum, but a decoder that
   * has read a wrong byte seldom ends at the right position.
   */
  boolean isAtEnd();
}
