package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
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
  private static final int OPTIONS = 3;
  private static final int NAME_BYTES = 32;
  private static final int DESCRIPTION = 160;
  private static final int HAS_NO_DATA = 1;
  private static final int HAS_RANGE = 0b110;
  private static final int HAS_SCALE = 1 << 3;
  private static final int HAS_OFFSET = 1 << 4;

  /** Data types 1 to 10. The next ten are pairs of these, and the ten after that triples. */
  private static final List<Attribute.Type> TYPES =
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
        String cause = "the extra attribute \"" + nameOf(descriptor) + "\" " + fault;
        warnings.add(cause + ", so it and any after it are not read by name");
        break;
      }
      descriptors.add(descriptor);
      addFields(descriptor, at, taken, fields);
      at += size;
    }
    for (; at < header.recordLength(); at++) {
      String name = StringUtils.uniqueName("extra_byte_" + (at - first), taken);
      fields.add(LasField.plain(name, at, Attribute.Type.UINT8));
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
    boolean known = (descriptor[2] & 0xff) <= 3 * TYPES.size();
    return known ? countOf(descriptor) * LasField.sizeOf(typeOf(descriptor)) : -1;
  }

  /** The number of values. Type 0 is undocumented bytes, whose count replaces the options field. */
  private static int countOf(byte[] descriptor) {
    return descriptor[2] == 0 ? descriptor[3] & 0xff : (descriptor[2] - 1) / TYPES.size() + 1;
  }

  private static Attribute.Type typeOf(byte[] descriptor) {
    return TYPES.get(Math.max(0, descriptor[2] - 1) % TYPES.size());
  }

  private static String nameOf(byte[] descriptor) {
    char[] name = Vlr.text(descriptor, 4, NAME_BYTES).toCharArray();
    for (int i = 0; i < name.length; i++) {
      name[i] = Character.isISOControl(name[i]) ? '_' : name[i];
    }
    return name.length == 0 ? "extra" : new String(name);
  }

  private static void addFields(byte[] descriptor, int at, Set<String> taken, List<LasField> out) {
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
      noData = scale == 0 && noData == 0 ? Double.NaN : noData;
      scale = scale == 0 ? 1 : scale;
      out.add(
          new LasField(name, at + i * LasField.sizeOf(type), type, 0, 0, scale, offset, noData));
    }
  }

  /** Decodes the no-data value, which a descriptor stores widened to 64 bits. */
  private static double noData(Attribute.Type type, long bits) {
    return switch (type) {
      case FLOAT32 -> (float) Double.longBitsToDouble(bits);
      case FLOAT64 -> Double.longBitsToDouble(bits);
      case UINT64 -> NumberUtils.unsignedToDouble(bits);
      default -> integerNoData(type, bits);
    };
  }

  /** Some writers store an integer's no-data value as a double, or without extending its sign. */
  private static double integerNoData(Attribute.Type type, long bits) {
    int spare = Long.SIZE - Byte.SIZE * LasField.sizeOf(type);
    double asDouble = Double.longBitsToDouble(bits);
    if (Math.abs(asDouble) >= 1
        && Math.abs(asDouble) <= 0x1p32
        && asDouble == Math.rint(asDouble)) {
      return asDouble;
    }
    boolean signed = LasField.plain("", 0, type).minValue() < 0;
    long narrowed = signed ? bits << spare >> spare : bits << spare >>> spare;
    boolean sameBits = bits << spare >> spare == bits || bits << spare >>> spare == bits;
    return (double) (sameBits ? narrowed : bits);
  }

  /** Builds a field's descriptor, with the description of the first original of that name. */
  static byte[] descriptorOf(LasField field, List<byte[]> originals) {
    ByteBuffer bytes = ByteBuffer.allocate(DESCRIPTOR_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    Attribute.Type type = field.storedType();
    bytes.put(2, (byte) (TYPES.indexOf(type) + 1));
    bytes.put(4, field.name().getBytes(StandardCharsets.UTF_8));
    int options = 0;
    if (!Double.isNaN(field.noData())) {
      options |= HAS_NO_DATA;
      double none = field.noData();
      bytes.putLong(
          40, type.isFloat() ? Double.doubleToLongBits(none) : LasField.toBits(none, type));
    }
    if (field.isScaled()) {
      options |= HAS_SCALE | HAS_OFFSET;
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
