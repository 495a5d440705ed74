package org.relievo.io.internal.source;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;

/** A source whose points are all in memory, as a mesh's are. */
public record MemorySource(
    String name,
    String format,
    PointBatch points,
    @Nullable Mesh mesh,
    @Nullable Crs crs,
    List<String> warnings)
    implements PointSource {
  private static final int PART_POINTS = PointBatch.PREFERRED_CAPACITY;

  public static MemorySource ofCloud(String name, PointBatch points) {
    return new MemorySource(name, "points in memory", points, null, null, List.of());
  }

  public static MemorySource ofMesh(String name, Mesh mesh) {
    return new MemorySource(name, "mesh in memory", mesh.vertices(), mesh, null, List.of());
  }

  @Override
  public List<Attribute> attributes() {
    return points.attributes();
  }

  @Override
  public long estimatedPoints() {
    return points.size();
  }

  @Override
  public int partCount() {
    return (int) ((points.size() + PART_POINTS - 1L) / PART_POINTS);
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    PointBatch batch = new PointBatch(attributesNamed(attributeNames), 0);
    return (part, sink) -> {
      int first = part * PART_POINTS;
      batch.setSize(0);
      batch.append(points, first, Math.min(PART_POINTS, points.size() - first));
      sink.accept(batch);
    };
  }

  @Override
  public boolean isCheapToRead() {
    return true;
  }
}
