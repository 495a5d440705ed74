package org.relievo.io.internal.las.laz;

/** Compressed bytes that no encoder would have written, or that end too soon. */
final class DamageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DamageException() {
    super(null, null, false, false);
  }
}
