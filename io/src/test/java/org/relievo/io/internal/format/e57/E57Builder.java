package org.relievo.io.internal.format.e57;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.zip.CRC32C;

/** Builds E57 files bit by bit, with nothing of the reader's. */
final class E57Builder {
  /** A field's prototype element, and its stream. */
  record StoredField(String xml, byte[] stream) {}

  private final ByteArrayOutputStream sections = new ByteArrayOutputStream();
  private final StringBuilder scans = new StringBuilder();

  /** How many bytes of a stream, by its index, go into the next packet. */
  IntUnaryOperator packetShare = stream -> 3000;

  /** Whether an index packet and two kinds of empty packet come before each data packet. */
  boolean hasIdlePackets;

  /** Pages that are left unwritten between the first and the sections. */
  long skippedPages;

  String rootXml = "";

  static StoredField doubles(String name, double... values) {
    byte[] stream = pack(64, values.length, i -> Double.doubleToLongBits(values[i]));
    return new StoredField("<" + name + " type='Float'/>", stream);
  }

  static StoredField floats(String name, double... values) {
    byte[] stream = pack(32, values.length, i -> Float.floatToIntBits((float) values[i]));
    return new StoredField("<" + name + " type='Float' precision='single'/>", stream);
  }

  static StoredField integers(String name, long min, long max, long... values) {
    int bits = BigInteger.valueOf(max).subtract(BigInteger.valueOf(min)).bitLength();
    return new StoredField(
        "<%s type='Integer' minimum='%d' maximum='%d'/>".formatted(name, min, max),
        pack(bits, values.length, i -> values[i] - min));
  }

  static StoredField scaled(StoredField integers, double scale, double offset) {
    String type = "'ScaledInteger' scale='" + scale + "' offset='" + offset + "'";
    return new StoredField(integers.xml().replace("'Integer'", type), integers.stream());
  }

  private static byte[] pack(int bits, int count, IntToLongFunction value) {
    BitSet all = new BitSet();
    for (int i = 0; i < count; i++) {
      for (int bit = 0; bit < bits; bit++) {
        all.set(i * bits + bit, (value.applyAsLong(i) >>> bit & 1) != 0);
      }
    }
    return Arrays.copyOf(all.toByteArray(), (count * bits + 7) / 8);
  }

  /** A structure of numbers, from its name and then their names and values in turn. */
  static String group(String name, Object... members) {
    StringBuilder xml = new StringBuilder("<" + name + " type='Structure'>");
    for (int i = 0; i < members.length; i += 2) {
      xml.append("<%1$s type='Float'>%2$s</%1$s>".formatted(members[i], members[i + 1]));
    }
    return xml + "</" + name + ">";
  }

  /** A turn about z, and a shift. */
  static String pose(double degrees, double x, double y, double z) {
    double half = Math.toRadians(degrees) / 2;
    return "<pose type='Structure'>"
        + group("rotation", "w", Math.cos(half), "x", 0, "y", 0, "z", Math.sin(half))
        + group("translation", "x", x, "y", y, "z", z)
        + "</pose>";
  }

  /** Adds a scan whose points lie on the x axis. */
  E57Builder line(String xml, double[] x, StoredField... more) {
    List<StoredField> fields = new ArrayList<>(List.of(more));
    fields.add(doubles("cartesianX", x));
    fields.add(integers("cartesianY", 0, 0));
    fields.add(integers("cartesianZ", 0, 0));
    return scan(xml, x.length, fields.toArray(StoredField[]::new));
  }

  E57Builder scan(String xml, long records, StoredField... fields) {
    long start = (1 + skippedPages) * 1020 + sections.size();
    byte[] packets = packets(fields);
    sections.writeBytes(
        littleEndian(32)
            .putLong(1)
            .putLong(32L + packets.length)
            .putLong(physical(start + 32))
            .array());
    sections.writeBytes(packets);
    scans.append(
        "<vectorChild type='Structure'>%s<points type='CompressedVector' fileOffset='%d' recordCount='%d'><prototype type='Structure'>"
            .formatted(xml, physical(start), records));
    Arrays.stream(fields).forEach(field -> scans.append(field.xml()));
    scans.append("</prototype><codecs type='Vector'/></points></vectorChild>");
    return this;
  }

  private byte[] packets(StoredField[] fields) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<ByteBuffer> streams = Arrays.stream(fields).map(f -> ByteBuffer.wrap(f.stream())).toList();
    while (streams.stream().anyMatch(ByteBuffer::hasRemaining)) {
      if (hasIdlePackets) {
        out.writeBytes(littleEndian(32).putInt(31 << 16).putShort((short) 1).array());
        out.writeBytes(new byte[] {2, 0, 3, 0, 1, 0, 7, 0, 0, 0, 0, 0});
      }
      ByteBuffer packet = littleEndian(1 << 16).putInt(1).putShort((short) fields.length);
      packet.position(6 + 2 * fields.length);
      for (int i = 0; i < fields.length; i++) {
        byte[] share = new byte[Math.min(packetShare.applyAsInt(i), streams.get(i).remaining())];
        streams.get(i).get(share);
        packet.put(share).putShort(6 + 2 * i, (short) share.length);
      }
      int length = (packet.position() + 3) & ~3;
      out.write(packet.putShort(2, (short) (length - 1)).array(), 0, length);
    }
    return out.toByteArray();
  }

  String xml() {
    return "<?xml version='1.0'?><e57Root type='Structure'>%s<data3D type='Vector'>%s</data3D></e57Root>"
        .formatted(rootXml, scans);
  }

  byte[] sections() {
    return sections.toByteArray();
  }

  byte[] bytes() {
    return withXml(xml());
  }

  byte[] withXml(String xml) {
    return assemble(sections(), xml.getBytes(StandardCharsets.UTF_8));
  }

  /** The file's pages, without those that are skipped. */
  byte[] assemble(byte[] binary, byte[] xml) {
    int pages = 1 + (binary.length + xml.length + 1019) / 1020;
    ByteBuffer logical = littleEndian(pages * 1020);
    logical.put("ASTM-E57".getBytes(StandardCharsets.US_ASCII)).putLong(1);
    logical.putLong((pages + skippedPages) * 1024);
    logical.putLong(physical((1 + skippedPages) * 1020 + binary.length)).putLong(xml.length);
    logical.putLong(1024).position(1020).put(binary).put(xml);
    ByteBuffer file = ByteBuffer.allocate(pages * 1024);
    for (int page = 0; page < pages; page++) {
      CRC32C checksum = new CRC32C();
      checksum.update(logical.array(), page * 1020, 1020);
      file.put(logical.array(), page * 1020, 1020).putInt((int) checksum.getValue());
    }
    return file.array();
  }

  private static long physical(long logical) {
    return logical / 1020 * 1024 + logical % 1020;
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
