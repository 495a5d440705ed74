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
 */
public record Layer(
    int id,
    PointSource source,
    @Nullable PointOctree octree,
    LayerTransform transform,
    PointFilter filter,
    LayerStyle style) {

  /** A layer that shows every point of a source, where it is and in automatic colours. */
  public static Layer of(int id, PointSource source, @Nullable PointOctree octree) {
    return new Layer(
        id, source, octree, LayerTransform.IDENTITY, PointFilter.ALL, LayerStyle.DEFAULT);
  }

  /** Such a layer for each source, numbered in order, all in the first's coordinate system. */
  public static List<Layer> allOf(List<PointSource> sources) {
    List<PointSource> unified = CrsUnifier.unify(sources, null);
    return IntStream.range(0, unified.size()).mapToObj(i -> of(i, unified.get(i), null)).toList();
  }

  public Layer withFilter(PointFilter other) {
    return new Layer(id, source, octree, transform, other, style);
  }

  public Layer withStyle(LayerStyle other) {
    return new Layer(id, source, octree, transform, filter, other);
  }

  /** This layer with no filter or style: a cache key for what depends on its points alone. */
  public Layer pointsOnly() {
    return new Layer(id, source, octree, transform, PointFilter.ALL, LayerStyle.DEFAULT);
  }

  public Layer withColor(ColorSource color) {
    return withStyle(
        new LayerStyle(color, style.colorMap(), style.colorRange(), style.colorLift()));
  }

  /** This layer with another source and octree of the same points, such as with more columns. */
  public Layer withPoints(PointSource otherSource, @Nullable PointOctree otherOctree) {
    return new Layer(id, otherSource, otherOctree, transform, filter, style);
  }

  /** This layer, moved by a further transform. */
  public Layer transformedBy(LayerTransform next) {
    return new Layer(id, next.applyTo(source), octree, transform.then(next), filter, style);
  }

  public String name() {
    return source.name();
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
