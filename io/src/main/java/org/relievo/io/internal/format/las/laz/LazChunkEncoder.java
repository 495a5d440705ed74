package org.relievo.io.internal.format.las.laz;

/** Compresses point records into LAZ chunks. Each thread needs its own. */
public interface LazChunkEncoder {
  /** Returns the chunk of the first records in an array. There must be at least one. */
  byte[] encode(byte[] records, int count);
}
