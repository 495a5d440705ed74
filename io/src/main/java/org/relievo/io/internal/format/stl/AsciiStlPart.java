package org.relievo.io.internal.format.stl;

import java.util.List;
import java.util.Locale;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;

/** The parsed contents of one part of an ASCII STL file. Facets may span parts. */
final class AsciiStlPart {
  final PointBatch vertices = new PointBatch(List.of(), 0);

  /** The vertex count at each keyword that starts or ends a facet. */
  final IntList breaks = new IntList();

  final BadLines malformed = new BadLines();
  final long lines;
  final boolean hasDecimalCommas;
  boolean hasStatements;
  boolean endsSolid;
  private final double[] position = new double[3];

  AsciiStlPart(LineScanner scanner, int part) {
    scanner.load(part, 0);
    while (scanner.nextLine()) {
      while (scanner.hasWord()) {
        readWord(scanner);
      }
    }
    lines = scanner.lineBreaks();
    hasDecimalCommas = scanner.sawDecimalComma();
  }

  private void readWord(LineScanner scanner) {
    if (skipKeyword(scanner, "vertex")) {
      readVertex(scanner);
    } else if (skipKeyword(scanner, "facet") || skipKeyword(scanner, "endloop")) {
      breaks.add(vertices.size());
      noteStatement(false);
    } else if (skipKeyword(scanner, "endsolid")
        || (skipKeyword(scanner, "end") && scanner.hasWord() && skipKeyword(scanner, "solid"))) {
      noteStatement(true);
      scanner.moveTo(scanner.lineEnd());
    } else if (skipKeyword(scanner, "solid")) {
      noteStatement(false);
      int name = scanner.position();
      // The rest of the line is the solid's name, unless the facets follow on the same line.
      if (scanner.rest().toLowerCase(Locale.ROOT).contains("endloop")) {
        scanner.moveTo(name);
        while (scanner.hasWord() && !skipKeyword(scanner, "facet")) {
          scanner.skipWord();
        }
      }
    } else {
      scanner.skipWord();
    }
  }

  private void noteStatement(boolean isEndOfSolid) {
    hasStatements = true;
    endsSolid = isEndOfSolid;
  }

  private void readVertex(LineScanner scanner) {
    noteStatement(false);
    boolean wasBad = scanner.sawBadNumber();
    int count = scanner.numbers(position, 3);
    if (count < 3 || (scanner.sawBadNumber() && !wasBad)) {
      malformed.add(scanner);
      position[2] = Double.NaN;
    }
    int index = vertices.size();
    vertices.reserve(index + 1);
    vertices.x()[index] = position[0];
    vertices.y()[index] = position[1];
    vertices.z()[index] = position[2];
    vertices.setSize(index + 1);
  }

  /** Moves past the word at the cursor if it is that keyword, in any letter case. */
  private static boolean skipKeyword(LineScanner scanner, String keyword) {
    byte[] bytes = scanner.bytes();
    int at = scanner.position();
    for (int i = 0; i < keyword.length(); i++) {
      if ((bytes[at++] | 0x20) != keyword.charAt(i)) {
        return false;
      }
    }
    if (!scanner.endsWord(at)) {
      return false;
    }
    scanner.moveTo(at);
    return true;
  }
}
