package org.relievo.io.internal.format.las.laz;

/**
 * A LAZ item: a range of bytes in the point record that is compressed as a unit.
 *
 * @param offset where it starts in the record
 * @param version the version of its coding
 */
record LazItem(LazItemType type, int offset, int size, int version) {
  /** The types of item, each with its number in the file and its size (0 if that varies). */
  enum LazItemType {
    EXTRA_BYTES(0, 0),
    POINT10(6, 20),
    TIME(7, 8),
    RGB(8, 6),
    WAVE_PACKET(9, 29),
    POINT14(10, 30),
    LAYERED_RGB(11, 6),
    LAYERED_RGB_INFRARED(12, 8),
    LAYERED_WAVE_PACKET(13, 29),
    LAYERED_EXTRA_BYTES(14, 0);

    final int type;
    final int size;

    LazItemType(int type, int size) {
      this.type = type;
      this.size = size;
    }
  }

  boolean hasKnownVersion() {
    boolean layered = type.type >= LazItemType.POINT14.type;
    if (layered) {
      // Prototypes of the layered coding wrote 2 for what became version 3.
      return version >= 2 && version <= 4;
    }
    return version == 1 || version == 2;
  }

  int layerCount() {
    return switch (type) {
      case POINT14 -> 9;
      case LAYERED_RGB_INFRARED -> 2;
      case LAYERED_EXTRA_BYTES -> size;
      default -> 1;
    };
  }
}
