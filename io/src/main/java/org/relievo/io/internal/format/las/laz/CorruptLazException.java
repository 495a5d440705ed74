package org.relievo.io.internal.format.las.laz;

/** Thrown when LAZ data is invalid or ends too soon. */
final class CorruptLazException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CorruptLazException() {
    super(null, null, false, false);
  }
}
