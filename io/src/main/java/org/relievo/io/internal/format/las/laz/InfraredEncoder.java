package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.RangeEncoder.SymbolEncoder;

/** The mirror of {@link InfraredDecoder}. */
final class InfraredEncoder implements LazItemEncoder {
  private final SymbolEncoder changes;
  private final SymbolEncoder steps;

  InfraredEncoder(RangeEncoder out) {
    changes = out.symbols(4, 1);
    steps = out.symbols(256, 2);
  }

  @Override
  public void put(byte[] records, int at, int lastAt) {
    int lower = (records[at] - records[lastAt]) & 0xff;
    int upper = (records[at + 1] - records[lastAt + 1]) & 0xff;
    changes.put(LazBytes.isNonZero(lower) | LazBytes.isNonZero(upper) << 1, 0);
    if (lower != 0) {
      steps.put(lower, 0);
    }
    if (upper != 0) {
      steps.put(upper, 1);
    }
  }
}
