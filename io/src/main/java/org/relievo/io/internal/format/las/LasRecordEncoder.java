package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.ColorDepth;
import org.relievo.io.internal.format.export.ExportBatch;
import org.relievo.io.internal.format.export.ExportJob.ExportInput;
import org.relievo.io.internal.format.export.Exporter.InputEncoder;
import org.relievo.io.internal.format.export.PrecisionLosses;
import org.relievo.io.internal.format.las.LasRecordLayout.FieldMapping;
import org.relievo.io.internal.source.PlaceholderFilter;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.ByteArrayBuilder;

/**
 * Encodes one input as LAS point records. Where the input is LAS and stores a field as the output
 * does, its bytes are copied, so that no value is limited by the precision of a double.
 */
final class LasRecordEncoder implements InputEncoder {
  /**
   * The state that all encoders of one output file share.
   *
   * @param roundingErrors for each axis, the largest error that exceeded the grid's tolerance
   */
  record LasOutputState(
      LasRecordLayout layout,
      List<QuantizationGrid> grids,
      LasHeaderWriter header,
      PrecisionLosses losses,
      LegacyClasses legacyClasses,
      double[] roundingErrors) {}

  private record ByteRangeCopy(int from, int to, int length) {}

  private final LasOutputState output;
  private final PointSource source;
  private final @Nullable LasSource raw;
  private final @Nullable ColorDepth depth;
  private final boolean copiesWholeRecords;
  private final List<ByteRangeCopy> copies = new ArrayList<>();
  private final List<FieldMapping> encoded = new ArrayList<>();
  private final List<LasField> filled = new ArrayList<>();
  private final BiConsumer<Integer, Consumer<ExportBatch>> reader;
  private final int stride;
  private final boolean hasFullSeconds;
  private final boolean hasLegacyClasses;

  /** Colours of the given depth are scaled to 16 bits. A null depth leaves them unchanged. */
  LasRecordEncoder(
      LasOutputState output,
      ExportInput input,
      @Nullable ColorDepth depth,
      boolean hasFullSeconds) {
    this.output = output;
    this.hasFullSeconds = hasFullSeconds;
    hasLegacyClasses =
        output.layout().format >= LasPointFormats.FIRST_EXTENDED
            && input.original() instanceof LasSource old
            && old.header.pointFormat() < LasPointFormats.FIRST_EXTENDED;
    this.depth = depth;
    source = input.source();
    boolean unchanged = !input.moved() && source.attributes().equals(input.original().attributes());
    raw = unchanged && input.original() instanceof LasSource las ? las : null;
    LasRecordLayout layout = output.layout();
    stride = layout.length;
    boolean sameFormat = raw != null && raw.header.pointFormat() == layout.format;
    copiesWholeRecords = sameFormat && depth == null && layout.keepsExtraBytes;
    if (!copiesWholeRecords) {
      layout.mappings.forEach(this::plan);
    }
    Set<String> names =
        input.withFilterColumns(encoded.stream().map(FieldMapping::attribute).toList());
    if (raw == null) {
      PointSource.Reader batches = source.reader(names);
      reader = (part, sink) -> batches.read(part, batch -> sink.accept(new ExportBatch(batch)));
    } else {
      PlaceholderFilter placeholders = raw.placeholders();
      LasSource.LasBatchReader records = raw.readerWithRecords(names);
      reader =
          (part, sink) ->
              records.readWithRecords(part, batch -> sink.accept(without(placeholders, batch)));
    }
  }

  private static ExportBatch without(PlaceholderFilter placeholders, ExportBatch batch) {
    BitSet found = placeholders.find(batch.points());
    if (!found.isEmpty()) {
      int[] kept = PlaceholderFilter.indicesWithout(found, batch.size());
      batch.retain(kept, kept.length);
    }
    return batch;
  }

