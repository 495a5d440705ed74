package org.relievo.io.internal.format.las.laz;

/** Compressed bytes that no encoder would have written, or that end too soon. */
final class CorruptLazException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CorruptLazException() {
    super(null, null, false, false);
  }
}
