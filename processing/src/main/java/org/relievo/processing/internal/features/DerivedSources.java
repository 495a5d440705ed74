package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.outofcore.NeighborhoodKernel;
import org.relievo.processing.internal.outofcore.SpillColumn;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;

/**
 * Computes normals and features for some sources, and presents them as the same sources with more
 * attributes. These replace any attributes of the same names. Parts and points keep their order,
 * and no value depends on the memory or the threads.
 *
 * <p>Normals are in the file's axes. A point that is filtered out, excluded or not finite has a
 * zero normal and NaN for each feature. Closing frees the values, and leaves the original sources
 * open.
 */
public final class DerivedSources implements AutoCloseable {
  private final SpilledSources spilled;
  private final List<PointSource> sources = new ArrayList<>();

  private DerivedSources(SpilledSources spilled) {
    this.spilled = spilled;
  }

  /**
   * Computes all the values, reading each layer's source once. Points that fail their layer's
   * filter get no values, and are not used as neighbours.
   *
   * @param excluded further such points, such as those that a {@link StatisticalOutlierFilter}
   *     found
   */
  public static DerivedSources of(
      Scene scene, JobContext job, FeatureRequest request, PointMask excluded) {
    DerivedSources derived =
        new DerivedSources(new SpilledSources(scene, job, request.attributeNames().size()));
    try {
      derived.derive(scene, job, request, excluded);
      return derived;
    } catch (RuntimeException | Error e) {
      derived.close();
      throw e;
    }
  }

  /** One for each of the original sources. Their warnings say if the ground was estimated. */
  public List<PointSource> sources() {
    return Collections.unmodifiableList(sources);
  }

  private void derive(Scene scene, JobContext job, FeatureRequest request, PointMask excluded) {
    List<PointFeature> local = new ArrayList<>(request.features());
    GroundCollector ground =
        local.remove(PointFeature.HEIGHT_ABOVE_GROUND) ? new GroundCollector() : null;
    spilled.read(excluded, ground);
    Map<String, SpillColumn> values = new HashMap<>();
    if (ground != null) {
      GroundSurface surface = ground.surface(scene.frame(), job.workers());
      values.put(
          PointFeature.HEIGHT_ABOVE_GROUND.attributeName(), surface.heights(spilled.cloud, job));
    }
    List<String> names = new ArrayList<>(request.attributeNames());
    names.removeAll(values.keySet());
    boolean byStations = request.normals() && request.orientation() == OrientationMode.AUTO;
    if (!names.isEmpty()) {
      // Where the stations decide every sign, the cheapest orientation will do until then.
      boolean allByStations = byStations && scene.layers().stream().allMatch(Layer::hasStations);
      NormalOrientation orientation = allByStations ? OrientationMode.UP : request.orientation();
      Supplier<NormalOrienter> orienters =
          request.normals()
              ? NormalOrienter.of(orientation, spilled, scene.frame(), job.workers())
              : null;

      Supplier<NeighborhoodKernel> newKernel =
          () -> new FeatureKernel(orienters == null ? null : orienters.get(), scene.frame(), local);
      List<SpillColumn> columns =
          spilled.searchNeighbors(request.neighbors(), names.size(), newKernel);
      for (int i = 0; i < names.size(); i++) {
        values.put(names.get(i), columns.get(i));
      }
    }
    for (Layer layer : scene.layers()) {
      PointSource inner = layer.source();
      int number = sources.size();
      String warning = ground == null ? null : ground.warning(number);
      DerivedSource source =
          new DerivedSource(inner, number, spilled, request.attributeNames(), values, warning);
      Mesh mesh = inner.mesh();
      if (mesh != null) {
        sources.add(source.asMesh(mesh, request, scene.frame()));
      } else {
        boolean turned = byStations && !layer.scans().isEmpty();
        sources.add(turned ? new StationOrientedSource(source, layer, scene.frame()) : source);
      }
    }
  }

  @Override
  public void close() {
    spilled.close();
  }
}