  private void plan(FieldMapping mapping) {
    LasField to = mapping.field();
    if (source.attributesNamed(List.of(mapping.attribute())).isEmpty()) {
      filled.add(to);
      return;
    }
    boolean rescaled = depth != null && StandardAttributes.COLORS.contains(mapping.attribute());
    for (LasField from : raw == null || rescaled ? List.<LasField>of() : raw.fields) {
      if (from.name().equals(mapping.attribute())
          && to.bits() == 0
          && from.copyAs(to.name(), to.byteOffset()).equals(to)) {
        copies.add(new ByteRangeCopy(from.byteOffset(), to.byteOffset(), to.size()));
        return;
      }
    }
    encoded.add(mapping);
  }

  @Override
  public void read(int part, Consumer<ExportBatch> sink) {
    reader.accept(part, sink);
  }

  @Override
  public void encode(ExportBatch batch, ByteArrayBuilder out) {
    int count = batch.size();
    int start = out.extend(count * stride);
    byte[] records = out.array();
    if (copiesWholeRecords) {
      System.arraycopy(batch.records(), 0, records, start, count * stride);
    } else {
      Arrays.fill(records, start, start + count * stride, (byte) 0);
      encodeFields(batch, records, start);
    }
    if (hasLegacyClasses) {
      output.legacyClasses().convert(records, start, stride, count);
    }
    PointBatch points = batch.points();
    double[][] positions = {points.x(), points.y(), points.z()};
    for (int axis = 0; axis < 3; axis++) {
      int at = Integer.BYTES * axis;
      if (raw == null || !output.grids().get(axis).matches(raw.header.axes().get(axis))) {
        quantize(positions[axis], count, axis, records, start + at);
      } else if (!copiesWholeRecords) {
        copy(new ByteRangeCopy(at, at, Integer.BYTES), batch, records, start);
      }
    }
    output.header().addPoints(records, start, count);
  }

  private void encodeFields(ExportBatch batch, byte[] records, int start) {
    int count = batch.size();
    if (depth != null) {
      depth.rescale(batch.points(), ColorDepth.BITS_16, output.losses());
    }
    for (ByteRangeCopy copy : copies) {
      copy(copy, batch, records, start);
    }
    for (LasField field : filled) {
      field.fill(count, records, start, stride);
    }
    for (FieldMapping mapping : encoded) {
      Column column = batch.points().column(mapping.attribute());
      if (hasFullSeconds && mapping.attribute().equals(Attributes.GPS_TIME)) {
        column = GpsTimes.adjusted(column, count);
      }
      int changed = mapping.field().encode(column, count, records, start, stride);
      if (!mapping.approximate()) {
        String outcome =
            "rounded to the nearest that point format " + output.layout().format + " holds";
        output.losses().add(outcome, mapping.attribute(), changed);
        output.losses().addRoundedInt64(column, count);
      }
    }
  }

  /** Fields have 1, 2, 4 or 8 bytes, for which a call of arraycopy takes longer than the copy. */
  private void copy(ByteRangeCopy copy, ExportBatch batch, byte[] records, int start) {
    byte[] input = batch.records();
    for (int i = 0; i < batch.size(); i++) {
      int from = i * batch.recordLength() + copy.from;
      int to = start + i * stride + copy.to;
      switch (copy.length) {
        case 1 -> records[to] = input[from];
        case 2 -> LittleEndian.put16(records, to, (short) LittleEndian.uint16(input, from));
        case 4 -> LittleEndian.put32(records, to, LittleEndian.int32(input, from));
        default -> LittleEndian.put64(records, to, LittleEndian.int64(input, from));
      }
    }
  }

  private void quantize(double[] values, int count, int axis, byte[] records, int first) {
    QuantizationGrid grid = output.grids().get(axis);
    double worst = 0;
    for (int i = 0; i < count; i++) {
      int stored = (int) Math.rint((values[i] - grid.offset()) / grid.scale());
      LittleEndian.put32(records, first + i * stride, stored);
      double distance = Math.abs(stored * grid.scale() + grid.offset() - values[i]);
      worst = distance > worst ? distance : worst;
    }
    if (worst > grid.tolerance()) {
      synchronized (output) {
        output.roundingErrors()[axis] = Math.max(output.roundingErrors()[axis], worst);
      }
    }
  }
}
