package org.relievo.io;

/**
 * A named quantity that every point of a source has, beside its position.
 *
 * <p>Values are as the file means them: colours keep their stored depth, and scaled integers are
 * scaled. Readers use the names in {@link Attributes} for the quantities listed there.
 *
 * @param name unique within a source
 * @param type the narrowest type that holds every value
 */
public record Attribute(String name, Type type) {
  /**
   * How a value is stored in files. In a batch, each is widened to {@code int} or {@code double}.
   */
  public enum Type {
    INT8,
    UINT8,
    INT16,
    UINT16,
    INT32,
    UINT32,
    INT64,
    UINT64,
    FLOAT32,
    FLOAT64;

    /** Whether columns of this type are {@code int[]} rather than {@code double[]}. */
    public boolean fitsInt() {
      return compareTo(INT32) <= 0;
    }

    public boolean isFloat() {
      return this == FLOAT32 || this == FLOAT64;
    }
  }
}
