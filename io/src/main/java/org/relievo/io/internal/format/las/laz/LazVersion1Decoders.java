package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.EntropyDecoder.IntegerDecoder;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/** Decoders for item version 1, which the first releases of LASzip wrote. */
final class LazVersion1Decoders {
  private LazVersion1Decoders() {}

  /** Decodes bytes that are each predicted by their previous value. */
  static LazItemDecoder extraBytes(EntropyDecoder in, int count) {
    IntegerDecoder values = in.integers(8, count);
    return (bytes, at) -> {
      for (int i = 0; i < count; i++) {
        bytes[at + i] = (byte) values.next(bytes[at + i] & 0xff, i);
      }
    };
  }

  /** Decodes six bytes, after a symbol that says which of them changed. */
  static LazItemDecoder rgb(EntropyDecoder in) {
    SymbolDecoder changes = in.symbols(64);
    IntegerDecoder values = in.integers(8, 6);
    return (bytes, at) -> {
      int changed = changes.next();
      for (int i = 0; i < 6; i++) {
        if ((changed >> i & 1) != 0) {
          bytes[at + i] = (byte) values.next(bytes[at + i] & 0xff, i);
        }
      }
    };
  }

  /** Decodes the 20 bytes that start point formats 0 to 5. */
  static final class Point10V1Decoder implements LazItemDecoder {
    private final IntegerDecoder stepsX;
    private final IntegerDecoder stepsY;
    private final IntegerDecoder heights;
    private final IntegerDecoder intensities;
    private final IntegerDecoder angles;
    private final IntegerDecoder sources;
    private final SymbolDecoder changes;
    private final SymbolDecoder returnBytes;
    private final SymbolDecoder classes;
    private final SymbolDecoder userData;
    private final int[] recentX = new int[3];
    private final int[] recentY = new int[3];
    private int oldest;

    Point10V1Decoder(EntropyDecoder in) {
      stepsX = in.integers(32, 1);
      stepsY = in.integers(32, 20);
      heights = in.integers(32, 20);
      intensities = in.integers(16, 1);
      angles = in.integers(8, 2);
      sources = in.integers(16, 1);
      changes = in.symbols(64);
      returnBytes = in.symbols(256, 256);
      classes = in.symbols(256, 256);
      userData = in.symbols(256, 256);
    }

    @Override
    public void advance(byte[] bytes, int at) {
      int correctionBits = advancePosition(bytes, at);
      int changed = changes.next();
      if ((changed & 32) != 0) {
        advanceShort(intensities, bytes, at + Point10Decoder.INTENSITY);
      }
      if ((changed & 16) != 0) {
        advanceByte(returnBytes, bytes, at + Point10Decoder.RETURNS);
      }
      if ((changed & 8) != 0) {
        advanceByte(classes, bytes, at + Point10Decoder.CLASS);
      }
      if ((changed & 4) != 0) {
        int angle = at + Point10Decoder.ANGLE;
        bytes[angle] = (byte) angles.next(bytes[angle] & 0xff, correctionBits < 3 ? 1 : 0);
      }
      if ((changed & 2) != 0) {
        advanceByte(userData, bytes, at + Point10Decoder.USER_DATA);
      }
      if ((changed & 1) != 0) {
        advanceShort(sources, bytes, at + Point10Decoder.SOURCE);
      }
    }

    private int advancePosition(byte[] bytes, int at) {
      int stepX = stepsX.next(median(recentX), 0);
      int stepY = stepsY.next(median(recentY), Math.min(stepsX.magnitude(), 19));
      int correctionBits = (stepsX.magnitude() + stepsY.magnitude()) / 2;
      int z = heights.next(LazBytes.int32(bytes, at + 8), Math.min(correctionBits, 19));
      LazBytes.put32(bytes, at, LazBytes.int32(bytes, at) + stepX);
      LazBytes.put32(bytes, at + 4, LazBytes.int32(bytes, at + 4) + stepY);
      LazBytes.put32(bytes, at + 8, z);
      recentX[oldest] = stepX;
      recentY[oldest] = stepY;
      oldest = (oldest + 1) % 3;
      return correctionBits;
    }

    private static int median(int[] three) {
      return Math.max(
          Math.min(three[0], three[1]), Math.min(Math.max(three[0], three[1]), three[2]));
    }

    private static void advanceByte(SymbolDecoder values, byte[] bytes, int at) {
      bytes[at] = (byte) values.next(bytes[at] & 0xff);
    }

    private static void advanceShort(IntegerDecoder values, byte[] bytes, int at) {
      LazBytes.put16(bytes, at, values.next(LazBytes.uint16(bytes, at), 0));
    }
  }

  /** Decodes GPS time, whose bits are treated as an integer that grows by multiples of a step. */
  static final class GpsTimeV1Decoder implements LazItemDecoder {
    private static final int MAX_MULTIPLE = 509;
    private static final int JUMP = 510;

    private final EntropyDecoder in;
    private final SymbolDecoder firstCodes;
    private final SymbolDecoder multiples;
    private final IntegerDecoder steps;
    private int usualStep;
    private int misses;

    GpsTimeV1Decoder(EntropyDecoder in) {
      this.in = in;
      firstCodes = in.symbols(3);
      multiples = in.symbols(512);
      steps = in.integers(32, 6);
    }

    @Override
    public void advance(byte[] bytes, int at) {
      long time = LazBytes.int64(bytes, at);
      if (usualStep == 0) {
        int code = firstCodes.next();
        if (code == 1) {
          usualStep = steps.next(0, 0);
          time += usualStep;
        } else if (code == 2) {
          time = in.rawLong();
        }
      } else {
        int code = multiples.next();
        if (code < JUMP) {
          time += step(code);
        } else if (code == JUMP) {
          time = in.rawLong();
        }
      }
      LazBytes.put64(bytes, at, time);
    }

    private int step(int multiple) {
      int step =
          switch (multiple) {
            case 0 -> steps.next(usualStep / 4, 2);
            case 1 -> steps.next(usualStep, 1);
            default -> steps.next(multiple * usualStep, multiple < 10 ? 3 : multiple < 50 ? 4 : 5);
          };
      if (multiple == 0 || multiple == MAX_MULTIPLE) {
        misses++;
      }
      if (multiple == 1 || misses > 3) {
        usualStep = step;
        misses = 0;
      }
      return step;
    }
  }
}
