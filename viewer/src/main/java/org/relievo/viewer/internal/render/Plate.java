package org.relievo.viewer.internal.render;

import java.util.List;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.geo.MapGrid;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Choices;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * The whole of a picture: its camera and its pixels.
 *
 * @param map null unless it is one
 */
public record Plate(Camera camera, Lens lens, @Nullable MapGrid map) {
  /**
   * In logical pixels. Coarse cells and voxels hang from the view's axis and repeat over so many,
   * so the axis may move by a multiple without changing the picture.
   */
  private static final int PERIOD = 96;

  /** In pixels. Scans are stored in round steps, which this keeps off the edges of pixels. */
  private static final double OFFSET = 0.00618;

  /** In logical pixels: room for the overlays about a print that has no paper size. */
  private static final int BORDER = 90;

  private static final double LONGEST_SIDE = 4_000_000;

  /** Takes settings that {@link Paper} has been applied to, and adds to the warnings. */
  static Plate of(Shot shot, Settings settings, List<String> warnings) {
    Scene scene = shot.scene();
    double pixel = Paper.pixel(settings, scene.frame().unit());
    if (Paper.isMap(settings)) {
      return ofMap(
          shot,
          Maps.gridOf(scene, shot.feed().extents(), shot.subject().bulk(), pixel, warnings),
          settings);
    }
    if (pixel == 0) {
      return new Plate(shot.camera(), Framing.of(shot, settings).picture(), null);
    }
    boolean print = settings.get(Table.PRINT_SCALE).isPresent();
    if (print && scene.frame().unit() == null) {
      warnings.add(
          scene.name() + ": states no unit, and is printed as if in metres; give it with --crs");
    }
    return toScale(shot, settings, pixel, print, warnings);
  }

  private static Plate toScale(
      Shot shot, Settings settings, double pixel, boolean print, List<String> warnings) {
    double scale = settings.get(Table.SCALE);
    double[] needed = CameraFit.spanOf(shot.camera(), shot.subject(), settings);
    double border = print ? 2 * BORDER * scale : 0;
    double width = 2 * Math.ceil((needed[0] / pixel + border) / 2);
    double height = 2 * Math.ceil((needed[1] / pixel + border) / 2);
    if (settings.get(Table.PAPER) != Choices.PaperSize.NONE) {
      Lens sheet = Framing.of(shot, settings).picture();
      width = sheet.width();
      height = sheet.height();
      if (needed[0] > width * pixel || needed[1] > height * pixel) {
        warnings.add(
            shot.scene().name()
                + ": does not fit the paper at this scale, and is cut off; choose larger paper or a smaller scale");
      }
    }
    if (Math.max(width, height) > LONGEST_SIDE) {
      throw new RelievoException(
          shot.scene().name()
              + ": would be over 4 million pixels a side; choose a coarser resolution or scale");
    }
    Camera fitted = shot.camera();
    Camera camera =
        new Camera(
            fitted.origin(),
            fitted.axes(),
            fitted.exaggeration(),
            false,
            height * pixel,
            0,
            fitted.nearestDepth());
    return new Plate(camera, camera.lens((int) width, (int) height, scale), null);
  }

  /** The axis is anchored to the world, so that maps of any extent agree where they meet. */
  public static Plate ofMap(Shot shot, MapGrid grid, Settings settings) {
    double scale = settings.get(Table.SCALE);
    double size = grid.resolution();
    double column = inPeriods(grid.column() + grid.width() / 2.0, scale);
    double row = inPeriods(grid.row() + grid.height() / 2.0, scale);
    Camera above = shot.camera();
    Vector3d origin =
        new Vector3d((column - OFFSET) * size, -(row - OFFSET) * size, above.origin().z());
    return new Plate(
        new Camera(
            origin,
            above.axes(),
            above.exaggeration(),
            false,
            grid.height() * size,
            0,
            Double.NEGATIVE_INFINITY),
        new Lens(
            grid.width(),
            grid.height(),
            column - (double) grid.column(),
            row - (double) grid.row(),
            1 / size,
            false,
            scale),
        grid);
  }

  private static double inPeriods(double pixels, double scale) {
    return Math.rint(pixels / (PERIOD * scale)) * PERIOD * scale;
  }

  public Rect pixels() {
    return new Rect(0, 0, lens.width(), lens.height());
  }

  /**
   * Some of its pixels. Without perspective the axis moves along, as floats are too coarse far from
   * it.
   */
  Plate part(Rect rect) {
    Lens cut = lens.cropped(rect.x(), rect.y(), rect.width(), rect.height());
    if (lens.perspective()) {
      return new Plate(camera, cut, null);
    }
    double right = inPeriods(rect.width() / 2.0 - cut.centreX(), lens.scale());
    double down = inPeriods(rect.height() / 2.0 - cut.centreY(), lens.scale());
    Vector3d origin = camera.toWorking(new Vector3d(right, down, 0).div(lens.focal()));
    return new Plate(
        new Camera(
            origin,
            camera.axes(),
            camera.exaggeration(),
            false,
            camera.span(),
            camera.targetDepth(),
            camera.nearestDepth()),
        cut.cropped(-right, -down, rect.width(), rect.height()),
        null);
  }
}
