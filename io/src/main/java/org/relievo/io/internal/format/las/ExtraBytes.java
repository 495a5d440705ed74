package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.relievo.io.Attribute;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.StringUtils;

/**
 * The extra bytes of a LAS file: the attributes that follow the standard fields in each record.
 *
 * @param descriptors those of the file's 192-byte descriptors that fit the record, in order
 * @param fields a field for each number they describe, then one for each byte left over
 */
record ExtraBytes(List<byte[]> descriptors, List<LasField> fields) {
  static final int DESCRIPTOR_BYTES = 192;
  static final int HAS_NO_DATA = 1;
  static final int HAS_SCALE = 1 << 3;
  static final int HAS_OFFSET = 1 << 4;

  /** Data types 1 to 10. The next ten are pairs of these, and the ten after that triples. */
  static final List<Attribute.Type> TYPES =
      List.of(
          Attribute.Type.UINT8,
          Attribute.Type.INT8,
          Attribute.Type.UINT16,
          Attribute.Type.INT16,
          Attribute.Type.UINT32,
          Attribute.Type.INT32,
          Attribute.Type.UINT64,
          Attribute.Type.INT64,
          Attribute.Type.FLOAT32,
          Attribute.Type.FLOAT64);

  static ExtraBytes read(InputFile file, LasHeader header, List<Vlr> vlrs, List<String> warnings) {
    Set<String> taken = new HashSet<>(List.of("x", "y", "z"));
    for (LasField field : LasPointFormats.fields(header.pointFormat())) {
      taken.add(field.name());
    }
    List<byte[]> descriptors = new ArrayList<>();
    List<LasField> fields = new ArrayList<>();
    int first = LasPointFormats.length(header.pointFormat());
    int at = first;
    for (byte[] descriptor : descriptorsIn(file, vlrs)) {
      int size = sizeOf(descriptor);
      if (size < 0 || at + size > header.recordLength()) {
        String fault = size < 0 ? "has an unknown type" : "does not fit in the point records";
        warnings.add(
            String.format(
                "the extra attribute \"%s\" %s, so it and any after it are not read by name",
                nameOf(descriptor), fault));
        break;
      }
      descriptors.add(descriptor);
      addFields(descriptor, at, taken, fields);
      at += size;
    }
    for (; at < header.recordLength(); at++) {
      fields.add(
          LasField.plain(
              StringUtils.uniqueName("extra_byte_" + (at - first), taken),
              at,
              Attribute.Type.UINT8));
    }
    return new ExtraBytes(List.copyOf(descriptors), List.copyOf(fields));
  }

  /** Collects all descriptors. The standard allows one VLR, but some writers add several. */
  private static List<byte[]> descriptorsIn(InputFile file, List<Vlr> vlrs) {
    List<byte[]> descriptors = new ArrayList<>();
    for (Vlr vlr : vlrs) {
      if (vlr.is(Vlr.SPECIFICATION, Vlr.EXTRA_BYTES)
          && descriptors.size() <= LasHeader.MAX_EXTRA_BYTES) {
        byte[] payload = vlr.payload(file);
        for (int end = DESCRIPTOR_BYTES; end <= payload.length; end += DESCRIPTOR_BYTES) {
          descriptors.add(Arrays.copyOfRange(payload, end - DESCRIPTOR_BYTES, end));
        }
      }
    }
    return descriptors;
  }

  /** The bytes that a descriptor covers, or -1 for an unknown type. */
  private static int sizeOf(byte[] descriptor) {
    int dataType = descriptor[2] & 0xff;
    return dataType > 3 * TYPES.size()
        ? -1
        : countOf(descriptor) * LasField.sizeOf(typeOf(descriptor));
  }

  /** The number of values. Type 0 is undocumented bytes, whose count replaces the options field. */
  private static int countOf(byte[] descriptor) {
    return descriptor[2] == 0 ? descriptor[3] & 0xff : (descriptor[2] - 1) / TYPES.size() + 1;
  }

  private static Attribute.Type typeOf(byte[] descriptor) {
    return descriptor[2] == 0
        ? Attribute.Type.UINT8
        : TYPES.get((descriptor[2] - 1) % TYPES.size());
  }

  private static String nameOf(byte[] descriptor) {
    char[] name = Vlr.text(descriptor, 4, 32).toCharArray();
    for (int i = 0; i < name.length; i++) {
      name[i] = Character.isISOControl(name[i]) ? '_' : name[i];
    }
    return name.length == 0 ? "extra" : new String(name);
  }

  private static void addFields(
      byte[] descriptor, int at, Set<String> taken, List<LasField> fields) {
    ByteBuffer bytes = ByteBuffer.wrap(descriptor).order(ByteOrder.LITTLE_ENDIAN);
    int options = descriptor[2] == 0 ? 0 : descriptor[3];
    int count = countOf(descriptor);
    Attribute.Type type = typeOf(descriptor);
    for (int i = 0; i < count; i++) {
      String name = StringUtils.uniqueName(nameOf(descriptor) + (count == 1 ? "" : "_" + i), taken);
      double scale = (options & HAS_SCALE) != 0 ? bytes.getDouble(112 + 8 * i) : 1;
      double offset = (options & HAS_OFFSET) != 0 ? bytes.getDouble(136 + 8 * i) : 0;
      double noData =
          (options & HAS_NO_DATA) != 0 ? noData(type, bytes.getLong(40 + 8 * i)) : Double.NaN;
      // A scale of 0 comes from writers that set every option and fill in none.
      scale = scale == 0 ? 1 : scale;
      fields.add(
          new LasField(name, at + i * LasField.sizeOf(type), type, 0, 0, scale, offset, noData));
    }
  }

  /** Decodes the no-data value, which a descriptor stores widened to 64 bits. */
  private static double noData(Attribute.Type type, long bits) {
    return switch (type) {
      case FLOAT32 -> (float) Double.longBitsToDouble(bits);
      case FLOAT64 -> Double.longBitsToDouble(bits);
      case UINT64 -> NumberUtils.unsignedToDouble(bits);
      default -> (double) bits;
    };
  }
}
