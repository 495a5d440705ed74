package org.relievo.processing.internal.export;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.Scene;

/**
 * A scene in the CRS that it is to be written in. Its crop and region are in the inputs'
 * coordinates, so they become a mask of the points to leave out.
 */
record OutputScene(Scene scene, PointMask removed) {

  /**
   * Moves a scene to other sources of the same points.
   *
   * @param removed the points that are left out already
   */
  static OutputScene of(
      Scene input, List<PointSource> reprojected, PointMask removed, JobContext job) {
    PointMask mask = new PointMask();
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : input.layers()) {
      PointFilter filter = layer.filter();
      int number = layers.size();
      PointFilter place =
          new PointFilter(null, PointFilter.ReturnFilter.ALL, filter.crop(), filter.region(), true);
      job.workers()
          .forEach(
              layer.source().partCount(),
              () -> layer.source().reader(List.of()),
              (reader, part) -> {
                BitSet out = place.isSelective() ? rejected(reader, part, place) : new BitSet();
                out.or(removed.indicesIn(number, part));
                mask.set(number, part, out);
              });
      layers.add(
          Layer.of(layer.id(), reprojected.get(number), null)
              .withFilter(
                  new PointFilter(
                      filter.classes(), filter.returnFilter(), null, null, filter.keepNoise())));
    }
    return new OutputScene(Scene.of(layers, false), mask);
  }

  private static BitSet rejected(PointSource.Reader reader, int part, PointFilter filter) {
    BitSet out = new BitSet();
    int[] seen = {0};
    reader.read(
        part,
        batch -> {
          IntPredicate passes = filter.test(batch);
          for (int i = 0; i < batch.size(); i++) {
            out.set(seen[0]++, !passes.test(i));
          }
        });
    return out;
  }
}
