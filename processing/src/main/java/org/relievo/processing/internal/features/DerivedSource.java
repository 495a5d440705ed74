package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.processing.internal.outofcore.SlotRange;
import org.relievo.processing.internal.outofcore.SpillColumn;

/** A source with more attributes, whose values wait in a spill. */
final class DerivedSource extends ForwardingSource {
  private final int number;
  private final SpilledSources spilled;
  private final Map<String, SpillColumn> values;
  private final List<Attribute> attributes = new ArrayList<>();
  private final @Nullable String warning;

  /** The number is that of the inner source among the cloud's. */
  DerivedSource(
      PointSource inner,
      int number,
      SpilledSources spilled,
      List<String> names,
      Map<String, SpillColumn> values,
      @Nullable String warning) {
    super(inner);
    this.number = number;
    this.spilled = spilled;
    this.values = values;
    this.warning = warning;
    attributes.addAll(inner.attributes());
    attributes.removeIf(attribute -> names.contains(attribute.name()));
    names.forEach(name -> attributes.add(new Attribute(name, Attribute.Type.FLOAT32)));
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    return new DerivedPartReader(attributeNames);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(wrapped.warnings());
    if (warning != null) {
      warnings.add(warning);
    }
    return warnings;
  }

  @Override
  public List<Attribute> attributes() {
    return Collections.unmodifiableList(attributes);
  }

  private final class DerivedPartReader implements Reader {
    private final Reader reader;
    private final PointBatch batch;
    private float[] floats = {};
    private int seen;

    // The next slot to read, as a stretch of the part and a number of points into it.
    private int stretch;
    private int used;

    DerivedPartReader(Collection<String> names) {
      reader = wrapped.reader(names.stream().filter(name -> !values.containsKey(name)).toList());
      batch = new PointBatch(attributesNamed(names), 0);
    }

    @Override
    public void read(int part, Consumer<PointBatch> sink) {
      List<SlotRange> ranges = spilled.ranges(number, part);
      BitSet skipped = spilled.skipped.indicesIn(number, part);
      seen = 0;
      stretch = 0;
      used = 0;
      reader.read(
          part,
          own -> {
            fill(own, ranges, skipped.get(seen, seen + own.size()));
            seen += own.size();
            sink.accept(batch);
          });
    }

    private void fill(PointBatch own, List<SlotRange> ranges, BitSet skipped) {
      int size = own.size();
      batch.reserve(size);
      batch.setSize(size);
      floats = floats.length < size ? new float[size] : floats;
      System.arraycopy(own.x(), 0, batch.x(), 0, size);
      System.arraycopy(own.y(), 0, batch.y(), 0, size);
      System.arraycopy(own.z(), 0, batch.z(), 0, size);
      List<SlotRange> slots = take(ranges, size - skipped.cardinality());
      for (Column column : batch.columns()) {
        String name = column.attribute().name();
        SpillColumn stored = values.get(name);
        if (stored != null) {
          int at = 0;
          for (SlotRange slot : slots) {
            stored.read(slot.first(), floats, at, slot.count());
            at += slot.count();
          }
          spread(
              column.doubles(),
              size,
              skipped,
              FeatureRequest.NORMAL_NAMES.contains(name) ? 0 : Float.NaN);
        } else if (column.isInts()) {
          System.arraycopy(own.column(name).ints(), 0, column.ints(), 0, size);
        } else {
          System.arraycopy(own.column(name).doubles(), 0, column.doubles(), 0, size);
        }
      }
    }

    private List<SlotRange> take(List<SlotRange> ranges, int count) {
      List<SlotRange> taken = new ArrayList<>();
      for (int left = count; left > 0; ) {
        if (stretch == ranges.size()) {
          throw new RelievoException(name() + ": changed while it was being read; try again");
        }
        SlotRange next = ranges.get(stretch);
        int size = Math.min(left, next.count() - used);
        taken.add(new SlotRange(next.first() + used, size));
        left -= size;
        used += size;
        if (used == next.count()) {
          stretch++;
          used = 0;
        }
      }
      return taken;
    }

    private void spread(double[] into, int size, BitSet skipped, float missing) {
      for (int i = 0, next = 0; i < size; i++) {
        into[i] = skipped.get(i) ? missing : floats[next++];
      }
    }
  }
}
