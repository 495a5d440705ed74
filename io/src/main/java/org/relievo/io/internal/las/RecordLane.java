package org.relievo.io.internal.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.write.Block;
import org.relievo.io.internal.write.Bytes;
import org.relievo.io.internal.write.ColorDepth;
import org.relievo.io.internal.write.Export;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.io.internal.write.Losses;

/**
 * Turns one input into records. A LAS file's bytes are copied wherever the output stores a field as
 * it does, so that nothing depends on what a double can hold.
 */
final class RecordLane implements Export.Lane {
  /** What all lanes of a file share. */
  record Target(RecordLayout layout, List<Grid> grids, RecordTally tally, Losses losses) {}

  private record Copy(int from, int to, int length) {}

  private final Target target;
  private final PointSource source;
  private final @Nullable LasSource raw;
  private final @Nullable ColorDepth depth;
  private final boolean copiesWhole;
  private final List<Copy> copies = new ArrayList<>();
  private final List<RecordLayout.Slot> encoded = new ArrayList<>();
  private final List<Field> filled = new ArrayList<>();
  private final BlockReader reader;

  private interface BlockReader {
    void read(int part, Consumer<Block> sink);
  }

  /** The depth is that of colours which are to become 16 bits; null leaves them as they are. */
  RecordLane(Target target, ExportJob.Input input, @Nullable ColorDepth depth, ExportJob job) {
    this.target = target;
    this.depth = depth;
    source = input.source();
    boolean unchanged = !input.moved() && source.attributes().equals(input.origin().attributes());
    raw = unchanged && input.origin() instanceof LasSource las ? las : null;
    RecordLayout layout = target.layout();
    copiesWhole =
        raw != null
            && depth == null
            && layout.keepsExtraBytes()
            && raw.header().pointFormat() == layout.format();
    if (!copiesWhole) {
      layout.slots().forEach(this::plan);
    }
    Set<String> names =
        job.withSelected(encoded.stream().map(RecordLayout.Slot::attribute).toList());
    if (raw == null) {
      PointSource.Reader batches = source.reader(names);
      reader = (part, sink) -> batches.read(part, batch -> sink.accept(new Block(batch)));
    } else {
      reader = raw.blockReader(names)::readBlocks;
    }
  }

  private void plan(RecordLayout.Slot slot) {
    Field to = slot.field();
    if (source.attributesNamed(List.of(slot.attribute())).isEmpty()) {
      filled.add(to);
      return;
    }
    boolean rescaled = depth != null && ColorDepth.CHANNELS.contains(slot.attribute());
    for (Field from : raw == null || rescaled ? List.<Field>of() : raw.fields()) {
      if (from.name().equals(slot.attribute())
          && to.bits() == 0
          && from.placed(to.name(), to.at()).equals(to)) {
        copies.add(new Copy(from.at(), to.at(), to.size()));
        return;
      }
    }
    encoded.add(slot);
  }

  @Override
  public void read(int part, Consumer<Block> sink) {
    reader.read(part, sink);
  }

  @Override
  public void encode(Block block, Bytes out) {
    int count = block.size();
    int stride = target.layout().length();
    int start = out.extend(count * stride);
    byte[] records = out.array();
    if (copiesWhole) {
      System.arraycopy(block.records(), 0, records, start, count * stride);
    } else {
      Arrays.fill(records, start, start + count * stride, (byte) 0);
      encodeFields(block, records, start);
    }
    PointBatch points = block.points();
    double[][] positions = {points.x(), points.y(), points.z()};
    for (int axis = 0; axis < 3; axis++) {
      int at = Integer.BYTES * axis;
      if (raw == null || !target.grids().get(axis).matches(raw.header().axes().get(axis))) {
        quantise(positions[axis], count, axis, records, start + at);
      } else if (!copiesWhole) {
        copy(new Copy(at, at, Integer.BYTES), block, records, start);
      }
    }
    target.tally().add(records, start, count, target.layout());
  }

  private void encodeFields(Block block, byte[] records, int start) {
    int count = block.size();
    int stride = target.layout().length();
    if (depth != null) {
      depth.rescale(block.points(), ColorDepth.BITS_16, target.losses());
    }
    for (Copy copy : copies) {
      copy(copy, block, records, start);
    }
    for (Field field : filled) {
      ColumnEncoder.fill(count, field, records, start, stride);
    }
    for (RecordLayout.Slot slot : encoded) {
      Column column = block.points().column(slot.attribute());
      int changed = ColumnEncoder.encode(column, count, slot.field(), records, start, stride);
      if (!slot.approximate()) {
        String fate =
            "rounded to the nearest that point format " + target.layout().format() + " holds";
        target.losses().add(fate, slot.attribute(), changed);
        target.losses().addLongIntegers(column, count);
      }
    }
  }

  private void copy(Copy copy, Block block, byte[] records, int start) {
    int stride = target.layout().length();
    for (int i = 0; i < block.size(); i++) {
      System.arraycopy(
          block.records(),
          i * block.recordLength() + copy.from(),
          records,
          start + i * stride + copy.to(),
          copy.length());
    }
  }

  private void quantise(double[] values, int count, int axis, byte[] records, int first) {
    Grid grid = target.grids().get(axis);
    int stride = target.layout().length();
    double worst = 0;
    for (int i = 0; i < count; i++) {
      int stored = (int) Math.rint((values[i] - grid.offset()) / grid.scale());
      LittleEndian.put32(records, first + i * stride, stored);
      double distance = Math.abs(grid.coordinate(stored) - values[i]);
      worst = distance > worst ? distance : worst;
    }
    if (worst > grid.tolerance()) {
      target.tally().addMove(axis, worst);
    }
  }
}
