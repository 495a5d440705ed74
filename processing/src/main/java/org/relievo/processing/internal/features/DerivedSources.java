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
  private final SpilledSources cloud;
  private final List<PointSource> sources = new ArrayList<>();

  private DerivedSources(SpilledSources cloud) {
    this.cloud = cloud;
  }

  /** Does all the work, reading each source once. */
  public static DerivedSources of(FeatureContext featureContext, FeatureRequest featureRequest) {
    return of(featureContext, featureRequest, PointMask.NONE);
  }

  /** The same without some points, such as the {@link StatisticalOutlierFilter}. */
  public static DerivedSources of(
      FeatureContext featureContext, FeatureRequest featureRequest, PointMask excluded) {
    DerivedSources derived =
        new DerivedSources(
            new SpilledSources(featureContext, featureRequest.attributeNames().size()));
    try {
      derived.derive(featureContext, featureRequest, excluded);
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

  private void derive(
      FeatureContext featureContext, FeatureRequest featureRequest, PointMask excluded) {
    List<PointFeature> shapes = new ArrayList<>(featureRequest.features());
    GroundCollector ground =
        shapes.remove(PointFeature.HEIGHT_ABOVE_GROUND) ? new GroundCollector() : null;
    cloud.fill(excluded, ground);
    Map<String, SpillColumn> values = new HashMap<>();
    if (ground != null) {
      values.put(
          PointFeature.HEIGHT_ABOVE_GROUND.attributeName(),
          ground.surface(featureContext).heights(cloud, featureContext));
    }
    List<String> names = new ArrayList<>(featureRequest.attributeNames());
    names.removeAll(values.keySet());
    if (!names.isEmpty()) {
      Supplier<NormalOrienter> sides =
          featureRequest.normals()
              ? NormalOrienter.of(featureRequest.orientation(), cloud, featureContext)
              : null;
      boolean yUp = featureContext.yUp();
      List<SpillColumn> columns =
          new TiledNeighborSearch(cloud, featureContext, names.size())
              .measure(
                  featureRequest.neighbors(),
                  () -> new FeatureKernel(sides == null ? null : sides.get(), yUp, shapes));
      for (int i = 0; i < names.size(); i++) {
        values.put(names.get(i), columns.get(i));
      }
    }
    for (PointSource inner : featureContext.sources()) {
      int number = sources.size();
      String warning = ground == null ? null : ground.warning(number);
      DerivedSource source =
          new DerivedSource(inner, number, cloud, featureRequest.attributeNames(), values, warning);
      Mesh mesh = inner.mesh();
      sources.add(
          mesh == null ? source : DerivedMesh.of(mesh, source, featureRequest, featureContext));
    }
  }

  @Override
  public void close() {
    cloud.close();
  }
}
