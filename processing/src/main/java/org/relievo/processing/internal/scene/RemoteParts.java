package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.RemoteSources;
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.OctreeIndexer;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.PointStream.ScenePart;

/** Keeps the reading of layers on servers to the parts that are needed, and fetches those ahead. */
public final class RemoteParts {
  private RemoteParts() {}

  /** Whether any layer's points come from a server as they are read. */
  public static boolean areIn(Scene scene) {
    for (Layer layer : scene.layers()) {
      PointOctree octree = layer.octree();
      if (octree == null ? RemoteOctree.of(layer.source()) != null : octree.isRemote()) {
        return true;
      }
    }
    return false;
  }

  /** A source that, if it is remote, has only the parts that reach a filter's crop and region. */
  public static PointSource cropped(PointSource source, PointFilter filter) {
    BoundingBox crop = Objects.requireNonNullElse(filter.crop(), BoundingBox.INFINITE);
    if (filter.region() == null) {
      return filter.crop() == null ? source : RemoteSources.cropped(source, List.of(crop));
    }
    List<BoundingBox> areas = new ArrayList<>();
    for (BoundingBox box : filter.region().boxes()) {
      if (box.intersects(crop)) {
        areas.add(box.intersection(crop));
      }
    }
    return RemoteSources.cropped(source, areas);
  }

  /** A stream of just the coarse levels, if the scene has remote files; otherwise the stream. */
  public static PointStream sampleOf(PointStream points) {
    CopcLevels levels = areIn(points.scene()) ? CopcLevels.of(points.scene()) : null;
    return levels == null || !levels.isRemote()
        ? points
        : points.restrictedTo(levels.coarsest(RemoteOctree.SAMPLE_POINTS).parts());
  }

  /** Plans to read some parts in order. Give each to the result just before reading it. */
  static Consumer<ScenePart> readAhead(Scene scene, Stream<ScenePart> parts) {
    if (!areIn(scene)) {
      return part -> {};
    }
    Map<Integer, IntConsumer> plans = new HashMap<>();
    parts
        .collect(Collectors.groupingBy(ScenePart::layer))
        .forEach(
            (index, own) -> {
              Layer layer = scene.layer(index);
              int[] numbers = own.stream().mapToInt(ScenePart::number).toArray();
              RemoteOctree remote = RemoteOctree.of(layer.source());
              if (layer.octree() != null) {
                plans.put(index, layer.octree().readAhead(numbers));
              } else if (remote != null) {
                plans.put(index, remote.readAhead(numbers));
              }
            });
    return part -> plans.getOrDefault(part.layer(), number -> {}).accept(part.number());
  }

  /**
   * Which of some parts may pass a test of their bounds in the working frame, judged by their cubes
   * if they are remote. So a measurement does not fetch a part only to learn where it lies.
   */
  static Predicate<ScenePart> reaching(
      Scene scene, Stream<ScenePart> parts, Predicate<BoundingBox> test) {
    if (!areIn(scene)) {
      return part -> true;
    }
    Map<Integer, BitSet> reaching = new HashMap<>();
    parts
        .filter(part -> part.node() == null)
        .collect(Collectors.groupingBy(ScenePart::layer))
        .forEach(
            (index, own) -> {
              RemoteOctree remote = OctreeIndexer.remoteOctreeOf(scene.layer(index).source());
              if (remote != null) {
                BitSet numbers = new BitSet();
                own.forEach(part -> numbers.set(part.number()));
                reaching.put(
                    index,
                    remote.partsReaching(
                        numbers, cube -> test.test(scene.frame().toWorking(cube))));
              }
            });
    return part -> {
      BitSet numbers = reaching.get(part.layer());
      return numbers == null || numbers.get(part.number());
    };
  }
}
