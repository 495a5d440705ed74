package org.relievo.io.internal.format.table;

import java.util.List;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.source.NonFinitePoints;

/** What reading some of a text cloud's lines showed. */
final class TableReadReport {
  final BadLines leftOut = new BadLines();
  final BadLines badValues = new BadLines();
  final BadLines surplus = new BadLines();
  final BadLines clamped = new BadLines();
  final BadLines truncated = new BadLines();

  /** Words among the point numbers, which matter only to a conversion. */
  final BadLines pointNames = new BadLines();

  long lines;
  long points;
  long nonFinite;
  double declaredPoints;

  /** Adds those of the lines that follow. */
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
