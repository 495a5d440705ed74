package org.relievo.io.internal.format.pcd;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.source.InputFile;

/**
 * A block of LZF-compressed data, any range of which can be read. LZF refers back by at most 8 KiB,
 * so opening the block decodes it once and keeps checkpoints, each with that much history.
 */
final class LzfBlock {
  private static final int HISTORY_BYTES = 8 << 10;
  private static final int MAX_TOKEN_OUTPUT = 264;
  private static final int MAX_LITERALS = 32;
  private static final int LONG_MATCH = 7;
  private static final int MIN_SEGMENT_BYTES = 64 << 10;
  private static final int MAX_SEGMENTS = 4096;

  /** The start of a segment, in the file and in the decoded data. */
  private record LzfCheckpoint(long input, long output, byte[] history) {}

  private final InputFile file;
  private final long inputEnd;
  private final int segmentBytes;
  private final List<LzfCheckpoint> checkpoints = new ArrayList<>();
  private final long length;

  /** Indexes the block in a range of a file, as far as it is there and up to a decoded length. */
  LzfBlock(InputFile file, long from, long to, long statedLength) {
    this.file = file;
    inputEnd = Math.min(to, file.size());
    segmentBytes = (int) Math.max(MIN_SEGMENT_BYTES, statedLength / MAX_SEGMENTS);
    LzfReader reader = new LzfReader();
    LzfCheckpoint next = new LzfCheckpoint(from, 0, new byte[HISTORY_BYTES]);
    do {
      checkpoints.add(next);
      reader.decode(next);
      next = reader.nextCheckpoint(next);
    } while (reader.decoded >= segmentBytes && next.output() <= statedLength);
    length = next.output();
  }

  /** The number of decoded bytes. It is over the stated length if the block holds more. */
  long length() {
    return length;
  }

  LzfReader newReader() {
    return new LzfReader();
  }

  /** Reads ranges of the block, for one thread. */
  final class LzfReader {
    /** A literal run of one byte takes two, which is the worst case. */
    private final byte[] input = new byte[2 * (segmentBytes + MAX_LITERALS)];

    private final byte[] output = new byte[HISTORY_BYTES + segmentBytes + MAX_TOKEN_OUTPUT];
    private int segment = -1;
    private int consumed;
    private int decoded;

    void read(long from, ByteBuffer target, int count) {
      for (int done = 0; done < count; ) {
        long at = from + done;
        int wanted = (int) Math.min(at / segmentBytes, checkpoints.size() - 1);
        while (checkpoints.get(wanted).output() > at) {
          wanted--;
        }
        if (wanted != segment) {
          segment = -1;
          decode(checkpoints.get(wanted));
          segment = wanted;
        }
        int skipped = (int) (at - checkpoints.get(wanted).output());
        int taken = Math.min(count - done, decoded - skipped);
        if (taken <= 0) {
          throw file.error("the file changed while it was read; open it again");
        }
        target.put(done, output, HISTORY_BYTES + skipped, taken);
        done += taken;
      }
    }

    /** Decodes whole tokens until a segment is full, or the input ends. */
    private void decode(LzfCheckpoint start) {
      int available = (int) Math.min(input.length, inputEnd - start.input());
      file.readFully(start.input(), ByteBuffer.wrap(input, 0, available));
      System.arraycopy(start.history(), 0, output, 0, HISTORY_BYTES);
      int earliest = start.output() == 0 ? HISTORY_BYTES : 0;
      int in = 0;
      int out = HISTORY_BYTES;
      while (out < HISTORY_BYTES + segmentBytes && in < available) {
        int control = input[in] & 0xff;
        int run = control >> 5;
        int tokenBytes = run == 0 ? control + 2 : run == LONG_MATCH ? 3 : 2;
        if (in + tokenBytes > available) {
          break;
        } else if (run == 0) {
          System.arraycopy(input, in + 1, output, out, control + 1);
          out += control + 1;
        } else {
          int source = out - 1 - ((control & 0x1f) << 8 | (input[in + tokenBytes - 1] & 0xff));
          if (source < earliest) {
            throw file.error("its compressed points are damaged; copy or export it again");
          }
          int end = out + run + 2 + (run == LONG_MATCH ? input[in + 1] & 0xff : 0);
          while (out < end) {
            output[out++] = output[source++];
          }
        }
        in += tokenBytes;
      }
      consumed = in;
      decoded = out - HISTORY_BYTES;
    }

    private LzfCheckpoint nextCheckpoint(LzfCheckpoint start) {
      byte[] history = Arrays.copyOfRange(output, decoded, decoded + HISTORY_BYTES);
      return new LzfCheckpoint(start.input() + consumed, start.output() + decoded, history);
    }
  }
}
