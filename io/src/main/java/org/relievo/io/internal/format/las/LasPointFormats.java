package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;

/** The record layouts of LAS point formats 0 to 10. Each starts with 32-bit x, y and z. */
final class LasPointFormats {
  static final int LAST = 10;
  static final int FIRST_EXTENDED = 6;
  static final int POSITION_BYTES = 12;
  static final int MAX_LEGACY_CLASS = 31;
  private static final int LEGACY_CLASS_AT = 15;

  private static final double DEGREES_PER_ANGLE_STEP = 0.006;

  // By format, the length of a record and the offset of each optional group (0 where absent).
  private static final int[] LENGTH = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
  private static final int[] TIME = {0, 20, 0, 20, 20, 20, 22, 22, 22, 22, 22};
  private static final int[] COLOR = {0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};
  private static final int[] INFRARED = {0, 0, 0, 0, 0, 0, 0, 0, 36, 0, 36};
  private static final int[] WAVE = {0, 0, 0, 0, 28, 34, 0, 0, 0, 30, 38};

  private LasPointFormats() {}

  /** The bytes in a record, without extra bytes. */
  static int length(int format) {
    return LENGTH[format];
  }

  /** Every standard field but the position, in the order of the record. */
  static List<LasField> fields(int format) {
    List<LasField> fields =
        new ArrayList<>(format < FIRST_EXTENDED ? legacyCore() : extendedCore());
    if (TIME[format] != 0) {
      fields.add(LasField.plain(Attributes.GPS_TIME, TIME[format], Attribute.Type.FLOAT64));
    }
    if (COLOR[format] != 0) {
      fields.add(LasField.plain(Attributes.RED, COLOR[format], Attribute.Type.UINT16));
      fields.add(LasField.plain(Attributes.GREEN, COLOR[format] + 2, Attribute.Type.UINT16));
      fields.add(LasField.plain(Attributes.BLUE, COLOR[format] + 4, Attribute.Type.UINT16));
    }
    if (INFRARED[format] != 0) {
      fields.add(LasField.plain("nir", INFRARED[format], Attribute.Type.UINT16));
    }
    if (WAVE[format] != 0) {
      fields.addAll(wavePacket(WAVE[format]));
    }
    return fields;
  }

  /** The fields of a file. LAS 1.0 has a whole byte for the class, and no flags beside it. */
  static List<LasField> fields(LasHeader header) {
    List<LasField> fields = fields(header.pointFormat());
    if (header.minorVersion() == 0 && header.pointFormat() < FIRST_EXTENDED) {
      fields.removeIf(field -> field.byteOffset() == LEGACY_CLASS_AT && field.shift() > 0);
      LasField wholeByte =
          LasField.plain(Attributes.CLASSIFICATION, LEGACY_CLASS_AT, Attribute.Type.UINT8);
      fields.replaceAll(field -> field.byteOffset() == LEGACY_CLASS_AT ? wholeByte : field);
    }
    return fields;
  }

  static List<String> names(int format) {
    return LasField.names(fields(format));
  }

  private static List<LasField> legacyCore() {
    return List.of(
        LasField.plain(Attributes.INTENSITY, 12, Attribute.Type.UINT16),
        LasField.ofBits(Attributes.RETURN_NUMBER, 14, 0, 3),
        LasField.ofBits(Attributes.NUMBER_OF_RETURNS, 14, 3, 3),
        LasField.ofBits("scan_direction", 14, 6, 1),
        LasField.ofBits("edge_of_flight_line", 14, 7, 1),
        LasField.ofBits(Attributes.CLASSIFICATION, 15, 0, 5),
        LasField.ofBits("synthetic", 15, 5, 1),
        LasField.ofBits("key_point", 15, 6, 1),
        LasField.ofBits(Attributes.WITHHELD, 15, 7, 1),
        LasField.plain("scan_angle", 16, Attribute.Type.INT8),
        LasField.plain("user_data", 17, Attribute.Type.UINT8),
        LasField.plain("point_source_id", 18, Attribute.Type.UINT16));
  }

  private static List<LasField> extendedCore() {
    return List.of(
        LasField.plain(Attributes.INTENSITY, 12, Attribute.Type.UINT16),
        LasField.ofBits(Attributes.RETURN_NUMBER, 14, 0, 4),
        LasField.ofBits(Attributes.NUMBER_OF_RETURNS, 14, 4, 4),
        LasField.ofBits("synthetic", 15, 0, 1),
        LasField.ofBits("key_point", 15, 1, 1),
        LasField.ofBits(Attributes.WITHHELD, 15, 2, 1),
        LasField.ofBits("overlap", 15, 3, 1),
        LasField.ofBits("scanner_channel", 15, 4, 2),
        LasField.ofBits("scan_direction", 15, 6, 1),
        LasField.ofBits("edge_of_flight_line", 15, 7, 1),
        LasField.plain(Attributes.CLASSIFICATION, 16, Attribute.Type.UINT8),
        LasField.plain("user_data", 17, Attribute.Type.UINT8),
        LasField.plain("scan_angle", 18, Attribute.Type.INT16).scaled(DEGREES_PER_ANGLE_STEP, 0),
        LasField.plain("point_source_id", 20, Attribute.Type.UINT16));
  }

  private static List<LasField> wavePacket(int at) {
    return List.of(
        LasField.plain("wave_packet_index", at, Attribute.Type.UINT8),
        LasField.plain("wave_packet_offset", at + 1, Attribute.Type.UINT64),
        LasField.plain("wave_packet_size", at + 9, Attribute.Type.UINT32),
        LasField.plain("wave_return_location", at + 13, Attribute.Type.FLOAT32),
        LasField.plain("wave_dx", at + 17, Attribute.Type.FLOAT32),
        LasField.plain("wave_dy", at + 21, Attribute.Type.FLOAT32),
        LasField.plain("wave_dz", at + 25, Attribute.Type.FLOAT32));
  }
}
