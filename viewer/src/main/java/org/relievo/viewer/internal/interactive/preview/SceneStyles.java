package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Memo;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.viewer.internal.render.FrameState;

/**
 * Keeps the {@link NodePacking} and the {@link DrawStyle} of each layer of the frame that is drawn.
 */
final class SceneStyles {

  private final Memo<List<DrawStyle>> styles = new Memo<>();
  private final Memo<List<NodePacking>> packings = new Memo<>();

  /** The statistics whose point spacing gives the sizes of points. */
  private @Nullable SceneStatistics sizing;

  List<DrawStyle> styles(FrameState frame) {
    Scene scene = frame.scene();
    return styles.get(
        () ->
            IntStream.range(0, scene.layers().size())
                .mapToObj(
                    i ->
                        new DrawStyle(
                            scene.layer(i),
                            frame.colors().colorizer(i),
                            scene.frame(),
                            thinned(frame, scene.layer(i))))
                .toList(),
        scene,
        frame.colors(),
        frame.spacing());
  }

  private @Nullable SpacingField thinned(FrameState frame, Layer layer) {
    return DrawStyle.thins(layer.filter()) && !isSizedAs(frame) ? frame.spacing() : null;
  }

  List<NodePacking> packings(FrameState frame, boolean onHeap) {
    List<DrawStyle> current = styles(frame);
    return packings.get(
        () -> packings(frame, current, onHeap), current, frame.spacing(), frame.cutaway(), onHeap);
  }

  private List<NodePacking> packings(FrameState frame, List<DrawStyle> current, boolean onHeap) {
    SpacingField spacing = sizing(frame).spacing();
    WorkingFrame working = frame.scene().frame();
    List<NodePacking> result = new ArrayList<>();
    for (int i = 0; i < current.size(); i++) {
      Layer layer = frame.scene().layer(i);
      result.add(
          new NodePacking(
              layer.pointsOnly().withFilter(DrawStyle.packedFilter(layer, working)),
              working,
              current.get(i).colors().input(),
              spacing,
              frame.cutaway().enclosure(),
              onHeap));
    }
    return result;
  }

  /**
   * Each filter has statistics of its own, and following them would pack every node again. So the
   * sizes change only for statistics of more points: of any more if they are unfiltered, and
   * otherwise of twice as many.
   */
  private SceneStatistics sizing(FrameState frame) {
    SceneStatistics offered = frame.statistics();
    if (sizing == null
        || !pointsOf(sizing).equals(pointsOf(offered))
        || offered.pointCount() > (isUnfiltered(offered) ? 1 : 2) * sizing.pointCount()) {
      sizing = offered;
    }
    return sizing;
  }

  /** Whether the sizes come from the same points as a frame's statistics do. */
  boolean isSizedAs(FrameState frame) {
    return sizing(frame).pointCount() == frame.statistics().pointCount();
  }

  private static boolean isUnfiltered(SceneStatistics statistics) {
    return !statistics.scene().isFiltered() && statistics.scene().hidesNoise();
  }

  private static List<Object> pointsOf(SceneStatistics statistics) {
    return List.of(
        statistics.scene().mapLayers(Layer::pointsOnly).layers(), statistics.scene().frame());
  }

  void clear() {
    styles.clear();
    packings.clear();
    sizing = null;
  }
}
