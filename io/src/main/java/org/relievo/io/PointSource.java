package org.relievo.io;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An open cloud or mesh. Its points come in parts that threads can read side by side, in any order
 * and any number of times. A part's number and a point's place in it identify the point; reading
 * the parts in turn gives the file's order.
 *
 * <p>Every method is safe to call from several threads. Failures are {@link RelievoException}s.
 */
public interface PointSource extends AutoCloseable {
  /** Reads parts for one thread, reusing its buffers. */
  interface Reader {
    /**
     * Passes the part's points to the sink, in order, in any number of batches. The sink may change
     * a batch, but must copy what it wants to keep: the batch is refilled once it returns.
     */
    void read(int part, Consumer<PointBatch> sink);
  }

  /** What to call the source in messages: for a file, its path as the user gave it. */
  String name();

  /** The format in words, such as "LAZ 1.4, point format 6". */
  String format();

  List<Attribute> attributes();

  /** The coordinate reference system, or null where the source states nothing about it. */
  @Nullable Crs crs();

  /** About how many points there are, for planning only. The true count comes from reading. */
  long estimatedPoints();

  int partCount();

  /** A reader whose batches have a column for each of these names that the source has. */
  Reader reader(Collection<String> attributeNames);

  /** Whether reading a part again costs about as little as keeping it in memory would. */
  boolean isCheapToRead();

  /** The triangles over the source's points, or null for a cloud. */
  default @Nullable Mesh mesh() {
    return null;
  }

  /**
   * Defects found so far, each once, without the source's name. Some show only when every part has
   * been read, so ask after reading.
   */
  default List<String> warnings() {
    return List.of();
  }

  /** Those of the source's attributes that have one of these names, in the source's order. */
  default List<Attribute> attributesNamed(Collection<String> names) {
    List<Attribute> named = new ArrayList<>();
    for (Attribute attribute : attributes()) {
      if (names.contains(attribute.name())) {
        named.add(attribute);
      }
    }
    return named;
  }

  @Override
  default void close() {}
}
