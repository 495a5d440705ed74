package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/** Builds the 192-byte descriptors of extra bytes, for a LAS file being written. */
final class ExtraBytesDescriptors {
  static final int NAME_BYTES = 32;

  private static final int OPTIONS = 3;
  private static final int HAS_RANGE = 0b110;
  private static final int DESCRIPTION = 160;

  private ExtraBytesDescriptors() {}

  /** Builds a field's descriptor, with the description of the first original of that name. */
  static byte[] of(LasField field, List<byte[]> originals) {
    ByteBuffer bytes =
        ByteBuffer.allocate(ExtraBytes.DESCRIPTOR_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(2, (byte) (ExtraBytes.TYPES.indexOf(field.storedType()) + 1));
    bytes.put(4, field.name().getBytes(StandardCharsets.UTF_8));
    int options = 0;
    if (!Double.isNaN(field.noData())) {
      options |= ExtraBytes.HAS_NO_DATA;
      bytes.putLong(
          40,
          field.storedType().isFloat()
              ? Double.doubleToLongBits(field.noData())
              : LasFieldEncoder.bits(field.noData(), field.storedType()));
    }
    if (field.isScaled()) {
      options |= ExtraBytes.HAS_SCALE | ExtraBytes.HAS_OFFSET;
      bytes.putDouble(112, field.scale()).putDouble(136, field.offset());
    }
    for (byte[] original : originals) {
      if (Vlr.text(original, 4, NAME_BYTES).equals(field.name())) {
        bytes.put(DESCRIPTION, original, DESCRIPTION, NAME_BYTES);
        break;
      }
    }
    return bytes.put(OPTIONS, (byte) options).array();
  }

  /** Drops the minimum and maximum, since one input's range is not valid for merged files. */
  static byte[] withoutRange(byte[] descriptor) {
    byte[] copy = descriptor.clone();
    if (copy[2] != 0) {
      copy[OPTIONS] = (byte) (copy[OPTIONS] & ~HAS_RANGE);
    }
    return copy;
  }

  /** The name, shortened and numbered as needed to fit a descriptor and differ from those taken. */
  static String uniqueName(String name, Set<String> taken) {
    String stem = name;
    String suffix = "";
    int number = 1;
    while (true) {
      if ((stem + suffix).getBytes(StandardCharsets.UTF_8).length > NAME_BYTES) {
        stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
      } else if (taken.add(stem + suffix)) {
        return stem + suffix;
      } else {
        number++;
        suffix = "_" + number;
      }
    }
  }
}
