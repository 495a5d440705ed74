package org.relievo.io.internal.format;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MultiScanSource;
import org.relievo.io.internal.source.Scan;

/** Some of a source's scans, with their parts numbered from 0 and the attributes that they have. */
final class ScanSubset extends ForwardingSource implements MultiScanSource {
  private final List<Scan> scans = new ArrayList<>();
  private final List<Attribute> attributes;
  private final List<String> ownWarnings;
  private final @Nullable Mesh mesh;

  /** For each part, its number in the whole source. */
  private final int[] parts;

  ScanSubset(PointSource whole, Set<String> names, List<String> warnings) {
    super(whole);
    ownWarnings = warnings;
    List<Scan> kept = Scans.of(whole).stream().filter(scan -> names.contains(scan.name())).toList();
    Set<Attribute> present = new HashSet<>();
    int first = 0;
    for (Scan scan : kept) {
      scans.add(scan.startingAt(first));
      present.addAll(scan.attributes());
      first += scan.partCount();
    }
    attributes = whole.attributes().stream().filter(present::contains).toList();
    parts =
        kept.stream()
            .flatMapToInt(
                scan -> IntStream.range(scan.firstPart(), scan.firstPart() + scan.partCount()))
            .toArray();
    Mesh all = whole.mesh();
    mesh =
        all == null || parts.length == 0 || parts[0] > 0 ? null : overFirst(all, estimatedPoints());
  }

  /** In a source with a mesh, the triangles belong to the first scan, and the counts are exact. */
  private static Mesh overFirst(Mesh all, long points) {
    PointBatch vertices = new PointBatch(all.vertices().attributes(), (int) points);
    vertices.append(all.vertices(), 0, (int) points);
    return new Mesh(vertices, all.triangles(), all.textureCoordinates(), all.patches());
  }

  @Override
  public @Nullable Mesh mesh() {
    return mesh;
  }

  @Override
  public List<Scan> scans() {
    return scans;
  }

  /** Names a single scan, so that what is cached about it is not taken for another's. */
  @Override
  public String format() {
    return wrapped.format() + (scans.size() == 1 ? ", " + scans.get(0).name() : "");
  }

  @Override
  public List<Attribute> attributes() {
    return attributes;
  }

  @Override
  public long estimatedPoints() {
    return scans.stream().mapToLong(Scan::estimatedPoints).sum();
  }

  @Override
  public int partCount() {
    return parts.length;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    Reader whole =
        wrapped.reader(attributesNamed(attributeNames).stream().map(Attribute::name).toList());
    return (part, sink) -> whole.read(parts[part], sink);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(wrapped.warnings().stream(), ownWarnings.stream()).toList();
  }
}
