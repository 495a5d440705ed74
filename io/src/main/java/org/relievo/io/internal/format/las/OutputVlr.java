package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;

/** A variable-length record to write. Its payload is in memory, or is copied from an input file. */
record OutputVlr(Vlr vlr, @Nullable InputFile file, byte[] payload) {

  private static final int COPY_BYTES = 1 << 20;

  static OutputVlr copyOf(Vlr vlr, InputFile file) {
    return new OutputVlr(vlr, file, new byte[0]);
  }

  static OutputVlr of(String user, int record, String description, byte[] payload) {
    Vlr vlr = new Vlr(user, record, description, payload.length > 0xffff, 0, payload.length);
    return new OutputVlr(vlr, null, payload);
  }

  /** Whether it duplicates an input's record. Records too long to compare count as different. */
  private boolean repeats(Vlr other, InputFile otherFile) {
    boolean sameLength = vlr.length() == other.length() && vlr.length() <= COPY_BYTES;
    return file != null && sameLength && Arrays.equals(vlr.payload(file), other.payload(otherFile));
  }

  void appendTo(OutputFile out) {
    int headerBytes = Vlr.headerBytes(vlr.extended());
    if (file == null) {
      ByteBuffer head = ByteBuffer.allocate(headerBytes).order(ByteOrder.LITTLE_ENDIAN);
      head.put(2, vlr.userId().getBytes(StandardCharsets.US_ASCII));
      head.putShort(18, (short) vlr.recordId()).putInt(20, payload.length);
      byte[] description = vlr.description().getBytes(StandardCharsets.US_ASCII);
      head.put(headerBytes - Vlr.DESCRIPTION_BYTES, description);
      out.append(head);
      out.append(ByteBuffer.wrap(payload));
      return;
    }
    // LAS 1.0 has a signature where later versions want zero.
    out.append(file.read(vlr.start() - headerBytes, headerBytes).putShort(0, (short) 0));
    for (long done = 0; done < vlr.length(); done += COPY_BYTES) {
      out.append(file.read(vlr.start() + done, (int) Math.min(COPY_BYTES, vlr.length() - done)));
    }
  }

  /** The inputs' records, except those for the CRS, followed by the extra bytes descriptors. */
  static List<OutputVlr> select(
      List<LasSource> sources, LasRecordLayout layout, List<String> warnings) {
    boolean keepsDescriptors = sources.size() == 1 && layout.keepsExtraBytes;
    List<OutputVlr> records = new ArrayList<>();
    Set<String> dropped = new LinkedHashSet<>();
    for (LasSource source : sources) {
      List<OutputVlr> earlier = List.copyOf(records);
      for (Vlr vlr : source.vlrs) {
        boolean rewritten = vlr.is(Vlr.SPECIFICATION, Vlr.EXTRA_BYTES) && !keepsDescriptors;
        if (describesStorage(vlr) || LasOutputCrs.isCrs(vlr) || rewritten) {
          continue;
        }
        List<OutputVlr> sameId =
            earlier.stream().filter(kept -> kept.vlr().is(vlr.userId(), vlr.recordId())).toList();
        if (sameId.stream().anyMatch(kept -> kept.repeats(vlr, source.file()))) {
          continue;
        }
        // The specification allows one of each of its own records; others may repeat.
        if (!sameId.isEmpty()
            && (vlr.userId().equalsIgnoreCase(Vlr.SPECIFICATION) || vlr.isWaveform())) {
          dropped.add(vlr.userId() + " " + vlr.recordId());
        } else {
          records.add(copyOf(vlr, source.file()));
        }
      }
    }
    if (!dropped.isEmpty()) {
      String cause = "the inputs differ in records that a file has only once (";
      warnings.add(cause + AttributeUnion.joinNames(dropped) + "); kept the first of each");
    }
    if (!keepsDescriptors && !layout.descriptors.isEmpty()) {
      ByteBuffer payload =
          ByteBuffer.allocate(layout.descriptors.size() * ExtraBytes.DESCRIPTOR_BYTES);
      layout.descriptors.forEach(payload::put);
      records.add(of(Vlr.SPECIFICATION, Vlr.EXTRA_BYTES, "Extra bytes", payload.array()));
    }
    return records;
  }

  /** Whether a record describes compression or a spatial index, valid only in its own file. */
  private static boolean describesStorage(Vlr vlr) {
    return vlr.is(Vlr.LASZIP, Vlr.COMPRESSION)
        || vlr.userId().equalsIgnoreCase(Vlr.COPC)
        || vlr.is("LAStools", 30);
  }
}
