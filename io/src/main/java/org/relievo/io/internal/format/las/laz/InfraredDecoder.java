package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/** Decodes near infrared: two bytes, after a symbol that says which of them changed. */
final class InfraredDecoder implements LazItemDecoder {
  private final SymbolDecoder changes;
  private final SymbolDecoder steps;

  InfraredDecoder(EntropyDecoder in) {
    changes = in.symbols(4);
    steps = in.symbols(256, 2);
  }

  @Override
  public void advance(byte[] bytes, int at) {
    int changed = changes.next();
    for (int i = 0; i < 2; i++) {
      if ((changed >> i & 1) != 0) {
        bytes[at + i] = (byte) (bytes[at + i] + steps.next(i));
      }
    }
  }
}
