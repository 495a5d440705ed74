package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;

/** A variable-length record to write. Its payload is in memory, or is copied from an input file. */
record OutputVlr(Vlr vlr, @Nullable InputFile file, byte[] payload) {

  private static final int COPY_BYTES = 1 << 20;

  static OutputVlr copyOf(Vlr vlr, InputFile file) {
    return new OutputVlr(vlr, file, new byte[0]);
  }

  static OutputVlr of(String user, int record, String description, byte[] payload) {
    boolean extended = payload.length > 0xffff;
    return new OutputVlr(
        new Vlr(user, record, description, extended, 0, payload.length), null, payload);
  }

  /** Whether it duplicates an input's record. Records too long to compare count as different. */
  boolean repeats(Vlr other, InputFile otherFile) {
    return file != null
        && vlr.length() == other.length()
        && vlr.length() <= COPY_BYTES
        && Arrays.equals(vlr.payload(file), other.payload(otherFile));
  }

  void appendTo(OutputFile out) {
    int headerBytes = Vlr.headerBytes(vlr.extended());
    if (file == null) {
      ByteBuffer recordHeader = ByteBuffer.allocate(headerBytes).order(ByteOrder.LITTLE_ENDIAN);
      recordHeader.put(2, vlr.userId().getBytes(StandardCharsets.US_ASCII));
      recordHeader.putShort(18, (short) vlr.recordId()).putInt(20, payload.length);
      recordHeader.put(
          headerBytes - Vlr.DESCRIPTION_BYTES,
          vlr.description().getBytes(StandardCharsets.US_ASCII));
      out.append(recordHeader);
      out.append(ByteBuffer.wrap(payload));
      return;
    }
    // LAS 1.0 has a signature where later versions want zero.
    out.append(file.read(vlr.start() - headerBytes, headerBytes).putShort(0, (short) 0));
    for (long done = 0; done < vlr.length(); done += COPY_BYTES) {
      out.append(file.read(vlr.start() + done, (int) Math.min(COPY_BYTES, vlr.length() - done)));
    }
  }
}
