package org.relievo.io.internal.format.las.laz;

import com.github.mreutegg.laszip4j.laszip.ArithmeticDecoder;
import com.github.mreutegg.laszip4j.laszip.ArithmeticModel;
import com.github.mreutegg.laszip4j.laszip.ByteStreamInArray;
import com.github.mreutegg.laszip4j.laszip.IntegerCompressor;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;

/**
 * The LAZ arithmetic decoder for a range of a file. It is the only class that uses laszip4j. It
 * never reads past its range, and turns each of the library's failures on bad data into a {@link
 * CorruptLazException}.
 */
final class EntropyDecoder {
  /** The buffer holds a typical chunk, since a refill in mid-stream deoptimises JIT code. */
  static final int WINDOW_BYTES = 4 << 20;

  private final ArithmeticDecoder decoder = new ArithmeticDecoder();
  private final BufferedByteStream stream;

  EntropyDecoder(InputFile file, long start, long end) {
    this(file, start, end, WINDOW_BYTES);
  }

  EntropyDecoder(InputFile file, long start, long end, int windowBytes) {
    stream = new BufferedByteStream(file, start, end, windowBytes);
    stream.refill();
    decoder.init(stream);
  }

  /** The file offset of the next byte. After a stream's last value, it is the stream's end. */
  long position() {
    return stream.tell();
  }

  /** Reads 32 bits that were stored without a model. */
  int rawInt() {
    try {
      return decoder.readInt();
    } catch (RuntimeException e) {
      throw translate(e);
    }
  }

  /** Reads 64 raw bits. The library's own method wrongly sign-extends the lower half. */
  long rawLong() {
    long low = Integer.toUnsignedLong(rawInt());
    return (long) rawInt() << 32 | low;
  }

  SymbolDecoder symbols(int alphabet) {
    return new SymbolDecoder(new SingleModelCall(newModel(alphabet)));
  }

  SymbolDecoder symbols(int alphabet, int contexts) {
    return new SymbolDecoder(new ContextModelCall(alphabet, contexts));
  }

  IntegerDecoder integers(int bits, int contexts) {
    return new IntegerDecoder(new IntegerCompressor(decoder, bits, contexts));
  }

  private ArithmeticModel newModel(int alphabet) {
    ArithmeticModel model = decoder.createSymbolModel(alphabet);
    decoder.initSymbolModel(model);
    return model;
  }

  private static RuntimeException translate(RuntimeException failure) {
    return failure instanceof RelievoException ? failure : new CorruptLazException();
  }

  /** Decodes symbols of one alphabet, with an adaptive model for each context. */
  static final class SymbolDecoder {
    private final DecodeCall call;

    private SymbolDecoder(DecodeCall call) {
      this.call = call;
    }

    int next() {
      return next(0);
    }

    int next(int context) {
      return call.guarded(0, context);
    }
  }

  /** Decodes integers that are stored as corrections to a prediction. */
  static final class IntegerDecoder {
    private final IntegerCompressor corrections;
    private final DecodeCall call;

    private IntegerDecoder(IntegerCompressor corrections) {
      this.corrections = corrections;
      corrections.initDecompressor();
      call = new IntegerCall(corrections);
    }

    int next(int prediction, int context) {
      return call.guarded(prediction, context);
    }

    /** The approximate bit length of the last correction, which later values use as a context. */
    int magnitude() {
      return corrections.getK();
    }
  }

  /**
   * A call into the library. All three subclasses pass through one virtual call, which the JIT does
   * not inline. Otherwise it would inline the library's decoder a dozen times into each item
   * decoder, and still be compiling when a file of a million points has been read.
   */
  private abstract static class DecodeCall {
    abstract int decode(int prediction, int context);

    final int guarded(int prediction, int context) {
      try {
        return decode(prediction, context);
      } catch (RuntimeException e) {
        throw translate(e);
      }
    }
  }

  private final class SingleModelCall extends DecodeCall {
    private final ArithmeticModel model;

    SingleModelCall(ArithmeticModel model) {
      this.model = model;
    }

    @Override
    int decode(int prediction, int context) {
      return decoder.decodeSymbol(model);
    }
  }

  /** Most contexts never occur, so each model is made when it is first needed. */
  private final class ContextModelCall extends DecodeCall {
    private final int alphabet;
    private final @Nullable ArithmeticModel[] models;

    ContextModelCall(int alphabet, int contexts) {
      this.alphabet = alphabet;
      this.models = new ArithmeticModel[contexts];
    }

    @Override
    int decode(int prediction, int context) {
      ArithmeticModel model = models[context];
      if (model == null) {
        model = newModel(alphabet);
        models[context] = model;
      }
      return decoder.decodeSymbol(model);
    }
  }

  private static final class IntegerCall extends DecodeCall {
    private final IntegerCompressor corrections;

    IntegerCall(IntegerCompressor corrections) {
      this.corrections = corrections;
    }

    @Override
    int decode(int prediction, int context) {
      return corrections.decompress(prediction, context);
    }
  }

  /**
   * Feeds the decoder from a buffer of bounded size. The decoder asks only for single bytes, so the
   * other methods are inherited from an empty stream.
   */
  private static final class BufferedByteStream extends ByteStreamInArray {
    private final InputFile file;
    private final long end;
    private final byte[] bytes;
    private long start;
    private int next;
    private int filled;

    BufferedByteStream(InputFile file, long start, long end, int capacity) {
      this.file = file;
      this.start = start;
      this.end = end;
      this.bytes = new byte[(int) Math.max(0, Math.min(end - start, capacity))];
    }

    @Override
    public byte getByte() {
      if (next == filled) {
        refill();
      }
      return bytes[next++];
    }

    void refill() {
      long position = tell();
      if (position >= end) {
        throw new CorruptLazException();
      }
      start = position;
      next = 0;
      filled = (int) Math.min(end - start, bytes.length);
      file.readFully(start, ByteBuffer.wrap(bytes, 0, filled));
    }

    @Override
    public long tell() {
      return start + next;
    }
  }
}
