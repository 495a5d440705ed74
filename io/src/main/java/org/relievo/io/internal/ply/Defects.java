package org.relievo.io.internal.ply;

import java.util.List;
import org.relievo.io.internal.mesh.NonFinitePoints;
import org.relievo.io.internal.text.Words;

/** Counts of what is wrong with some of a file's records. */
final class Defects {
  long nonFinite;

  /** Values that had to be rounded or clamped to fit their attribute's type. */
  long misfits;

  void add(Defects other) {
    nonFinite += other.nonFinite;
    misfits += other.misfits;
  }

  void report(long vertices, List<String> warnings) {
    NonFinitePoints.report(nonFinite, vertices, warnings);
    if (misfits > 0) {
      warnings.add(
          "rounded or clamped "
              + Words.count(misfits, "value", "values")
              + " to fit a whole-number property");
    }
  }
}
