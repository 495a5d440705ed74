package org.relievo.io.internal.format.e57;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.scan.MissingValues;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.StandardAttributes;

/** Decodes the parts of an E57 file into batches, for one thread. */
final class E57PartReader {
  /** The records of a part that are left out although the file calls them valid. */
  record E57Losses(int damaged, int nonFinite) {}

  private static final int CAPACITY = PointBatch.PREFERRED_CAPACITY;

  private final E57Attributes attributes;
  private final E57PartLoader loader;
  private final PointBatch batch;
  private final boolean hasNormals;
  private final double[] scratch = new double[CAPACITY];
  private final int[] indices = new int[CAPACITY];

  /** One component of a rotated normal depends on all three, which are decoded here. */
  private final double[][] normals;

  /** The run of the loaded part's records that is being decoded. */
  private int first;

  private int count;

  E57PartReader(InputFile file, E57Attributes attributes, List<Attribute> wanted) {
    this.attributes = attributes;
    loader = new E57PartLoader(file);
    batch = new PointBatch(wanted, CAPACITY);
    hasNormals = StandardAttributes.NORMALS.stream().anyMatch(name -> batch.find(name) != null);
    normals = new double[3][hasNormals ? CAPACITY : 0];
  }

  /** Reads a part of the scan that has this number, counted from 0. */
  E57Losses read(E57PacketIndex index, int number, int part, Consumer<PointBatch> sink) {
    E57Scan scan = index.scan();
    loader.load(index, part, wantedFields(scan, number));
    int records = index.recordsIn(part);
    BitSet damaged = loader.damaged();
    damaged.clear(records, Integer.MAX_VALUE);
    int nonFinite = 0;
    for (first = damaged.nextClearBit(0); first < records; ) {
      int end = damaged.nextSetBit(first);
      count = Math.min(CAPACITY, (end < 0 ? records : end) - first);
      batch.setSize(count);
      int invalid = decodePositions(scan);
      decodeColumns(scan, number);
      MissingValues.dropNonFinite(batch, indices);
      nonFinite += count - invalid - batch.size();
      if (batch.size() > 0) {
        sink.accept(batch);
      }
      first = damaged.nextClearBit(first + count);
    }
    return new E57Losses(damaged.cardinality(), nonFinite);
  }

  private BitSet wantedFields(E57Scan scan, int number) {
    List<String> names = new ArrayList<>(hasNormals ? StandardAttributes.NORMALS : List.of());
    batch.attributes().forEach(attribute -> names.add(attribute.name()));
    List<Integer> fields = new ArrayList<>(scan.position());
    fields.add(scan.invalidState());
    for (String name : names) {
      E57Column column = attributes.column(number, name);
      if (column != null) {
        fields.add(column.field());
        fields.add(column.invalid());
      }
    }
    BitSet wanted = new BitSet();
    fields.stream().filter(field -> field >= 0).forEach(wanted::set);
    return wanted;
  }

  /** Gives invalid records an x of NaN, and returns how many there are. */
  private int decodePositions(E57Scan scan) {
    decode(scan, scan.position().get(0), batch.x());
    decode(scan, scan.position().get(1), batch.y());
    decode(scan, scan.position().get(2), batch.z());
    if (scan.isSpherical()) {
      SphericalCoordinates.toCartesian(batch.x(), batch.y(), batch.z(), count);
    }
    scan.pose().move(batch.x(), batch.y(), batch.z(), count);
    int invalid = findInvalid(scan, scan.invalidState());
    for (int i = 0; i < invalid; i++) {
      batch.x()[indices[i]] = Double.NaN;
    }
    return invalid;
  }

  /** Lists in {@link #indices} the records for which a field, if any, is not 0. */
  private int findInvalid(E57Scan scan, int field) {
    if (field < 0) {
      return 0;
    }
    decode(scan, field, scratch);
    int found = 0;
    for (int i = 0; i < count; i++) {
      if (scratch[i] != 0) {
        indices[found++] = i;
      }
    }
    return found;
  }

  private void decodeColumns(E57Scan scan, int number) {
    if (hasNormals) {
      decodeNormals(scan, number);
    }
    for (Column column : batch.columns()) {
      String name = column.attribute().name();
      E57Column stored = attributes.column(number, name);
      int axis = StandardAttributes.NORMALS.indexOf(name);
      if (axis >= 0) {
        System.arraycopy(normals[axis], 0, column.doubles(), 0, count);
        roundToType(column);
      } else if (stored == null) {
        boolean numbers = name.equals(Scan.NUMBER_ATTRIBUTE);
        MissingValues.fill(column, count, numbers ? number + 1 : attributes.missing(name));
      } else {
        decodeColumn(scan, stored, column);
        int invalid = findInvalid(scan, stored.invalid());
        double missing = attributes.missing(name);
        for (int i = 0; i < invalid; i++) {
          column.set(indices[i], missing);
        }
      }
    }
  }

  private void decodeNormals(E57Scan scan, int number) {
    for (int axis = 0; axis < 3; axis++) {
      E57Column stored = attributes.column(number, StandardAttributes.NORMALS.get(axis));
      if (stored == null) {
        Arrays.fill(normals[axis], 0);
      } else {
        decode(scan, stored.field(), normals[axis]);
      }
    }
    scan.pose().rotate(normals[0], normals[1], normals[2], count);
  }

  private void roundToType(Column column) {
    if (column.attribute().type() == Attribute.Type.FLOAT32) {
      double[] values = column.doubles();
      for (int i = 0; i < count; i++) {
        values[i] = (float) values[i];
      }
    }
  }

  private void decodeColumn(E57Scan scan, E57Column stored, Column column) {
    E57Field field = scan.fields().get(stored.field());
    if (column.isInts() && stored.isAsStored() && field.fitsInt() && !exceeds(field, column)) {
      field.decodeInts(loader.stream(stored.field()), first, count, column.ints());
      return;
    }
    double[] values = column.isInts() ? scratch : column.doubles();
    decode(scan, stored.field(), values);
    if (!stored.isAsStored()) {
      for (int i = 0; i < count; i++) {
        values[i] = values[i] * stored.scale() + stored.offset();
      }
    }
    if (column.isInts()) {
      round(values, column);
    }
  }

  /** Whether a field reaches beyond 16-bit colours, as it may where the limits are narrower. */
  private static boolean exceeds(E57Field field, Column column) {
    return column.attribute().type() == Attribute.Type.UINT16
        && (field.limits().min() < 0 || field.limits().max() > 0xffff);
  }

  private void round(double[] values, Column column) {
    boolean clamped = column.attribute().type() == Attribute.Type.UINT16;
    int least = clamped ? 0 : Integer.MIN_VALUE;
    int greatest = clamped ? 0xffff : Integer.MAX_VALUE;
    int[] ints = column.ints();
    for (int i = 0; i < count; i++) {
      ints[i] = Math.max(least, Math.min(greatest, (int) Math.rint(values[i])));
    }
  }

  private void decode(E57Scan scan, int field, double[] out) {
    scan.fields().get(field).decode(loader.stream(field), first, count, out);
  }
}
