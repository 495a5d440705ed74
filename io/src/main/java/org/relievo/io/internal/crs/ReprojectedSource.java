package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MultiScanSource;
import org.relievo.io.internal.source.QuantizedSource;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;

/**
 * Presents a source in another CRS, by reprojecting its points and normals or only relabelling it.
 */
public final class ReprojectedSource extends ForwardingSource implements MultiScanSource {
  private static final List<String> NORMALS =
      List.of(Attributes.NORMAL_X, Attributes.NORMAL_Y, Attributes.NORMAL_Z);
  private static final int SAMPLES_PER_BATCH = 64;

  private final @Nullable Crs crs;
  private final @Nullable Reprojection general;
  private final Function<String, List<String>> ownWarnings;
  private final double @Nullable [] gridFactors;
  private final @Nullable Mesh mesh;
  private @Nullable Reprojection local;
  private @Nullable List<Scan> scans;
  private volatile boolean lostPoints;

  /** Relabels a source. */
  ReprojectedSource(PointSource inner, @Nullable Crs crs, List<String> warnings) {
    this(inner, crs, null, accuracy -> warnings, null);
  }

  /**
   * Reprojects a source.
   *
   * @param warnings makes the warnings from the {@link Reprojection#accuracyNote}
   * @param gridFactors for x, y and z, the reciprocal of the step to round them to, or 0; or null
   */
  ReprojectedSource(
      PointSource inner,
      @Nullable Crs crs,
      @Nullable Reprojection reprojection,
      Function<String, List<String>> warnings,
      double @Nullable [] gridFactors) {
    super(inner);
    this.crs = crs;
    general = reprojection;
    ownWarnings = warnings;
    this.gridFactors = gridFactors;
    Mesh stated = inner.mesh();
    mesh = stated == null || reprojection == null ? stated : reproject(stated);
  }

  /** The same source, with one more warning. */
  public static PointSource withWarning(PointSource source, String warning) {
    return new ReprojectedSource(source, source.crs(), List.of(warning));
  }

  /** The source as it was opened, without any wrappers of this class. */
  public PointSource original() {
    return wrapped instanceof ReprojectedSource other ? other.original() : wrapped;
  }

  /** Some of the {@link #original}'s points, such as one scan, moved exactly as they are here. */
  public PointSource appliedTo(PointSource some) {
    PointSource inner = wrapped instanceof ReprojectedSource other ? other.appliedTo(some) : some;
    ReprojectedSource copy = new ReprojectedSource(inner, crs, general, ownWarnings, gridFactors);
    copy.local = general == null ? null : reprojection();
    return copy;
  }

  @Override
  public synchronized List<Scan> scans() {
    if (scans == null) {
      List<Scan> stated = wrapped instanceof MultiScanSource scanned ? scanned.scans() : List.of();
      scans = stated.stream().map(scan -> moves() ? scan.movedBy(this::reproject) : scan).toList();
    }
    return scans;
  }

  public boolean movesPoints() {
    return moves() || (wrapped instanceof ReprojectedSource other && other.movesPoints());
  }

  private boolean moves() {
    return general != null && !reprojection().isIdentity();
  }

  /** Part of a cache key: what decides where the points are moved to. Empty if they are not. */
  public String moveKey() {
    String inner = wrapped instanceof ReprojectedSource other ? other.moveKey() : "";
    return moves()
        ? inner + " from " + wrapped.crs() + " to " + crs + reprojection().accuracyNote()
        : inner;
  }

  /** How a source's file stores positions; null if that is unknown, or they are reprojected. */
  public static @Nullable QuantizedSource quantizationOf(PointSource source) {
    PointSource inner =
        source instanceof ReprojectedSource crs && !crs.movesPoints() ? crs.original() : source;
    return inner instanceof QuantizedSource stored ? stored : null;
  }

