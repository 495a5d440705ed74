package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.relievo.io.Attributes;
import org.relievo.io.internal.util.OutputFile;

/** Writes all of a LAS 1.4 file but its points: the header and the variable-length records. */
final class LasHeaderWriter {
  static final int SIZE = 375;
  private static final int COMPRESSED = 1 << 7;
  private static final int ENCODING = 6;
  private static final int STANDARD_TIME = 1;
  private static final int INTERNAL_WAVEFORMS = 1 << 1;
  private static final int EXTERNAL_WAVEFORMS = 1 << 2;
  private static final int SYNTHETIC_RETURNS = 1 << 3;
  private static final int WKT = 1 << 4;
  private static final int TIME_OFFSET = 1 << 6;

  private final ByteBuffer bytes = ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN);
  private final OutputFile file;
  private final LasRecordLayout layout;
  private final List<OutputVlr> extendedRecords = new ArrayList<>();
  private final long[] byReturn = new long[16];
  private final QuantizedBounds bounds = new QuantizedBounds();
  private long points;

  /** Takes identifiers and the date from the first of the LAS inputs, if there are any. */
  LasHeaderWriter(
      OutputFile file, List<LasSource> sources, LasRecordLayout layout, boolean compressed) {
    this.file = file;
    this.layout = layout;
    if (sources.isEmpty()) {
      LocalDate today = LocalDate.now(ZoneOffset.UTC);
      bytes.put(0, ascii("LASF")).put(26, ascii("OTHER"));
      bytes.putShort(90, (short) today.getDayOfYear()).putShort(92, (short) today.getYear());
    } else {
      bytes.put(0, sources.get(0).header.bytes(), 0, 94);
    }
    bytes.put(24, (byte) 1).put(25, (byte) 4).put(58, Arrays.copyOf(ascii("Relievo"), 32));
    bytes
        .putShort(94, (short) SIZE)
        .put(104, (byte) (layout.format | (compressed ? COMPRESSED : 0)));
    bytes.putShort(105, (short) layout.length);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  /** Sets the global encoding field. {@code times} are the GPS times of the non-LAS inputs. */
  void setEncoding(
      List<LasSource> sources,
      Collection<ValueStatistics> times,
      boolean wkt,
      List<String> warnings) {
    int encoding = wkt ? WKT : 0;
    Set<Integer> timeTypes = new LinkedHashSet<>();
    int withWaveforms = 0;
    for (LasSource source : sources) {
      int inputEncoding = source.header.bytes()[ENCODING];
      encoding |= inputEncoding & (INTERNAL_WAVEFORMS | EXTERNAL_WAVEFORMS | SYNTHETIC_RETURNS);
      if (sources.size() == 1 || !source.attributesNamed(List.of(Attributes.GPS_TIME)).isEmpty()) {
        timeTypes.add(inputEncoding & STANDARD_TIME);
      }
      if (source.header.minorVersion() >= 5 && (inputEncoding & TIME_OFFSET) != 0) {
        warnings.add(
            source.name()
                + ": LAS 1.4 has no place for its offset of GPS time; the times are written as stored");
      }
      if (!source.attributesNamed(List.of("wave_packet_offset")).isEmpty()) {
        withWaveforms++;
        if ((inputEncoding & EXTERNAL_WAVEFORMS) != 0) {
          warnings.add(
              source.name()
                  + ": its waveforms are in a .wdp file; copy that beside the output, under the output's name");
        }
      }
    }
    for (ValueStatistics input : times) {
      if (input.magnitude() > 0) {
        timeTypes.add(GpsTimes.areWeekSeconds(input) ? 0 : STANDARD_TIME);
      }
    }
    if (timeTypes.size() > 1) {
      warnings.add(
          "the inputs mix GPS week time and standard time; the times are written as stored, and marked as the first input's");
    }
    if (withWaveforms > 1) {
      warnings.add(
          "waveform data is not merged, so only the first input's points refer to the right waveforms");
    }
    encoding |= timeTypes.isEmpty() ? 0 : timeTypes.iterator().next();
    bytes.putShort(ENCODING, (short) encoding);
  }

  /** Writes what precedes the points, and keeps the extended records for {@link #finish}. */
  void start(List<OutputVlr> records) {
    file.writeAt(0, bytes.clear());
    for (OutputVlr record : records) {
      if (record.vlr().extended()) {
        extendedRecords.add(record);
      } else {
        record.appendTo(file);
      }
    }
    bytes.putInt(96, (int) file.size()).putInt(100, records.size() - extendedRecords.size());
  }

  /** Adds encoded points to the header's counts and bounds. Any thread may call it. */
  void addPoints(byte[] records, int start, int count) {
    int stride = layout.length;
    int mask = layout.format < LasPointFormats.FIRST_EXTENDED ? 0b111 : 0b1111;
    long[] returns = new long[byReturn.length];
    for (int i = 0; i < count; i++) {
      returns[records[start + i * stride + 14] & mask]++;
    }
    QuantizedBounds added = new QuantizedBounds();
    added.add(records, start, stride, count);
    synchronized (this) {
      points += count;
      bounds.add(added);
      Arrays.setAll(byReturn, number -> byReturn[number] + returns[number]);
    }
  }

  /** The bounds of the points, once all are added. */
  QuantizedBounds bounds() {
    return bounds;
  }

  /** Writes these and the other records that follow the points, and then the completed header. */
  void finish(List<QuantizationGrid> grids, List<OutputVlr> firstRecords) {
    extendedRecords.addAll(0, firstRecords);
    bytes.putLong(235, extendedRecords.isEmpty() ? 0 : file.size());
    bytes.putInt(243, extendedRecords.size());
    for (OutputVlr record : extendedRecords) {
      if (record.vlr().isWaveform()) {
        bytes.putLong(227, file.size());
      }
      record.appendTo(file);
    }
    boolean legacy = layout.format < LasPointFormats.FIRST_EXTENDED && points <= 0xffffffffL;
    bytes.putInt(107, legacy ? (int) points : 0).putLong(247, points);
    for (int i = 0; i < 15; i++) {
      bytes.putLong(255 + 8 * i, byReturn[i + 1]);
      if (legacy && i < 5) {
        bytes.putInt(111 + 4 * i, (int) byReturn[i + 1]);
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      QuantizationGrid grid = grids.get(axis);
      bytes.putDouble(131 + 8 * axis, grid.scale()).putDouble(155 + 8 * axis, grid.offset());
      if (points > 0) {
        bytes.putDouble(179 + 16 * axis, bounds.max(axis, grid.scale(), grid.offset()));
        bytes.putDouble(187 + 16 * axis, bounds.min(axis, grid.scale(), grid.offset()));
      }
    }
    file.writeAt(0, bytes.clear());
  }
}
