package org.relievo.io.internal.format.ptx;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Attributes;
import org.relievo.io.internal.format.scan.TextRowIndex;
import org.relievo.io.internal.format.scan.TextRowIndex.TextRowRun;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.source.StandardAttributes;

/**
 * What a scan's rows hold after x, y and z: usually the intensity, and often red, green and blue.
 *
 * @param names the attribute of each further value
 * @param hasByteColors whether the colours seem to be whole numbers up to 255, as they should be
 */
record PtxRowLayout(List<String> names, boolean hasByteColors) {
  static final int MAX_VALUES = 10;

  private static final int SAMPLED_ROWS = 64;

  /** Goes by the first points, and not by missed returns, which may be written shorter. */
  static PtxRowLayout detect(TextRowIndex rows, List<TextRowRun> runs, LineScanner scanner) {
    int[] votes = new int[MAX_VALUES + 1];
    double[] values = new double[MAX_VALUES];
    boolean bytes = true;
    int sampled = 0;
    for (int i = 0; i < runs.size() && sampled < SAMPLED_ROWS; i++) {
      TextRowRun run = runs.get(i);
      rows.seek(scanner, run);
      for (long row = run.from(); row < run.to() && sampled < SAMPLED_ROWS; row++) {
        TextRowIndex.nextRow(scanner);
        int count = scanner.numbers(values, MAX_VALUES);
        if (count >= 3 && !PtxHeader.isZero(values) && !scanner.sawBadNumber()) {
          votes[count]++;
          sampled++;
          bytes &= areBytes(values, namesFor(count).indexOf(Attributes.RED));
        }
      }
    }
    int width = 3;
    for (int count = width; count < votes.length; count++) {
      width = votes[count] > 0 && votes[count] >= votes[width] ? count : width;
    }
    return new PtxRowLayout(namesFor(width), bytes);
  }

  private static List<String> namesFor(int values) {
    List<String> names = new ArrayList<>();
    if (values > 3 && values != 6) {
      names.add(Attributes.INTENSITY);
    }
    if (values >= 6) {
      names.addAll(StandardAttributes.COLORS);
    }
    if (values == MAX_VALUES) {
      names.addAll(StandardAttributes.NORMALS);
    }
    return names;
  }

  /** Whether a row's colour, at this index among the attributes or absent, is three bytes. */
  static boolean areBytes(double[] values, int red) {
    for (int i = 0; red >= 0 && i < 3; i++) {
      if (values[3 + red + i] != ((int) values[3 + red + i] & 0xff)) {
        return false;
      }
    }
    return true;
  }
}
