package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;

/** A source in another coordinate system than it states: relabelled, or with its points moved. */
public final class CrsSource implements PointSource {
  private final PointSource inner;
  private final Crs crs;
  private final @Nullable Reprojection reprojection;
  private final @Nullable String warning;
  private final @Nullable Mesh mesh;
  private volatile boolean lostPoints;

  CrsSource(
      PointSource inner, Crs crs, @Nullable Reprojection reprojection, @Nullable String warning) {
    this.inner = inner;
    this.crs = crs;
    this.reprojection = reprojection;
    this.warning = warning;
    Mesh stated = inner.mesh();
    if (stated == null || reprojection == null) {
      mesh = stated;
    } else {
      mesh =
          new Mesh(
              stated.vertices().copy(),
              stated.triangles(),
              stated.textureCoordinates(),
              stated.patches());
      move(mesh.vertices());
    }
  }

  /** The source as it was opened, beneath every such wrapper. */
  public PointSource inner() {
    return inner instanceof CrsSource wrapped ? wrapped.inner() : inner;
  }

  public boolean movesPoints() {
    return reprojection != null || (inner instanceof CrsSource wrapped && wrapped.movesPoints());
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    Reader reader = inner.reader(attributeNames);
    return (part, sink) ->
        reader.read(
            part,
            batch -> {
              move(batch);
              sink.accept(batch);
            });
  }

  private void move(PointBatch batch) {
    if (reprojection != null) {
      int placed = placed(batch);
      reprojection.apply(batch.x(), batch.y(), batch.z(), batch.size());
      if (placed(batch) < placed) {
        lostPoints = true;
      }
    }
  }

  private static int placed(PointBatch batch) {
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      count += Double.isFinite(batch.x()[i] + batch.y()[i]) ? 1 : 0;
    }
    return count;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(inner.warnings());
    if (warning != null) {
      warnings.add(warning);
    }
    if (lostPoints) {
      warnings.add("some points could not be reprojected, and have no position; check its CRS");
    }
    return warnings;
  }

  @Override
  public Crs crs() {
    return crs;
  }

  @Override
  public @Nullable Mesh mesh() {
    return mesh;
  }

  @Override
  public boolean isCheapToRead() {
    return reprojection == null && inner.isCheapToRead();
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String format() {
    return inner.format();
  }

  @Override
  public List<Attribute> attributes() {
    return inner.attributes();
  }

  @Override
  public long estimatedPoints() {
    return inner.estimatedPoints();
  }

  @Override
  public int partCount() {
    return inner.partCount();
  }

  @Override
  public void close() {
    inner.close();
  }
}
