package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.ColorDepth;
import org.relievo.io.internal.format.export.ExportBatch;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.export.PrecisionLosses;
import org.relievo.io.internal.util.ByteArrayBuilder;

/**
 * Turns one input into records. A LAS file's bytes are copied wherever the output stores a field as
 * it does, so that nothing depends on what a double can hold.
 */
final class LasRecordEncoder implements Exporter.InputEncoder {
  /** What all lanes of a file share. */
  record LasOutputState(
      LasRecordLayout layout,
      List<QuantizationGrid> grids,
      LasHeaderStatistics statistics,
      PrecisionLosses losses) {}

  private record ByteRangeCopy(int from, int to, int length) {}

  private final LasOutputState lasOutputState;
  private final PointSource source;
  private final @Nullable LasSource raw;
  private final @Nullable ColorDepth depth;
  private final boolean copiesWholeRecords;
  private final List<ByteRangeCopy> copies = new ArrayList<>();
  private final List<LasRecordLayout.FieldMapping> encoded = new ArrayList<>();
  private final List<LasField> filled = new ArrayList<>();
  private final ExportBatchReader reader;

  private interface ExportBatchReader {
    void read(int part, Consumer<ExportBatch> sink);
  }

  /** The depth is that of colours which are to become 16 bits; null leaves them as they are. */
  LasRecordEncoder(
      LasOutputState lasOutputState,
      ExportJob.ExportInput input,
      @Nullable ColorDepth depth,
      ExportJob job) {
    this.lasOutputState = lasOutputState;
    this.depth = depth;
    source = input.source();
    boolean unchanged = !input.moved() && source.attributes().equals(input.original().attributes());
    raw = unchanged && input.original() instanceof LasSource las ? las : null;
    LasRecordLayout layout = lasOutputState.layout();
    copiesWholeRecords =
        raw != null
            && depth == null
            && layout.keepsExtraBytes()
            && raw.header().pointFormat() == layout.format();
    if (!copiesWholeRecords) {
      layout.slots().forEach(this::plan);
    }
    Set<String> names =
        job.withFilterColumns(
            encoded.stream().map(LasRecordLayout.FieldMapping::attribute).toList());
    if (raw == null) {
      PointSource.Reader batches = source.reader(names);
      reader = (part, sink) -> batches.read(part, batch -> sink.accept(new ExportBatch(batch)));
    } else {
      reader = raw.readerWithRecords(names)::readWithRecords;
    }
  }

  private void plan(LasRecordLayout.FieldMapping fieldMapping) {
    LasField to = fieldMapping.field();
    if (source.attributesNamed(List.of(fieldMapping.attribute())).isEmpty()) {
      filled.add(to);
      return;
    }
    boolean rescaled = depth != null && ColorDepth.CHANNELS.contains(fieldMapping.attribute());
    for (LasField from : raw == null || rescaled ? List.<LasField>of() : raw.fields()) {
      if (from.name().equals(fieldMapping.attribute())
          && to.bits() == 0
          && from.withNameAndPosition(to.name(), to.byteOffset()).equals(to)) {
        copies.add(new ByteRangeCopy(from.byteOffset(), to.byteOffset(), to.size()));
        return;
      }
    }
    encoded.add(fieldMapping);
  }

  @Override
  public void read(int part, Consumer<ExportBatch> sink) {
    reader.read(part, sink);
  }

  @Override
  public void encode(ExportBatch exportBatch, ByteArrayBuilder out) {
    int count = exportBatch.size();
    int stride = lasOutputState.layout().length();
    int start = out.extend(count * stride);
    byte[] records = out.array();
    if (copiesWholeRecords) {
      System.arraycopy(exportBatch.records(), 0, records, start, count * stride);
    } else {
      Arrays.fill(records, start, start + count * stride, (byte) 0);
      encodeFields(exportBatch, records, start);
    }
    PointBatch points = exportBatch.points();
    double[][] positions = {points.x(), points.y(), points.z()};
    for (int axis = 0; axis < 3; axis++) {
      int at = Integer.BYTES * axis;
      if (raw == null || !lasOutputState.grids().get(axis).matches(raw.header().axes().get(axis))) {
        quantize(positions[axis], count, axis, records, start + at);
      } else if (!copiesWholeRecords) {
        copy(new ByteRangeCopy(at, at, Integer.BYTES), exportBatch, records, start);
      }
    }
    lasOutputState.statistics().add(records, start, count, lasOutputState.layout());
  }

  private void encodeFields(ExportBatch exportBatch, byte[] records, int start) {
    int count = exportBatch.size();
    int stride = lasOutputState.layout().length();
    if (depth != null) {
      depth.rescale(exportBatch.points(), ColorDepth.BITS_16, lasOutputState.losses());
    }
    for (ByteRangeCopy copy : copies) {
      copy(copy, exportBatch, records, start);
    }
    for (LasField field : filled) {
      LasFieldEncoder.fill(count, field, records, start, stride);
    }
    for (LasRecordLayout.FieldMapping fieldMapping : encoded) {
      Column column = exportBatch.points().column(fieldMapping.attribute());
      int changed =
          LasFieldEncoder.encode(column, count, fieldMapping.field(), records, start, stride);
      if (!fieldMapping.approximate()) {
        String fate =
            "rounded to the nearest that point format "
                + lasOutputState.layout().format()
                + " holds";
        lasOutputState.losses().add(fate, fieldMapping.attribute(), changed);
        lasOutputState.losses().addRoundedInt64(column, count);
      }
    }
  }

  private void copy(ByteRangeCopy copy, ExportBatch exportBatch, byte[] records, int start) {
    int stride = lasOutputState.layout().length();
    for (int i = 0; i < exportBatch.size(); i++) {
      System.arraycopy(
          exportBatch.records(),
          i * exportBatch.recordLength() + copy.from(),
          records,
          start + i * stride + copy.to(),
          copy.length());
    }
  }

  private void quantize(double[] values, int count, int axis, byte[] records, int first) {
    QuantizationGrid grid = lasOutputState.grids().get(axis);
    int stride = lasOutputState.layout().length();
    double worst = 0;
    for (int i = 0; i < count; i++) {
      int stored = (int) Math.rint((values[i] - grid.offset()) / grid.scale());
      LittleEndian.put32(records, first + i * stride, stored);
      double distance = Math.abs(grid.coordinate(stored) - values[i]);
      worst = distance > worst ? distance : worst;
    }
    if (worst > grid.tolerance()) {
      lasOutputState.statistics().addRoundingError(axis, worst);
    }
  }
}
