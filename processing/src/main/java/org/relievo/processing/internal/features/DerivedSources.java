package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;

/**
 * Sources with normals and features added, in place of any attributes of the same names. Parts and
 * points keep their order, and no value depends on the memory or the threads.
 *
 * <p>Normals are along the file's axes. A point that takes no part has a zero normal and NaN for
 * each feature. Closing frees the values, and leaves the original sources open.
 */
public final class DerivedSources implements AutoCloseable {
  private final StoredCloud cloud;
  private final List<PointSource> sources = new ArrayList<>();

  private DerivedSources(StoredCloud cloud) {
    this.cloud = cloud;
  }

  /** Does all the work, reading each source once. */
  public static DerivedSources of(Surroundings surroundings, Wanted wanted) {
    return of(surroundings, wanted, PointMask.NONE);
  }

  /** The same without some points, such as the {@link Outliers}. */
  public static DerivedSources of(Surroundings surroundings, Wanted wanted, PointMask excluded) {
    DerivedSources derived =
        new DerivedSources(new StoredCloud(surroundings, wanted.names().size()));
    try {
      derived.derive(surroundings, wanted, excluded);
      return derived;
    } catch (RuntimeException | Error e) {
      derived.close();
      throw e;
    }
  }

  /** One for each of the original sources. Their warnings say where the ground is an estimate. */
  public List<PointSource> sources() {
    return Collections.unmodifiableList(sources);
  }

  private void derive(Surroundings surroundings, Wanted wanted, PointMask excluded) {
    List<Feature> shapes = new ArrayList<>(wanted.features());
    GroundPoints ground = shapes.remove(Feature.HEIGHT_ABOVE_GROUND) ? new GroundPoints() : null;
    cloud.fill(excluded, ground);
    Map<String, SpillColumn> values = new HashMap<>();
    if (ground != null) {
      values.put(
          Feature.HEIGHT_ABOVE_GROUND.attributeName(),
          ground.surface(surroundings).heights(cloud, surroundings));
    }
    List<String> names = new ArrayList<>(wanted.names());
    names.removeAll(values.keySet());
    if (!names.isEmpty()) {
      Supplier<Side> sides =
          wanted.normals() ? Side.of(wanted.orientation(), cloud, surroundings) : null;
      boolean yUp = surroundings.yUp();
      List<SpillColumn> columns =
          new Tiling(cloud, surroundings, names.size())
              .measure(
                  wanted.neighbours(),
                  () -> new ShapeGauge(sides == null ? null : sides.get(), yUp, shapes));
      for (int i = 0; i < names.size(); i++) {
        values.put(names.get(i), columns.get(i));
      }
    }
    for (PointSource inner : surroundings.sources()) {
      int number = sources.size();
      String warning = ground == null ? null : ground.warning(number);
      DerivedSource source =
          new DerivedSource(inner, number, cloud, wanted.names(), values, warning);
      Mesh mesh = inner.mesh();
      sources.add(mesh == null ? source : DerivedMesh.of(mesh, source, wanted, surroundings));
    }
  }

  @Override
  public void close() {
    cloud.close();
  }
}
