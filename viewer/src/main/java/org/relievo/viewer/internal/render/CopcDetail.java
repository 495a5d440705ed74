package org.relievo.viewer.internal.render;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.CopcLevels;
import org.relievo.processing.internal.scene.CopcLevels.PartSelection;
import org.relievo.processing.internal.scene.PointStream.ScenePart;
import org.relievo.processing.internal.scene.RemoteParts;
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

  /** The detail for any number of pictures, which is null unless some files are remote. */
  static @Nullable CopcDetail ofRemote(Scene scene, RenderSettings settings) {
    CopcDetail detail = RemoteParts.areIn(scene) ? of(scene, settings) : null;
    return detail != null && detail.levels.isRemote() ? detail : null;
  }

  /** The detail for a picture, or null if it must read every part. */
  static @Nullable CopcDetail of(Scene scene, RenderSettings settings) {
    // Features need every neighbour.
    boolean derives = !ColorSources.missingFeatures(scene).isEmpty();
    CopcLevels levels = derives || settings.print().decidesSize() ? null : CopcLevels.of(scene);
    if (levels == null) {
      return null;
    }
    long pixels = (long) settings.camera().size().width() * settings.camera().size().height();
    if (levels.isRemote()) {
      long sample =
          RemoteBudget.densityOf(scene) * Math.max(MIN_SAMPLE, SAMPLE_PER_PIXEL * pixels / 4);
      return settings.scene().colorsByFlatness()
          ? null
          : new CopcDetail(levels, levels.coarsest(sample), true);
    }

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

  /** The parts to draw, for a picture and the margin in pixels from which points can affect it. */
  public Predicate<ScenePart> forPicture(FrameState frame, Viewport picture, int margin) {
    Viewport viewport = picture.withMargin(margin);
    Camera camera = frame.camera();
    if (!thins) {
      return forStatistics.parts();
    }
    Frustum frustum = new Frustum(camera, viewport);
    // Exaggeration widens the gaps on slopes, and not those on level ground.
    double widening = Math.sqrt(Math.max(1, camera.exaggeration()));
    if (levels.isRemote()) {
      double sampled = forStatistics.fraction() * (double) frame.scene().estimatedPoints();
      RemoteBudget budget =
          RemoteBudget.of(frame.scene(), picture)
              .forShare((double) frame.statistics().pointCount() / sampled);
      return forRemotePicture(frame, frustum, budget, widening);
    }
    double maxGap = MAX_GAP / widening;

    return levels
        .select(
            frame.scene().frame(),
            (box, gap) -> frustum.intersects(box) && !(gap * frustum.pixelsPerUnit(box) <= maxGap))
        .parts();
  }

  private Predicate<ScenePart> forRemotePicture(
      FrameState frame, Frustum frustum, RemoteBudget budget, double widening) {
    if (frame.settings().xray()) {
      return levels.select(frame.scene().frame(), (box, gap) -> frustum.intersects(box)).parts();
    }
    Predicate<ScenePart> inView =
        levels
            .selectWithin(
                frame.scene().frame(),
                budget.points(),
                (box, gap) ->
                    frustum.intersects(box)
                        && !(widening * gap * frustum.pixelsPerUnit(box) <= budget.fineGap()),
                (box, gap) -> widening * gap * frustum.pixelsPerUnit(box) / budget.coarseGap(),
                box -> budget.costPerPoint(box.size(0) * frustum.pixelsPerUnit(box)))
            .parts();
    // Shadows are also cast from out of view.
    return frame.settings().lights().shadows() ? inView.or(forStatistics.parts()) : inView;
  }
}
