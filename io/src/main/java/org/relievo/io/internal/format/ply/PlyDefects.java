package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.util.StringUtils;

/** Counts the defects in some of a PLY file's records, for warnings. */
final class PlyDefects {
  final BadLines malformed = new BadLines();
  final BadLines overlong = new BadLines();
  boolean decimalCommas;
  long nonFinite;

  /** Values that had to be rounded or clamped to fit their attribute's type. */
  long clampedValues;

  boolean hasBadLines() {
    return !malformed.isEmpty() || !overlong.isEmpty();
  }

  void requireSomeFinite(InputFile file, long vertices) {
    List<String> causes = new ArrayList<>();
    malformed.report(BadLines.MALFORMED, causes);
    NonFinitePoints.requireSomeFinite(file, nonFinite, vertices, causes);
  }

  void add(PlyDefects other) {
    malformed.addAll(other.malformed, 0);
    overlong.addAll(other.overlong, 0);
    decimalCommas |= other.decimalCommas;
    nonFinite += other.nonFinite;
    clampedValues += other.clampedValues;
  }

  void report(long vertices, List<String> warnings) {
    malformed.report(BadLines.MALFORMED, warnings);
    overlong.report("ignored more values than the header declares", warnings);
    if (decimalCommas) {
      warnings.add(BadLines.DECIMAL_COMMAS);
    }
    NonFinitePoints.report(nonFinite, vertices, warnings);
    if (clampedValues > 0) {
      String values = StringUtils.pluralize(clampedValues, "value", "values");
      warnings.add("rounded or clamped " + values + " to fit an integer property");
    }
  }
}
