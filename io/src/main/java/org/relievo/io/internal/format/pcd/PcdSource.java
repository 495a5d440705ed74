package org.relievo.io.internal.format.pcd;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.scan.MissingValues;
import org.relievo.io.internal.format.scan.ScanFileSource;
import org.relievo.io.internal.source.InputFile;

/**
 * Base class of the three encodings of PCD. Points that are NaN are missed returns, and left out.
 */
abstract class PcdSource extends ScanFileSource {
  private static final int BATCH_BYTES = 1 << 20;

  final PcdHeader header;
  final List<String> warnings;

  /** The columns of x, y and z, followed by those of the attributes. */
  final List<PcdColumn> columns;

  /** The number of points in a batch, which is less for very long records. */
  final int capacity;

  PcdSource(InputFile file, PcdHeader header) {
    super(file);
    this.header = header;
    warnings = new ArrayList<>(header.warnings());
    columns = PcdColumn.allOf(file, header, warnings);
    capacity = Math.min(PointBatch.PREFERRED_CAPACITY, BATCH_BYTES / header.recordBytes(true));
  }

  /** Warns if the file holds fewer points than it states, and refuses it if it holds none. */
  final void checkCount(long held) {
    if (held == 0 && header.points() > 0) {
      throw file.error("the file is cut off before its first point; copy or export it again");
    } else if (held < header.points()) {
      warnings.add("is cut off: read " + held + " of " + header.points() + " points");
    }
  }

  /** The columns of the position, and of the attributes that have one of these names. */
  final List<PcdColumn> select(Collection<String> names) {
    List<PcdColumn> selected = new ArrayList<>(columns);
    selected.subList(3, selected.size()).removeIf(c -> !names.contains(c.attribute().name()));
    return selected;
  }

  /** Decodes a column of a batch's points from binary values that lie a stride apart. */
  final void decode(
      List<PcdColumn> selected,
      int place,
      ByteBuffer bytes,
      int start,
      int stride,
      PointBatch batch) {
    PcdColumn column = selected.get(place);
    PcdField field = header.fields().get(column.field());
    boolean packed = field.isPackedColor();
    int at = start + column.element() * (packed ? 1 : field.size());
    for (int i = 0; i < batch.size(); i++, at += stride) {
      PcdColumn.set(batch, place, i, packed ? bytes.get(at) & 0xff : field.get(bytes, at));
    }
  }

  static void emit(PointBatch batch, int[] scratch, Consumer<PointBatch> sink) {
    MissingValues.dropNonFinite(batch, scratch);
    if (batch.size() > 0) {
      sink.accept(batch);
    }
  }

  @Override
  protected final List<StatedScan> statedScans() {
    return header.station() == null
        ? List.of()
        : List.of(
            new StatedScan(
                "", header.station(), true, partCount(), attributes(), estimatedPoints()));
  }

  @Override
  protected List<String> defects() {
    return List.copyOf(warnings);
  }

  @Override
  public final String format() {
    return "PCD, " + header.encoding();
  }

  @Override
  public final List<Attribute> attributes() {
    return columns.stream().skip(3).map(PcdColumn::attribute).toList();
  }
}
