package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/** Decodes extra bytes from item version 2 on. Each is a difference from its previous value. */
final class ExtraBytesDecoder implements LazItemDecoder {
  private final SymbolDecoder steps;
  private final int count;

  ExtraBytesDecoder(EntropyDecoder in, int count) {
    this.steps = in.symbols(256, count);
    this.count = count;
  }

  @Override
  public void advance(byte[] bytes, int at) {
    for (int i = 0; i < count; i++) {
      bytes[at + i] = (byte) (bytes[at + i] + steps.next(i));
    }
  }
}
