package org.relievo.io.internal.source;

import java.nio.ByteBuffer;

/** Bytes that threads read by position: those of a local file, or of a file on a server. */
public interface ByteSource extends AutoCloseable {
  long size();

  /** Fills what remains of the buffer. It throws rather than mix the bytes of two versions. */
  void readFully(long position, ByteBuffer buffer);

  @Override
  void close();
}
