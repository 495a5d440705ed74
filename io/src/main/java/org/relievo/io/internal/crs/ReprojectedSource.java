package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.QuantizedSource;

/** Presents a source in another CRS, by reprojecting its points or only relabelling it. */
public final class ReprojectedSource extends ForwardingSource {
  private final @Nullable Crs crs;
  private final @Nullable Reprojection reprojection;
  private final @Nullable String warning;
  private final @Nullable Mesh mesh;
  private volatile boolean lostPoints;

  ReprojectedSource(
      PointSource inner,
      @Nullable Crs crs,
      @Nullable Reprojection reprojection,
      @Nullable String warning) {
    super(inner);
    this.crs = crs;
    this.reprojection = reprojection;
    this.warning = warning;
    Mesh stated = inner.mesh();
    if (stated == null || reprojection == null) {
      mesh = stated;
    } else {
      PointBatch vertices = reproject(stated.vertices().copy());
      mesh = new Mesh(vertices, stated.triangles(), stated.textureCoordinates(), stated.patches());
    }
  }

  /** The same source, with one more warning. */
  public static PointSource withWarning(PointSource source, String warning) {
    return new ReprojectedSource(source, source.crs(), null, warning);
  }

  /** The source as it was opened, without any wrappers of this class. */
  public PointSource original() {
    return wrapped instanceof ReprojectedSource other ? other.original() : wrapped;
  }

  public boolean movesPoints() {
    return reprojection != null
        || (wrapped instanceof ReprojectedSource other && other.movesPoints());
  }

  /** How a source's file stores positions; null if that is unknown, or they are reprojected. */
  public static @Nullable QuantizedSource quantizationOf(PointSource source) {
    PointSource inner =
        source instanceof ReprojectedSource crs && !crs.movesPoints() ? crs.original() : source;
    return inner instanceof QuantizedSource stored ? stored : null;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    Reader reader = wrapped.reader(attributeNames);
    return (part, sink) -> reader.read(part, batch -> sink.accept(reproject(batch)));
  }

  /** Reprojects a batch in place, and returns it. */
  private PointBatch reproject(PointBatch batch) {
    if (reprojection != null) {
      int finiteBefore = countFinite(batch);
      reprojection.apply(batch.x(), batch.y(), batch.z(), batch.size());
      if (countFinite(batch) < finiteBefore) {
        lostPoints = true;
      }
    }
    return batch;
  }

  private static int countFinite(PointBatch batch) {
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      count += Double.isFinite(batch.x()[i] + batch.y()[i]) ? 1 : 0;
    }
    return count;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(wrapped.warnings());
    if (warning != null) {
      warnings.add(warning);
    }
    if (lostPoints) {
      warnings.add("some points could not be reprojected, and have no position; check its CRS");
    }
    return warnings;
  }

  @Override
  public @Nullable Crs crs() {
    return crs;
  }

  @Override
  public @Nullable Mesh mesh() {
    return mesh;
  }

  @Override
  public boolean isCheapToRead() {
    return reprojection == null && wrapped.isCheapToRead();
  }

  @Override
  public void close() {
    wrapped.close();
  }
}
