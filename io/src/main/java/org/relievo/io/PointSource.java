package org.relievo.io;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An open point cloud or mesh. Its points are divided into parts, which threads can read in
 * parallel, in any order and any number of times. A part number and an index within the part
 * identify a point, and reading the parts in sequence gives the file's order.
 *
 * <p>Every method is thread-safe. Failures are thrown as {@link RelievoException}s.
 */
public interface PointSource extends AutoCloseable {

  /** Reads parts, reusing its buffers. Each thread needs its own. */
  interface Reader {

    /**
     * Passes the part's points to the sink, in order, in any number of batches. The sink may modify
     * a batch, but must copy whatever it keeps, because the batch is reused once it returns.
     */
    void read(int part, Consumer<PointBatch> sink);
  }

  /** The name to use in messages. For a file, it is the path as the user gave it. */
  String name();

  /** A description of the format, such as "LAZ 1.4, point format 6". */
  String format();

  /** The attributes that every point has. */
  List<Attribute> attributes();

  /** The coordinate reference system, or null where the source states nothing about it. */
  @Nullable Crs crs();

  /** The approximate number of points, for planning only. Reading gives the true count. */
  long estimatedPoints();

  /** The number of parts, which are numbered from 0. */
  int partCount();

  /** Creates a reader whose batches have a column for each of these names that the source has. */
  Reader reader(Collection<String> attributeNames);

  /** Whether reading a part again is about as fast as caching it in memory would be. */
  boolean isCheapToRead();

  /** The triangles over the source's points, or null for a cloud. */
  default @Nullable Mesh mesh() {
    return null;
  }

  /**
   * Warnings of the defects found so far, each once and without the source's name. Some defects
   * show only when every part has been read, so call it after reading.
   */
  default List<String> warnings() {
    return List.of();
  }

  /** The source's attributes that have one of these names, in the source's order. */
  default List<Attribute> attributesNamed(Collection<String> names) {
    List<Attribute> named = new ArrayList<>();
    for (Attribute attribute : attributes()) {
      if (names.contains(attribute.name())) {
        named.add(attribute);
      }
    }
    return named;
  }

  /** Closes the source's file, if it has one. */
  @Override
  default void close() {}
}
