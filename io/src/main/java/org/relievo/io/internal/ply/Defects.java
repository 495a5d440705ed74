package org.relievo.io.internal.ply;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.mesh.NonFinitePoints;
import org.relievo.io.internal.text.BadLines;
import org.relievo.io.internal.text.Words;

/** Counts of what is wrong with some of a file's records. */
final class Defects {
  final BadLines malformed = new BadLines();
  final BadLines overlong = new BadLines();
  boolean decimalCommas;
  long nonFinite;

  /** Values that had to be rounded or clamped to fit their attribute's type. */
  long misfits;

  boolean hasBadLines() {
    return !malformed.isEmpty() || !overlong.isEmpty();
  }

  /** Refuses a file in which no vertex has a position. */
  void requireSomeFinite(InputFile file, long vertices) {
    List<String> causes = new ArrayList<>();
    malformed.report(BadLines.MALFORMED, causes);
    NonFinitePoints.requireSomeFinite(file, nonFinite, vertices, causes);
  }

  void add(Defects other) {
    malformed.addAll(other.malformed, 0);
    overlong.addAll(other.overlong, 0);
    decimalCommas |= other.decimalCommas;
    nonFinite += other.nonFinite;
    misfits += other.misfits;
  }

  void report(long vertices, List<String> warnings) {
    malformed.report(BadLines.MALFORMED, warnings);
    overlong.report("ignored more values than the header declares", warnings);
    if (decimalCommas) {
      warnings.add(BadLines.DECIMAL_COMMAS);
    }
    NonFinitePoints.report(nonFinite, vertices, warnings);
    if (misfits > 0) {
      warnings.add(
          "rounded or clamped "
              + Words.count(misfits, "value", "values")
              + " to fit a whole-number property");
    }
  }
}
