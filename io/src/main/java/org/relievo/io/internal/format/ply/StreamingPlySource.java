package org.relievo.io.internal.format.ply;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relievo.io.Attribute;
import org.relievo.io.internal.source.FileSource;

/** Base class for PLY clouds that stream from disk. Subclasses find and decode the parts. */
abstract class StreamingPlySource extends FileSource {

  final PlyHeader header;
  final PlyRecordCounts counts;
  private final PlyDefects defects = new PlyDefects();
  private final Map<Integer, Long> clampedByPart = new HashMap<>();

  StreamingPlySource(PlyHeader header) {
    super(header.file());
    this.header = header;
    counts = new PlyRecordCounts(header);
  }

  /** Adds the defects of a part. Reading it again adds only those found in other columns. */
  final synchronized void addDefects(int part, PlyDefects found) {
    Long known = clampedByPart.putIfAbsent(part, found.clampedValues);
    if (known == null) {
      defects.add(found);
    } else if (found.clampedValues > known) {
      clampedByPart.put(part, found.clampedValues);
      defects.clampedValues += found.clampedValues - known;
    }
    defects.requireSomeFinite(file, counts.vertices);
  }

  @Override
  protected final synchronized List<String> defects() {
    return counts.warnings(defects);
  }

  @Override
  public final String format() {
    return header.format();
  }

  @Override
  public final List<Attribute> attributes() {
    return header.layout().attributes();
  }

  @Override
  public final long estimatedPoints() {
    return counts.vertices;
  }
}
