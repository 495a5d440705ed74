package org.relievo.viewer.internal.render;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.CopcLevels;
import org.relievo.processing.internal.scene.CopcLevels.PartSelection;
import org.relievo.processing.internal.scene.PointStream.ScenePart;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.Frustum;
import org.relievo.viewer.internal.render.color.ColorSources;

/**
 * Chooses the nodes of COPC files that one picture needs. The statistics come from the coarse
 * levels, and the picture from the nodes in view, down to several points for each pixel.
 *
 * @param forStatistics the parts to gather the statistics from
 * @param thins whether the picture may leave out nodes that the statistics have not ruled out
 */
public record CopcDetail(CopcLevels levels, PartSelection forStatistics, boolean thins) {
  /** With no more points than this for each pixel, a picture takes them all. */
  private static final int MAX_POINTS_PER_PIXEL = 8;

  /** The statistics take at least this many points for each logical pixel. */
  private static final int SAMPLE_PER_PIXEL = 1;

  private static final long MIN_SAMPLE = 200_000;

  /** The widest that the cells of the finest level that is drawn may be, in pixels. */
  private static final double MAX_GAP = 0.6;

  /** The detail for a picture, or null if it must read every part. */
  static @Nullable CopcDetail of(Scene scene, RenderSettings settings) {
    // Features need every neighbour.
    boolean derives = !ColorSources.missingFeatures(scene).isEmpty();
    CopcLevels levels = derives || settings.print().decidesSize() ? null : CopcLevels.of(scene);
    if (levels == null) {
      return null;
    }
    long pixels = (long) settings.camera().size().width() * settings.camera().size().height();
    // Levels are even samples of all points and not of a class, shadows are also cast from out of
    // view, and an X-ray adds up every point.
    boolean thins =
        scene.estimatedPoints() > MAX_POINTS_PER_PIXEL * pixels
            && !scene.isFiltered()
            && !settings.lights().shadows()
            && !settings.xray();
    long sample = thins ? Math.max(MIN_SAMPLE, SAMPLE_PER_PIXEL * pixels) : Long.MAX_VALUE;
    return new CopcDetail(levels, levels.coarsest(sample), thins);
  }

  /** The parts to draw, for a viewport that includes every margin. */
  public Predicate<ScenePart> forPicture(Camera camera, Viewport viewport) {
    if (!thins) {
      return forStatistics.parts();
    }
    Frustum frustum = new Frustum(camera, viewport);
    // Exaggeration widens the gaps on slopes, and not those on level ground.
    double maxGap = MAX_GAP / Math.sqrt(Math.max(1, camera.exaggeration()));
    return levels
        .select(
            (box, gap) -> frustum.intersects(box) && !(gap * frustum.pixelsPerUnit(box) <= maxGap))
        .parts();
  }
}
