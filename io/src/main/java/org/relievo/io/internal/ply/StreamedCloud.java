package org.relievo.io.internal.ply;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.internal.InputFile;

/** A PLY file without faces, read from disk part by part. Subclasses find and decode the parts. */
abstract class StreamedCloud implements PointSource {
  final InputFile file;
  final PlyHeader header;
  final VertexLayout layout;
  private final Extent extent;
  private final Defects defects = new Defects();
  private final Set<Integer> partsRead = new HashSet<>();
  private final Map<Integer, Long> misfitsByPart = new HashMap<>();

  StreamedCloud(InputFile file, PlyHeader header, VertexLayout layout, Extent extent) {
    this.file = file;
    this.header = header;
    this.layout = layout;
    this.extent = extent;
  }

  /** Notes what reading a part found. Reading it again adds nothing, unless for other columns. */
  final synchronized void record(int part, Defects found) {
    long knownMisfits = misfitsByPart.getOrDefault(part, 0L);
    if (found.misfits > knownMisfits) {
      misfitsByPart.put(part, found.misfits);
    }
    found.misfits = Math.max(0, found.misfits - knownMisfits);
    if (partsRead.add(part)) {
      defects.add(found);
    } else {
      defects.misfits += found.misfits;
    }
    defects.requireSomeFinite(file, extent.vertices());
  }

  @Override
  public final synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>(header.warnings());
    extent.report(warnings);
    defects.report(extent.vertices(), warnings);
    return warnings;
  }

  @Override
  public final String name() {
    return file.path().toString();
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
  public final @Nullable Crs crs() {
    return null;
  }

  @Override
  public final long estimatedPoints() {
    return extent.vertices();
  }

  @Override
  public final void close() {
    file.close();
  }
}
