package org.relievo.io;

/**
 * A named quantity that every point of a source has besides its position, such as intensity.
 *
 * <p>Colours keep their stored depth, and scaled integers have their scale applied. Readers use the
 * names in {@link Attributes} for the quantities listed there.
 *
 * @param name the name, which is unique within a source
 * @param type the narrowest type that holds every value
 */
public record Attribute(String name, Type type) {

  /**
   * The numeric type of an attribute. In a {@link Column}, each is widened to {@code int} or {@code
   * double}.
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

    /** Whether this is a floating-point type. */
    public boolean isFloat() {
      return this == FLOAT32 || this == FLOAT64;
    }
  }
}
