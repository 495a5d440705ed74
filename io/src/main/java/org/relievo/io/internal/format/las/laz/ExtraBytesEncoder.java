package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.RangeEncoder.SymbolEncoder;

/** The mirror of {@link ExtraBytesDecoder}. */
final class ExtraBytesEncoder implements LazItemEncoder {
  private final SymbolEncoder steps;
  private final int count;

  ExtraBytesEncoder(RangeEncoder out, int count) {
    this.steps = out.symbols(256, count);
    this.count = count;
  }

  @Override
  public void put(byte[] records, int at, int lastAt) {
    for (int i = 0; i < count; i++) {
      steps.put((records[at + i] - records[lastAt + i]) & 0xff, i);
    }
  }
}
