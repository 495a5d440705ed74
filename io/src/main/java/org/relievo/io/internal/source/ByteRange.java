package org.relievo.io.internal.source;

/** The bytes of a file from one offset up to another, which is not included. */
public record ByteRange(long start, long end) {
  public long length() {
    return end - start;
  }
}
