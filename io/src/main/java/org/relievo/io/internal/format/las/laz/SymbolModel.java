package org.relievo.io.internal.format.las.laz;

import java.util.Arrays;

/**
 * LAZ's adaptive frequency model of an alphabet. Symbols are counted as they are coded, and the
 * cumulative frequencies are rebuilt from the counts at growing intervals. {@link RangeDecoder} and
 * {@link RangeEncoder} use the arrays directly.
 */
final class SymbolModel {
  /** The bits of a cumulative frequency. */
  static final int PRECISION = 15;

  private static final int MAX_TOTAL = 1 << PRECISION;

  /** The last symbol also gets the remainder of dividing the range, which is at least 2^24. */
  private static final int MAX_TARGET = MAX_TOTAL + (MAX_TOTAL >> (24 - PRECISION));

  // Four table slots for a symbol: fewer mean more searching, and more mean more cache misses.
  private static final int MIN_TABLE_BITS = 6;
  private static final int MAX_TABLE_BITS = 10;

  /**
   * For each symbol, the cumulative frequency before it in the upper 16 bits, and its count in the
   * lower 16. A sentinel above every target follows the last.
   */
  final int[] entries;

  /** The symbol at which to start searching for a cumulative frequency, by its upper bits. */
  final char[] table;

  final int tableShift;
  final int lastSymbol;
  int untilUpdate;
  private int period;
  private int total;

  SymbolModel(int alphabet) {
    this(alphabet, true);
  }

  /** A model with an empty {@link #table}, which only a decoder needs. */
  static SymbolModel forEncoding(int alphabet) {
    return new SymbolModel(alphabet, false);
  }

  private SymbolModel(int alphabet, boolean hasTable) {
    lastSymbol = alphabet - 1;
    int tableBits = Integer.SIZE - Integer.numberOfLeadingZeros(4 * alphabet - 1);
    tableShift = PRECISION - Math.max(MIN_TABLE_BITS, Math.min(tableBits, MAX_TABLE_BITS));
    table = new char[hasTable ? (MAX_TARGET >> tableShift) + 1 : 0];
    entries = new int[alphabet + 1];
    Arrays.fill(entries, 1);
    entries[alphabet] = 0xffff << 16;
    total = alphabet;
    period = (alphabet + 6) / 2;
    untilUpdate = period;
    accumulate();
  }

  /** Adapts the frequencies to the counts. It is due when {@link #untilUpdate} reaches 0. */
  void update() {
    total += period;
    if (total > MAX_TOTAL) {
      halveCounts();
    }
    period = Math.min(period * 5 / 4, (lastSymbol + 7) * 8);
    untilUpdate = period;
    accumulate();
  }

  private void halveCounts() {
    total = 0;
    for (int i = 0; i <= lastSymbol; i++) {
      entries[i] = ((entries[i] & 0xffff) + 1) >> 1;
      total += entries[i];
    }
  }

  /** Marks each symbol's first slot in the table, and fills the gaps by a running maximum. */
  private void accumulate() {
    Arrays.fill(table, (char) 0);
    int scale = (int) ((1L << 31) / total);
    int roundUp = (1 << tableShift) - 1;
    int sum = 0;
    for (int i = 0; i <= lastSymbol; i++) {
      int count = entries[i] & 0xffff;
      int start = (scale * sum) >>> 16;
      entries[i] = start << 16 | count;
      if (table.length > 0) {
        table[(start + roundUp) >> tableShift] = (char) i;
      }
      sum += count;
    }
    int symbol = 0;
    for (int i = 0; i < table.length; i++) {
      symbol = Math.max(symbol, table[i]);
      table[i] = (char) symbol;
    }
  }
}
