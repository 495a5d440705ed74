package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relievo.io.Attribute;
import org.relievo.io.internal.source.FileSource;
import org.relievo.io.internal.source.InputFile;

/** Base class for PLY clouds that stream from disk. Subclasses find and decode the parts. */
abstract class StreamingPlySource extends FileSource {

  final PlyHeader header;
  final PlyVertexLayout layout;
  private final PlyRecordCounts counts;
  private final PlyDefects defects = new PlyDefects();
  private final Set<Integer> partsRead = new HashSet<>();
  private final Map<Integer, Long> clampedByPart = new HashMap<>();

  StreamingPlySource(
      InputFile file, PlyHeader header, PlyVertexLayout layout, PlyRecordCounts counts) {
    super(file);
    this.header = header;
    this.layout = layout;
    this.counts = counts;
  }

  /** Adds the defects of a part. Reading it again adds only those found in other columns. */
  final synchronized void addDefects(int part, PlyDefects found) {
    long knownClamped = clampedByPart.getOrDefault(part, 0L);
    if (found.clampedValues > knownClamped) {
      clampedByPart.put(part, found.clampedValues);
    }
    found.clampedValues = Math.max(0, found.clampedValues - knownClamped);
    if (partsRead.add(part)) {
      defects.add(found);
    } else {
      defects.clampedValues += found.clampedValues;
    }
    defects.requireSomeFinite(file, counts.vertices());
  }

  @Override
  public final synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>(header.warnings());
    counts.report(warnings);
    defects.report(counts.vertices(), warnings);
    return warnings;
  }

  @Override
  public final String format() {
    return header.format();
  }

  @Override
  public final List<Attribute> attributes() {
    return layout.attributes();
  }

  @Override
  public final long estimatedPoints() {
    return counts.vertices();
  }
}
