package org.relievo.io.internal.format.e57;

/** A fault in the description of one scan, which does not keep the others from being read. */
final class MalformedE57Exception extends RuntimeException {
  private static final long serialVersionUID = 1;

  MalformedE57Exception(String cause) {
    super(cause);
  }
}
