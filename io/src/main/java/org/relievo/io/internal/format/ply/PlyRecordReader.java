package org.relievo.io.internal.format.ply;

import org.relievo.io.PointBatch;

/** Reads the data of a PLY file sequentially, record by record and value by value. */
abstract class PlyRecordReader {
  enum RecordStatus {
    COMPLETE,
    /** Values are missing or are not numbers, but the next record can still be found. */
    MALFORMED,
    /** The record is incomplete, and nothing after it can be read. */
    TRUNCATED
  }

  /** The defects that were found since the last seek. */
  PlyDefects defects = new PlyDefects();

  void start() {}

  /** The next value, or NaN if it cannot be read. */
  abstract double next(PlyType type);

  /** The length of the list that comes next: 0 if it is invalid or more than the file can hold. */
  abstract int listLength(PlyType lengthType, PlyType type);

  abstract void skip(PlyType type, int count);

  abstract RecordStatus finish();

  /** Whether anything but padding is left. */
  abstract boolean hasMore();

  /** Reads a record's scalars into an array indexed by property, and skips its lists. */
  final RecordStatus readScalars(PlyElement element, double[] values) {
    start();
    for (int i = 0; i < values.length; i++) {
      PlyProperty property = element.properties().get(i);
      PlyType lengthType = property.lengthType();
      if (lengthType == null) {
        values[i] = next(property.type());
      } else {
        skip(property.type(), listLength(lengthType, property.type()));
      }
    }
    return finish();
  }

  /** Skips that many records, and returns how many were present. */
  long skipRecords(PlyElement element, long count) {
    double[] ignored = new double[element.properties().size()];
    for (long i = 0; i < count && ignored.length > 0; i++) {
      if (readScalars(element, ignored) == RecordStatus.TRUNCATED) {
        return i;
      }
    }
    return count;
  }

  /** Reads all the vertices that are present. */
  abstract PointBatch readVertices(PlyVertexLayout layout);
}
