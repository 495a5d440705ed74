package org.relievo.io.internal.image.tiff;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The compression of a TIFF's strips or tiles. */
enum TiffCompression {
  NONE(1),
  LZW(2800),
  DEFLATE(1040),
  PACKBITS(64),
  ZSTD(32_768),
  /** Decoded by {@link TiffJpeg}. */
  JPEG(0);

  private static final int TAG = 259;
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int MAX_CODES = 4096;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final byte WINDOW_OF_8_MIB = 13 << 3;

  /** The most that the method can expand its input, which bounds what a file makes us allocate. */
  private final int maxRatio;

  TiffCompression(int maxRatio) {
    this.maxRatio = maxRatio;
  }

  static TiffCompression of(TiffTags tags) {
    int code = tags.integer(TAG, 1);
    return switch (code) {
      case 1 -> NONE;
      case 5 -> LZW;
      case 7 -> JPEG;
      case 8, 32_946 -> DEFLATE;
      case 32_773 -> PACKBITS;
      case 50_000 -> ZSTD;
      default -> throw tags.unsupported(nameOf(code) + " compression");
    };
  }

  private static String nameOf(int code) {
    return switch (code) {
      case 2, 3, 4 -> "CCITT fax";
      case 6 -> "old-style JPEG";
      case 33_003, 33_005, 34_712 -> "JPEG 2000";
      case 34_887 -> "LERC";
      case 34_925 -> "LZMA";

      case 50_001 -> "WebP";
      case 50_002, 52_546 -> "JPEG XL";
      default -> "type " + code;
    };
  }

  /** Expands a block to exactly this many bytes. */
  byte[] decompress(TiffTags tags, byte[] stored, int length) {
    if (length <= (long) maxRatio * stored.length) {
      if (this == NONE) {
        return stored.length == length ? stored : Arrays.copyOf(stored, length);
      }
      byte[] out = new byte[length];
      int written =
          switch (this) {
            case LZW -> lzw(stored, out);
            case DEFLATE -> inflate(stored, out);
            case ZSTD -> zstd(stored, out);
            default -> unpack(stored, out);
          };
      if (written == length) {
        return out;
      }
    }
    throw tags.damaged("a strip or tile is incomplete");
  }

  private static int inflate(byte[] in, byte[] out) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in);
      return inflater.inflate(out);
    } catch (DataFormatException e) {
      return 0;
    } finally {
      inflater.end();
    }
  }

  private static int zstd(byte[] in, byte[] out) {
    // The library refuses the windows of the highest levels, though it keeps the whole output.
    boolean statesWindow = in.length > 5 && (in[4] & SINGLE_SEGMENT) == 0;
    if (statesWindow && (in[5] & 0xff) > WINDOW_OF_8_MIB) {
      in[5] = WINDOW_OF_8_MIB;
    }
    try {
      return new ZstdDecompressor().decompress(in, 0, in.length, out, 0, out.length);
    } catch (RuntimeException e) {
      // It reports damage with exceptions of several kinds.
      return 0;
    }
  }

  private static int unpack(byte[] in, byte[] out) {
    int size = 0;
    for (int at = 0; at + 1 < in.length && size < out.length; ) {
      int header = in[at++];
      int count = Math.min(Math.abs(header) + 1, out.length - size);
      if (header >= 0) {
        count = Math.min(count, in.length - at);
        System.arraycopy(in, at, out, size, count);
        at += count;
        size += count;
      } else if (header != Byte.MIN_VALUE) {
        Arrays.fill(out, size, size + count, in[at++]);
        size += count;
      }
    }
    return size;
  }

  /**
   * Decodes TIFF's LZW. Each string of the table has already been written, so the table holds only
   * where: string {@code END + n} runs from the start of output string n to one past its end.
   */
  private static int lzw(byte[] in, byte[] out) {
    int[] starts = new int[MAX_CODES + 1];
    int strings = 0;
    int size = 0;
    int bits = 0;
    int held = 0;
    for (int at = 0; size < out.length; ) {
      // Codes widen one entry earlier than they must.
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(END + strings + 1));
      for (; held < width && at < in.length; held += 8) {
        bits = bits << 8 | (in[at++] & 0xff);
      }
      held -= width;
      int code = held < 0 ? END : bits >>> held & ((1 << width) - 1);
      if (code == END || code - END > strings) {
        break;
      }
      if (code == CLEAR) {
        strings = 0;
        continue;
      }
      starts[strings] = size;
      strings = Math.min(strings + 1, MAX_CODES);
      if (code < CLEAR) {
        out[size++] = (byte) code;
      } else {
        int last = starts[code - END];
        for (int from = starts[code - END - 1]; from <= last && size < out.length; from++) {
          out[size++] = out[from];
        }
      }
    }
    return size;
  }
}
