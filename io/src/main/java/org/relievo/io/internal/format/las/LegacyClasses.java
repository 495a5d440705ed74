package org.relievo.io.internal.format.las;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.relievo.io.internal.util.StringUtils;

/**
 * Converts the classes of point formats 0 to 5 that are flags in formats 6 to 10, where LAS 1.4
 * reserves their codes. It is thread-safe.
 */
final class LegacyClasses {
  private static final int FLAGS_AT = 15;
  private static final int CLASS_AT = 16;
  private static final int KEY_POINT_FLAG = 1 << 1;
  private static final int OVERLAP_FLAG = 1 << 3;
  private static final byte UNCLASSIFIED = 1;
  private static final byte GROUND = 2;
  private static final byte KEY_POINT = 8;
  private static final byte OVERLAP = 12;

  private final LongAdder keyPoints = new LongAdder();
  private final LongAdder overlaps = new LongAdder();

  /** Converts records that have an extended layout, but still their old classes. */
  void convert(byte[] records, int start, int stride, int count) {
    for (int at = start; at < start + count * stride; at += stride) {
      byte code = records[at + CLASS_AT];
      if (code == KEY_POINT || code == OVERLAP) {
        boolean key = code == KEY_POINT;
        records[at + CLASS_AT] = key ? GROUND : UNCLASSIFIED;
        records[at + FLAGS_AT] |= (byte) (key ? KEY_POINT_FLAG : OVERLAP_FLAG);
        (key ? keyPoints : overlaps).increment();
      }
    }
  }

  void report(List<String> warnings) {
    report(keyPoints.sum(), "8 as class 2 with the key-point flag", warnings);
    report(overlaps.sum(), "12 as class 1 with the overlap flag", warnings);
  }

  private static void report(long count, String change, List<String> warnings) {
    if (count > 0) {
      String points = StringUtils.pluralize(count, "point", "points");
      warnings.add("wrote " + points + " of the old class " + change + ", as LAS 1.4 asks");
    }
  }
}
