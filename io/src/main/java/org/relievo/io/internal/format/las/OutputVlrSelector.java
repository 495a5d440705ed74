package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.relievo.io.internal.format.export.AttributeUnion;

/** Selects the variable-length records of a LAS file being written. */
final class OutputVlrSelector {

  private OutputVlrSelector() {}

  /** The inputs' records, except those for the CRS, followed by the extra bytes descriptors. */
  static List<OutputVlr> of(
      List<LasSource> sources, LasRecordLayout layout, List<String> warnings) {
    boolean keepsDescriptors = sources.size() == 1 && layout.keepsExtraBytes();
    List<OutputVlr> records = new ArrayList<>();
    Set<String> dropped = new LinkedHashSet<>();
    for (LasSource source : sources) {
      List<OutputVlr> earlier = List.copyOf(records);
      for (Vlr vlr : source.vlrs()) {
        if (describesStorage(vlr)
            || LasOutputCrs.isCrs(vlr)
            || (vlr.is(Vlr.SPECIFICATION, Vlr.EXTRA_BYTES) && !keepsDescriptors)) {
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
          records.add(OutputVlr.copyOf(vlr, source.file()));
        }
      }
    }
    if (!dropped.isEmpty()) {
      warnings.add(
          "the inputs differ in records that a file has only once ("
              + AttributeUnion.joinNames(dropped)
              + "); kept the first of each");
    }
    if (!keepsDescriptors && !layout.descriptors().isEmpty()) {
      ByteBuffer payload =
          ByteBuffer.allocate(layout.descriptors().size() * ExtraBytes.DESCRIPTOR_BYTES);
      layout.descriptors().forEach(payload::put);
      records.add(OutputVlr.of(Vlr.SPECIFICATION, Vlr.EXTRA_BYTES, "Extra bytes", payload.array()));
    }
    return records;
  }

  /** Whether a record describes compression or a spatial index, valid only in its own file. */
  private static boolean describesStorage(Vlr vlr) {
    return vlr.is("laszip encoded", 22_204)
        || vlr.userId().equalsIgnoreCase("copc")
        || vlr.is("LAStools", 30);
  }
}
