package org.relievo.io.internal.format.table;

import java.util.List;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.source.NonFinitePoints;

/** The counts and defects found in reading some of a text cloud's lines. */
final class TableReadReport {
  final BadLines leftOut = new BadLines();
  final BadLines badValues = new BadLines();
  final BadLines surplus = new BadLines();
  final BadLines clamped = new BadLines();
  final BadLines truncated = new BadLines();

  /** The lines whose point number is text, which matter only on export. */
  final BadLines pointNames = new BadLines();

  long lines;
  long points;
  long nonFinite;
  double declaredPoints;

  /** Adds the report of the lines that follow these. */
  void append(TableReadReport next) {
    leftOut.addAll(next.leftOut, lines);
    badValues.addAll(next.badValues, lines);
    surplus.addAll(next.surplus, lines);
    clamped.addAll(next.clamped, lines);
    truncated.addAll(next.truncated, lines);
    pointNames.addAll(next.pointNames, lines);
    lines += next.lines;
    points += next.points;
    nonFinite += next.nonFinite;
    declaredPoints += next.declaredPoints;
  }

  void report(List<String> warnings) {
    truncated.report("the file seems to be cut off; left out the incomplete row", warnings);
    leftOut.report("left out a row without three numbers as its position", warnings);
    badValues.report("an attribute is missing or is not a number", warnings);
    surplus.report("ignored surplus values", warnings);
    clamped.report("rounded or clamped a colour or a code to match the other rows", warnings);
    NonFinitePoints.report(nonFinite, points, warnings);
  }
}
