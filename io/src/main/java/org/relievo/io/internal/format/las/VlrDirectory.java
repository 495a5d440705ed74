package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.source.InputFile;

/**
 * The variable-length records that are actually present in a LAS file, whatever its header says.
 *
 * @param records those before the points, then those after
 * @param pointsLimit a file offset that the point data cannot extend past
 */
record VlrDirectory(List<Vlr> records, long pointsLimit) {
  private static final int MAX_RECORDS = 65_536;

  static VlrDirectory read(InputFile file, LasHeader header, List<String> warnings) {
    long before = Math.min(header.pointsStart(), file.size());
    List<Vlr> records = readRun(file, header.bytes().length, before, header.vlrCount(), false);
    if (records.size() < header.vlrCount()) {
      warnings.add(shortfall("variable-length records", header.vlrCount(), records.size()));
    }
    long limit = file.size();
    if (header.evlrCount() > 0) {
      List<Vlr> extended = List.of();
      if (header.evlrStart() >= header.pointsStart()) {
        extended = readRun(file, header.evlrStart(), file.size(), header.evlrCount(), true);
        if (!extended.isEmpty() || followsStatedPoints(header, header.evlrStart())) {
          limit = Math.min(limit, header.evlrStart());
        }
      }
      if (extended.size() < header.evlrCount()) {
        warnings.add(shortfall("records after the points", header.evlrCount(), extended.size()));
      }
      records.addAll(extended);
    }
    long waveform = header.waveformStart();
    if (waveform >= header.pointsStart() && waveform < limit) {
      // LAS 1.3 has no list of extended records, only this one.
      List<Vlr> found = readRun(file, waveform, file.size(), 1, true);
      if (!found.isEmpty() && found.get(0).isWaveform()) {
        records.addAll(found);
        limit = waveform;
      } else if (followsStatedPoints(header, waveform)) {
        limit = waveform;
      }
    }
    return new VlrDirectory(List.copyOf(records), limit);
  }

  /** Whether the header's point count confirms an offset at which no complete record was found. */
  private static boolean followsStatedPoints(LasHeader header, long offset) {
    return !header.markedCompressed()
        && header.statedPoints() > 0
        && (offset - header.pointsStart()) / header.recordLength() >= header.statedPoints();
  }

  private static List<Vlr> readRun(
      InputFile file, long start, long limit, long count, boolean extended) {
    int headBytes = Vlr.headerBytes(extended);
    List<Vlr> records = new ArrayList<>();
    long at = start;
    while (records.size() < Math.min(count, MAX_RECORDS) && at <= limit - headBytes) {
      byte[] head = file.read(at, headBytes).array();
      long length = extended ? LittleEndian.int64(head, 20) : LittleEndian.uint16(head, 20);
      at += headBytes;
      if (length < 0 || length > limit - at) {
        break;
      }
      String label = Vlr.text(head, headBytes - Vlr.DESCRIPTION_BYTES, Vlr.DESCRIPTION_BYTES);
      int id = LittleEndian.uint16(head, 18);
      records.add(new Vlr(Vlr.text(head, 2, 16), id, label, extended, at, length));
      at += length;
    }
    return records;
  }

  private static String shortfall(String what, long stated, int found) {
    return String.format(
        "only %s of the %s %s could be read; the rest may have held the coordinate system",
        found, stated, what);
  }
}
