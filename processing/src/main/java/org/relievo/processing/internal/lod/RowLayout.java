package org.relievo.processing.internal.lod;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.StoredLayout;
import org.relievo.io.internal.StoredLayout.Steps;
import org.relievo.io.internal.crs.CrsSource;

/**
 * How a point is packed in a row. Its fields are x, y, z, the attributes, the part and the place.
 */
final class RowLayout {
  static final Attribute PART = new Attribute(Hierarchy.PART, Attribute.Type.INT32);
  static final Attribute PLACE = new Attribute(Hierarchy.PLACE, Attribute.Type.INT32);

  /** What {@link #pack} returns when nothing was lost. */
  static final int EXACT = -1;

  private static final int AXES = 3;
  private static final Steps UNSCALED = new Steps(1, 0);

  private final List<Attribute> attributes;
  private final List<Coding> codings;
  private final List<Steps> steps;
  private final Field[] fields;
  private final int[] packingOrder;
  private final int stride;

  RowLayout(List<Attribute> attributes, List<Coding> codings, List<Steps> steps) {
    this.attributes = List.copyOf(attributes);
    this.codings = List.copyOf(codings);
    this.steps = List.copyOf(steps);
    fields = new Field[codings.size()];
    packingOrder = new int[fields.length];
    int bits = 0;
    for (Coding coding : codings) {
      bits += coding.bits;
    }
    stride = (bits + 31) / 32;
    // Widest first, so that no narrow field straddles two words.
    int placed = 0;
    int bit = 0;
    for (int width = 64; width >= 8; width /= 2) {
      for (int i = 0; i < fields.length; i++) {
        if (codings.get(i).bits == width) {
          Steps own = i < AXES ? steps.get(i) : UNSCALED;
          fields[i] = new Field(codings.get(i), bit / 32, bit % 32, stride, own);
          packingOrder[placed++] = i;
          bit += width;
        }
      }
    }
  }

  /** The smallest rows that may hold the source's points. Only packing them tells. */
  static RowLayout narrowest(PointSource source, Collection<String> columns) {
    StoredLayout stored = storedLayoutOf(source);
    List<Attribute> attributes = source.attributesNamed(columns);
    List<Coding> codings = new ArrayList<>();
    List<Steps> steps = new ArrayList<>();
    for (int axis = 0; axis < AXES; axis++) {
      codings.add(stored == null ? Coding.FLOAT32 : Coding.STEPS);
      steps.add(stored == null ? UNSCALED : stored.steps(axis));
    }
    for (Attribute attribute : attributes) {
      codings.add(Coding.of(attribute.type()));
    }
    codings.add(source.partCount() <= 1 << 16 ? Coding.UINT16 : Coding.INT32);
    codings.add(Coding.UINT16);
    return new RowLayout(attributes, codings, steps);
  }

  /** Null if the file tells nothing, or the source's points are no longer where it has them. */
  static @Nullable StoredLayout storedLayoutOf(PointSource source) {
    PointSource inner =
        source instanceof CrsSource crs && !crs.movesPoints() ? crs.inner() : source;
    return inner instanceof StoredLayout stored ? stored : null;
  }

  /** Those of the attributes, and of the part and the place, that have one of these names. */
  static List<Attribute> columnsNamed(List<Attribute> attributes, Collection<String> names) {
    List<Attribute> named = withOrigin(attributes);
    named.removeIf(attribute -> !names.contains(attribute.name()));
    return named;
  }

  static List<Attribute> withOrigin(List<Attribute> attributes) {
    List<Attribute> all = new ArrayList<>(attributes);
    all.add(PART);
    all.add(PLACE);
    return all;
  }

  RowLayout widened(int field) {
    List<Coding> wider = new ArrayList<>(codings);
    wider.set(field, codings.get(field).widest());
    return new RowLayout(attributes, wider, steps);
  }

  List<Attribute> attributes() {
    return attributes;
  }

  List<Coding> codings() {
    return codings;
  }

  List<Steps> steps() {
    return steps;
  }

  /** The words in a row. */
  int stride() {
    return stride;
  }

  /** The words in a row, however many fields are widened. */
  int widestStride() {
    return 2 * fields.length;
  }

  /** Fills rows from a batch, and returns a field that is too narrow for it, or {@link #EXACT}. */
  int pack(PointBatch batch, int[] parts, int[] places, int[] rows) {
    int count = batch.size();
    int[] words = new int[count];
    for (int turn = 0; turn < fields.length; turn++) {
      int i = packingOrder[turn];
      Column column =
          i < AXES || i >= fields.length - 2 ? null : batch.column(attributes.get(i - AXES).name());
      boolean exact;
      if (i < AXES || (column != null && !column.isInts())) {
        exact = fields[i].put(column == null ? axisOf(batch, i) : column.doubles(), count, rows);
      } else {
        int[] origin = i == fields.length - 2 ? parts : places;
        exact = fields[i].merge(column == null ? origin : column.ints(), count, words);
        if (turn + 1 == fields.length || fields[packingOrder[turn + 1]].shift() == 0) {
          fields[i].scatter(words, count, rows);
        }
      }
      if (!exact) {
        return i;
      }
    }
    return EXACT;
  }

  /** The field of each of a batch's columns, for {@link #unpack}. */
  Field[] fieldsOf(PointBatch batch) {
    List<Attribute> all = withOrigin(attributes);
    Field[] found = new Field[batch.columns().size()];
    for (int i = 0; i < found.length; i++) {
      found[i] = fields[AXES + all.indexOf(batch.columns().get(i).attribute())];
    }
    return found;
  }

  /** Appends the first rows to a batch that has room for them. */
  void unpack(int[] rows, int count, PointBatch batch, Field[] columnFields) {
    int start = batch.size();
    for (int axis = 0; axis < AXES; axis++) {
      fields[axis].get(rows, count, axisOf(batch, axis), start);
    }
    for (int i = 0; i < columnFields.length; i++) {
      Column column = batch.columns().get(i);
      if (column.isInts()) {
        columnFields[i].get(rows, count, column.ints(), start);
      } else {
        columnFields[i].get(rows, count, column.doubles(), start);
      }
    }
    batch.setSize(start + count);
  }

  private static double[] axisOf(PointBatch batch, int axis) {
    return switch (axis) {
      case 0 -> batch.x();
      case 1 -> batch.y();
      default -> batch.z();
    };
  }
}