  /** The reprojection for where the points are. They are sampled on first use, if it matters. */
  private synchronized Reprojection reprojection() {
    if (local == null) {
      Reprojection any = Objects.requireNonNull(general);
      local = any.dependsOnPlace() ? any.forPositions(sample()) : any;
    }
    return local;
  }

  private List<double[]> sample() {
    List<double[]> sample = new ArrayList<>();
    Reader reader = wrapped.reader(List.of());
    int parts = wrapped.partCount();
    for (int part : new TreeSet<>(parts == 0 ? List.of() : List.of(0, parts / 2, parts - 1))) {
      reader.read(
          part,
          batch -> {
            for (int i = 0; i < batch.size(); i += 1 + batch.size() / SAMPLES_PER_BATCH) {
              sample.add(new double[] {batch.x()[i], batch.y()[i], batch.z()[i]});
            }
          });
    }
    return sample;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    if (!moves()) {
      return wrapped.reader(attributeNames);
    }
    NormalRotation normals = new NormalRotation(reprojection());
    if (Collections.disjoint(attributeNames, NORMALS) || attributeNames.containsAll(NORMALS)) {
      Reader reader = wrapped.reader(attributeNames);
      return (part, sink) -> reader.read(part, batch -> sink.accept(reproject(batch, normals)));
    }
    // One component of a turned normal depends on all three.
    Set<String> names = new HashSet<>(attributeNames);
    names.addAll(NORMALS);
    Reader reader = reader(names);
    PointBatch asked = new PointBatch(attributesNamed(attributeNames), 0);
    return (part, sink) ->
        reader.read(
            part,
            batch -> {
              asked.setSize(0);
              asked.append(batch, 0, batch.size());
              sink.accept(asked);
            });
  }

  /** A mirror image has its triangles wound the other way, so that their fronts stay in front. */
  private Mesh reproject(Mesh stated) {
    if (!moves()) {
      return stated;
    }
    NormalRotation normals = new NormalRotation(reprojection());
    int[] triangles = stated.triangles();
    float[] uv = stated.textureCoordinates();
    if (normals.mirrors(stated.vertices())) {
      int[] corners = triangles;
      float[] given = uv;
      triangles = new int[corners.length];
      uv = given == null ? null : new float[given.length];
      for (int i = 0; i < corners.length; i++) {
        int other = i - i % 3 + (3 - i % 3) % 3;
        triangles[i] = corners[other];
        if (given != null && uv != null) {
          System.arraycopy(given, 2 * other, uv, 2 * i, 2);
        }
      }
    }
    return new Mesh(reproject(stated.vertices().copy(), normals), triangles, uv, stated.patches());
  }

  /** Reprojects a batch in place, and returns it. */
  private PointBatch reproject(PointBatch batch, NormalRotation normals) {
    int finiteBefore = countFinite(batch);
    normals.apply(batch);
    reprojection().apply(batch.x(), batch.y(), batch.z(), batch.size());
    if (countFinite(batch) < finiteBefore) {
      lostPoints = true;
    }
    double[][] axes = {batch.x(), batch.y(), batch.z()};
    for (int axis = 0; gridFactors != null && axis < 3; axis++) {
      double factor = gridFactors[axis];
      for (int i = 0; factor > 0 && i < batch.size(); i++) {
        axes[axis][i] = Math.rint(axes[axis][i] * factor) / factor + 0.0;
      }
    }
    return batch;
  }

  private ScanStation reproject(ScanStation station) {
    double[][] at = {{station.x()}, {station.y()}, {station.z()}};
    reprojection().apply(at[0], at[1], at[2], 1);
    return new ScanStation(at[0][0], at[1][0], at[2][0]);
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
    List<String> own = ownWarnings.apply(general == null ? "" : reprojection().accuracyNote());
    List<String> warnings = new ArrayList<>(wrapped.warnings());
    warnings.addAll(own);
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
    return (general == null || general.isIdentity()) && wrapped.isCheapToRead();
  }

  @Override
  public void close() {
    wrapped.close();
  }
}
