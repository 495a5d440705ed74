package org.relievo.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;
import org.relievo.datasets.Datasets;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.OutputFile;

/**
 * Writes the points of {@link AirbornePly} as one E57 scan, the way scanners' software does: with a
 * pose, 26-bit scaled integers, intensity, colour and an invalid state.
 */
final class AirborneE57 {
  private static final int PAGE_BYTES = 1024;
  private static final int PAYLOAD_BYTES = 1020;
  private static final int SECTION = 48;
  private static final int FIRST_PACKET = 80;
  private static final double STEP = 0.001;
  private static final long MINIMUM = -(1 << 25);

  /** A multiple of 8, so that each stream ends on a byte in every packet but the last. */
  private static final int PACKET_RECORDS = 3200;

  private static final int[] BITS = {26, 26, 26, 16, 8, 8, 8, 2};
  private static final List<String> NAMES =
      List.of(Attributes.INTENSITY, Attributes.RED, Attributes.GREEN, Attributes.BLUE);

  private final OutputFile file;
  private final long[][] values = new long[BITS.length][PACKET_RECORDS];
  private final ByteBuffer pending = ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN);
  private final byte[] firstPage = new byte[PAYLOAD_BYTES];
  private long pages;
  private long records;

  private AirborneE57(OutputFile file) {
    this.file = file;
  }

  static void write(long points, Path path) throws IOException {
    try (PointSource scan = Datasets.airborne(points, AirbornePly.SEED);
        OutputFile file = OutputFile.create(path)) {
      AirborneE57 writer = new AirborneE57(file);
      writer.pending.position(FIRST_PACKET);
      PointSource.Reader reader = scan.reader(NAMES);
      for (int part = 0; part < scan.partCount(); part++) {
        reader.read(part, writer::add);
      }
      writer.finish();
      file.commit();
    }
    AirbornePly.flush(path);
  }

  private void add(PointBatch batch) {
    int[][] columns = NAMES.stream().map(name -> batch.column(name).ints()).toArray(int[][]::new);
    for (int i = 0; i < batch.size(); i++) {
      int at = (int) (records++ % PACKET_RECORDS);
      values[0][at] = Math.round((batch.x()[i] - AirbornePly.ORIGIN_X) / STEP) - MINIMUM;
      values[1][at] = Math.round((batch.y()[i] - AirbornePly.ORIGIN_Y) / STEP) - MINIMUM;
      values[2][at] = Math.round(batch.z()[i] / STEP) - MINIMUM;
      for (int column = 0; column < columns.length; column++) {
        values[3 + column][at] = columns[column][i];
      }
      if (at + 1 == PACKET_RECORDS) {
        writePacket(PACKET_RECORDS);
      }
    }
  }

  private void writePacket(int count) {
    int start = pending.position();
    pending.putInt(1).putShort((short) BITS.length);
    for (int bits : BITS) {
      pending.putShort((short) ((count * bits + 7) / 8));
    }
    for (int field = 0; field < BITS.length; field++) {
      long word = 0;
      int held = 0;
      for (int i = 0; i < count; i++) {
        word |= (values[field][i] & ((1L << BITS[field]) - 1)) << held;
        held += BITS[field];
        for (; held >= 8 || (held > 0 && i == count - 1); held -= 8, word >>>= 8) {
          pending.put((byte) word);
        }
      }
    }
    pending.put(new byte[-(pending.position() - start) & 3]);
    pending.putShort(start + 2, (short) (pending.position() - start - 1));
    writePages();
  }

  private void writePages() {
    ByteBuffer out = ByteBuffer.allocate(pending.position() / PAYLOAD_BYTES * PAGE_BYTES);
    byte[] payload = new byte[PAYLOAD_BYTES];
    for (pending.flip(); pending.remaining() >= PAYLOAD_BYTES; pages++) {
      byte[] page = pages == 0 ? firstPage : payload;
      pending.get(page);
      putPage(page, out);
    }
    pending.compact();
    file.append(out.flip());
  }

  private static ByteBuffer putPage(byte[] payload, ByteBuffer out) {
    CRC32C checksum = new CRC32C();
    checksum.update(payload);
    return out.put(payload).putInt((int) checksum.getValue());
  }

  private void finish() {
    if (records % PACKET_RECORDS > 0) {
      writePacket((int) (records % PACKET_RECORDS));
    }
    long sectionBytes = pages * PAYLOAD_BYTES + pending.position() - SECTION;
    long xmlOffset = pages * PAGE_BYTES + pending.position();
    String scaled =
        "type=\"ScaledInteger\" minimum=\"%d\" maximum=\"%d\" scale=\"%s\""
            .formatted(MINIMUM, -MINIMUM - 1, STEP);
    byte[] xml =
        xml(records, scaled, "type=\"Integer\" minimum=\"0\" maximum=")
            .getBytes(StandardCharsets.UTF_8);
    pending.put(xml).put(new byte[Math.floorMod(-pending.position(), PAYLOAD_BYTES)]);
    writePages();
    ByteBuffer header = ByteBuffer.wrap(firstPage).order(ByteOrder.LITTLE_ENDIAN);
    header.put("ASTM-E57".getBytes(StandardCharsets.US_ASCII)).putInt(1).putInt(0);
    header.putLong(pages * PAGE_BYTES).putLong(xmlOffset).putLong(xml.length).putLong(PAGE_BYTES);
    header.putLong(1).putLong(sectionBytes).putLong(FIRST_PACKET).putLong(0);
    file.writeAt(0, putPage(firstPage, ByteBuffer.allocate(PAGE_BYTES)).flip());
  }

  private static String xml(long records, String scaled, String integerUpTo) {
    return String.format(
        Locale.ROOT,
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <e57Root type="Structure" xmlns="http://www.astm.org/COMMIT/E57/2010-e57-v1.0">
        <formatName type="String"><![CDATA[ASTM E57 3D Imaging Data File]]></formatName>
        <guid type="String"><![CDATA[file]]></guid>
        <versionMajor type="Integer">1</versionMajor><versionMinor type="Integer"/>
        <data3D type="Vector" allowHeterogeneousChildren="1"><vectorChild type="Structure">
        <guid type="String"><![CDATA[scan]]></guid>
        <pose type="Structure"><rotation type="Structure"><w type="Float">0.8</w><x type="Float"/>
        <y type="Float"/><z type="Float">0.6</z></rotation><translation type="Structure">
        <x type="Float">500000</x><y type="Float">5400000</y><z type="Float"/></translation></pose>
        <points type="CompressedVector" fileOffset="48" recordCount="%1$d">
        <prototype type="Structure"><cartesianX %2$s/><cartesianY %2$s/><cartesianZ %2$s/>
        <intensity %3$s"65535"/><colorRed %3$s"255"/><colorGreen %3$s"255"/><colorBlue %3$s"255"/>
        <cartesianInvalidState %3$s"2"/></prototype>
        <codecs type="Vector" allowHeterogeneousChildren="1"/></points></vectorChild></data3D>
        <images2D type="Vector" allowHeterogeneousChildren="1"/></e57Root>
        """,
        records,
        scaled,
        integerUpTo);
  }
}
