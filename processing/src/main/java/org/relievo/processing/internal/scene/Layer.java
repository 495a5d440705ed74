package org.relievo.processing.internal.scene;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.format.geotiff.DemSurfaces;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;

/**
 * One dataset in a {@link Scene}, with everything that belongs to it alone. A layer is immutable
 * and compares by value, so it serves as a cache key. It owns nothing: whoever opened its source
 * and its octree closes them.
 *
 * @param id identifies the layer for as long as it is open, whatever else about it changes
 * @param source its points in the scene's coordinates: reprojected, transformed, and with any
 *     derived columns
 * @param octree its levels of detail, or null to read the source itself. The octree's points are
 *     not transformed, so that moving a layer does not index it again
 * @param scans the scans that its source is made of, with their stations in the scene's
 *     coordinates. There are none for most formats, and several only from {@link #ofFiles}
 */
public record Layer(
    int id,
    PointSource source,
    @Nullable PointOctree octree,
    LayerTransform transform,
    PointFilter filter,
    LayerStyle style,
    List<Scan> scans) {

  /** A layer that shows every point of a source, where it is and in automatic colours. */
  public static Layer of(int id, PointSource source, @Nullable PointOctree octree) {
    return new Layer(
        id,
        source,
        octree,
        LayerTransform.IDENTITY,
        PointFilter.ALL,
        LayerStyle.DEFAULT,
        Scans.of(source));
  }

  /**
   * Such a layer for each source, or for each scan of a source that has several. They are numbered
   * in order, and are all in the first's coordinate system.
   */
  public static List<Layer> allOf(List<PointSource> sources) {
    return numbered(
        DemSurfaces.of(CrsUnifier.unify(sources, null)).stream()
            .flatMap(source -> Scans.split(source).stream())
            .toList());
  }

  /** The same with one layer for each source, for work that is done file by file. */
  public static List<Layer> ofFiles(List<PointSource> sources) {
    return numbered(CrsUnifier.unify(sources, null));
  }

  private static List<Layer> numbered(List<PointSource> sources) {
    return IntStream.range(0, sources.size()).mapToObj(i -> of(i, sources.get(i), null)).toList();
  }

  public Layer withFilter(PointFilter other) {
    return new Layer(id, source, octree, transform, other, style, scans);
  }

  public Layer withStyle(LayerStyle other) {
    return new Layer(id, source, octree, transform, filter, other, scans);
  }

  /** This layer with no filter or style: a cache key for what depends on its points alone. */
  public Layer pointsOnly() {
    return new Layer(id, source, octree, transform, PointFilter.ALL, LayerStyle.DEFAULT, scans);
  }

  public Layer withColor(ColorSource color) {
    return withStyle(
        new LayerStyle(color, style.colorMap(), style.colorRange(), style.colorLift()));
  }

  /** This layer with another source and octree of the same points, such as with more columns. */
  public Layer withPoints(PointSource otherSource, @Nullable PointOctree otherOctree) {
    return new Layer(id, otherSource, otherOctree, transform, filter, style, scans);
  }

  /** This layer, moved by a further transform. */
  public Layer transformedBy(LayerTransform next) {
    return new Layer(
        id, next.applyTo(source), octree, transform.then(next), filter, style, next.apply(scans));
  }

  /** The name of its file, which the scans of one file share. */
  public String name() {
    return source.name();
  }

  /** The scan that it consists of, or null if it is not exactly one. */
  public @Nullable Scan scan() {
    return scans.size() == 1 ? scans.get(0) : null;
  }

  /** Whether the station of every point is known. */
  public boolean hasStations() {
    return !scans.isEmpty()
        && scans.stream().allMatch(scan -> scan.station() != null || scan.partCount() == 0);
  }

  /** The scan that a part of its source belongs to, or null if it has no scans. */
  public @Nullable Scan scanOf(int part) {
    for (Scan scan : scans) {
      if (part >= scan.firstPart() && part < scan.firstPart() + scan.partCount()) {
        return scan;
      }
    }
    return null;
  }

  /** Its triangles, or null for a point cloud. */
  public @Nullable Mesh mesh() {
    return source.mesh();
  }

  public boolean hasAttributes(Collection<String> names) {
    return source.attributesNamed(names).size() == names.size();
  }

  /** The top nodes of its octree; none if it has no octree. */
  public List<OctreeNode> roots() {
    return octree == null ? List.of() : octree.roots();
  }

  /** Whether any point of a node, or of the node's descendants, may pass the filter. */
  public boolean mayShow(OctreeNode node) {
    return filter.crop() == null || filter.crop().intersects(transform.apply(node.bounds()));
  }

  /** The bounds of a mesh or an indexed cloud before any filter, found without reading the file. */
  public BoundingBox knownBounds() {
    Mesh mesh = mesh();
    BoundsBuilder bounds = mesh == null ? new BoundsBuilder() : BoundsBuilder.of(mesh);
    if (octree != null) {
      bounds.add(transform.apply(octree.bounds()));
    }
    return bounds.build();
  }

  /** The defects found in its file so far, without the layer's name. */
  public List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>(octree == null ? List.of() : octree.warnings());
    warnings.addAll(source.warnings());
    return List.copyOf(warnings);
  }
}
