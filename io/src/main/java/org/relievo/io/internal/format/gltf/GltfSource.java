package org.relievo.io.internal.format.gltf;

import java.io.Reader;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.gltf.GltfVertices.InstanceRun;
import org.relievo.io.internal.source.MultiScanSource;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.source.Scan;

/**
 * A glTF that has points, which stream from its buffers. If it also has triangles, it lists those
 * and the points as two scans, so that each is a layer.
 */
final class GltfSource implements PointSource, MultiScanSource {
  private final GltfDocument document;
  private final String format;
  private final GltfVertices vertices;
  private final @Nullable Mesh mesh;

  GltfSource(GltfDocument document, String format, GltfVertices vertices, @Nullable Mesh mesh) {
    this.document = document;
    this.format = format;
    this.vertices = vertices;
    this.mesh = mesh;
  }

  @Override
  public List<Scan> scans() {
    List<InstanceRun> runs = vertices.runs();
    int meshParts =
        (int) runs.stream().filter(run -> !run.instance().primitive().isPoints()).count();
    if (mesh == null || meshParts == runs.size()) {
      return List.of();
    }
    long meshVertices = runs.get(meshParts).first();
    return List.of(
        new Scan("Mesh", null, 0, meshParts, attributes(), meshVertices),
        new Scan(
            "Points",
            null,
            meshParts,
            runs.size() - meshParts,
            attributes(),
            vertices.count() - meshVertices));
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    PointBatch batch = new PointBatch(attributesNamed(attributeNames), 0);
    return (part, sink) -> {
      InstanceRun whole = vertices.runs().get(part);
      for (int done = 0; done < whole.count(); done += PointBatch.PREFERRED_CAPACITY) {
        int count = Math.min(PointBatch.PREFERRED_CAPACITY, whole.count() - done);
        batch.reserve(count);
        vertices.read(
            new InstanceRun(whole.instance(), whole.from() + done, count, whole.first() + done),
            batch,
            0);
        batch.setSize(count);
        if (NonFinitePoints.count(batch) > 0) {
          document.warn("the position of some vertices is not a finite number");
        }
        sink.accept(batch);
      }
    };
  }

  @Override
  public String name() {
    return document.file.path().toString();
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public List<Attribute> attributes() {
    return List.copyOf(vertices.attributes());
  }

  @Override
  public @Nullable Crs crs() {
    return null;
  }

  @Override
  public long estimatedPoints() {
    return vertices.count();
  }

  @Override
  public int partCount() {
    return vertices.runs().size();
  }

  @Override
  public boolean isCheapToRead() {
    return true;
  }

  @Override
  public @Nullable Mesh mesh() {
    return mesh;
  }

  @Override
  public List<String> warnings() {
    return document.warnings();
  }

  @Override
  public void close() {
    document.close();
  }
}
