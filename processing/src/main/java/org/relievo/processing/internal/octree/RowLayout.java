package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.source.QuantizedSource;
import org.relievo.io.internal.source.QuantizedSource.AxisQuantization;

/**
 * How a point is packed into a row of 32-bit words. The fields are x, y and z, the attributes, and
 * the point's identity: its part and its index in that part. The rows of extra columns have only
 * attributes.
 */
final class RowLayout {
  static final Attribute PART = new Attribute(PointOctree.PART, Attribute.Type.INT32);
  static final Attribute INDEX_IN_PART =
      new Attribute(PointOctree.INDEX_IN_PART, Attribute.Type.INT32);

  /** What {@link #pack} returns when nothing was lost. */
  static final int LOSSLESS = -1;

  private static final AxisQuantization UNSCALED = new AxisQuantization(1, 0);

  final List<Attribute> attributes;
  final List<ValueEncoding> encodings;
  final List<AxisQuantization> axes;

  /** The number of words in a row. */
  final int stride;

  private final RowField[] fields;
  private final int[] packingOrder;

  RowLayout(
      List<Attribute> attributes, List<ValueEncoding> encodings, List<AxisQuantization> axes) {
    this.attributes = List.copyOf(attributes);
    this.encodings = List.copyOf(encodings);
    this.axes = List.copyOf(axes);
    fields = new RowField[encodings.size()];
    packingOrder = new int[fields.length];
    stride = (encodings.stream().mapToInt(encoding -> encoding.bits).sum() + 31) / 32;
    // Widest first, so that no narrow field straddles two words.
    int placed = 0;
    int bit = 0;
    for (int width = 64; width >= 8; width /= 2) {
      for (int i = 0; i < fields.length; i++) {
        if (encodings.get(i).bits == width) {
          AxisQuantization own = i < axes.size() ? axes.get(i) : UNSCALED;
          fields[i] = new RowField(encodings.get(i), bit / 32, bit % 32, stride, own);
          packingOrder[placed++] = i;
          bit += width;
        }
      }
    }
  }

  /** The smallest layout that might hold the source's points. Packing shows whether it does. */
  static RowLayout narrowest(PointSource source, Collection<String> columns) {
    QuantizedSource stored = ReprojectedSource.quantizationOf(source);
    List<Attribute> attributes = source.attributesNamed(columns);
    List<ValueEncoding> encodings = new ArrayList<>();
    List<AxisQuantization> axes = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      encodings.add(stored == null ? ValueEncoding.FLOAT32 : ValueEncoding.STEPS);
      axes.add(stored == null ? UNSCALED : stored.quantization(axis));
    }
    attributes.forEach(attribute -> encodings.add(ValueEncoding.of(attribute.type())));
    encodings.add(source.partCount() <= 1 << 16 ? ValueEncoding.UINT16 : ValueEncoding.INT32);
    encodings.add(ValueEncoding.UINT16);
    return new RowLayout(attributes, encodings, axes);
  }

  /** The smallest layout of attributes alone, with no position and no identity. */
  static RowLayout attributesOnly(List<Attribute> attributes) {
    List<ValueEncoding> encodings =
        attributes.stream().map(a -> ValueEncoding.of(a.type())).toList();
    return new RowLayout(attributes, encodings, List.of());
  }

  /** Selects by name from the attributes and the two identity columns. */
  static List<Attribute> columnsNamed(List<Attribute> attributes, Collection<String> names) {
    List<Attribute> named = withPointId(attributes);
    named.removeIf(attribute -> !names.contains(attribute.name()));
    return named;
  }

  static List<Attribute> withPointId(List<Attribute> attributes) {
    List<Attribute> all = new ArrayList<>(attributes);
    all.add(PART);
    all.add(INDEX_IN_PART);
    return all;
  }

  RowLayout widened(int field) {
    List<ValueEncoding> wider = new ArrayList<>(encodings);
    wider.set(field, encodings.get(field).widest());
    return new RowLayout(attributes, wider, axes);
  }

  /** The largest stride that widening fields can lead to. */
  int widestStride() {
    return 2 * fields.length;
  }

  /** Packs a batch, and returns the index of a field that is too narrow, or {@link #LOSSLESS}. */
  int pack(PointBatch batch, int[] parts, int[] indicesInPart, int[] rows) {
    int count = batch.size();
    int[] words = new int[count];
    int partField = axes.size() + attributes.size();
    for (int position = 0; position < fields.length; position++) {
      int i = packingOrder[position];
      boolean isAttribute = i >= axes.size() && i < partField;
      Column column = isAttribute ? batch.column(attributes.get(i - axes.size()).name()) : null;
      boolean exact;
      if (i < axes.size() || (column != null && !column.isInts())) {
        exact =
            fields[i].packDoubles(
                column == null ? axisOf(batch, i) : column.doubles(), count, rows);
      } else {
        int[] pointIds = i == partField ? parts : indicesInPart;
        exact = fields[i].packInts(column == null ? pointIds : column.ints(), count, words);
        if (position + 1 == fields.length || fields[packingOrder[position + 1]].shift() == 0) {
          fields[i].copyIntoRows(words, count, rows);
        }
      }
      if (!exact) {
        return i;
      }
    }
    return LOSSLESS;
  }

  /** The field of each of a batch's columns, for {@link #unpack}. */
  RowField[] fieldsOf(PointBatch batch) {
    List<Attribute> all = withPointId(attributes);
    RowField[] found = new RowField[batch.columns().size()];
    for (int i = 0; i < found.length; i++) {
      found[i] = fields[axes.size() + all.indexOf(batch.columns().get(i).attribute())];
    }
    return found;
  }

  /** Appends the first rows to a batch that has room for them. */
  void unpack(int[] rows, int count, PointBatch batch, RowField[] columnFields) {
    int start = batch.size();
    for (int axis = 0; axis < axes.size(); axis++) {
      fields[axis].unpack(rows, count, axisOf(batch, axis), start);
    }
    for (int i = 0; i < columnFields.length; i++) {
      Column column = batch.columns().get(i);
      if (column.isInts()) {
        columnFields[i].unpack(rows, count, column.ints(), start);
      } else {
        columnFields[i].unpack(rows, count, column.doubles(), start);
      }
    }
    batch.setSize(start + count);
  }

  private static double[] axisOf(PointBatch batch, int axis) {
    return axis == 0 ? batch.x() : axis == 1 ? batch.y() : batch.z();
  }
}
