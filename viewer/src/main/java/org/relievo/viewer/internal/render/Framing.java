package org.relievo.viewer.internal.render;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;

/**
 * The grids that a picture is drawn on. It is drawn wider and then cropped, so that effects see
 * past the edges.
 *
 * @param picture the pixels that are shown
 * @param margin so many more on each side
 * @param antialias whether all is drawn twice as fine and then halved
 */
public record Framing(Lens picture, int margin, boolean antialias) {
  public static Framing of(Shot shot, Settings settings) {
    Size size = settings.get(Table.SIZE);
    double scale = settings.get(Table.SCALE);
    return of(
        shot,
        shot.camera().lens(pixels(size.width(), scale), pixels(size.height(), scale), scale),
        settings);
  }

  public static Framing of(Shot shot, Lens picture, Settings settings) {
    double scale = picture.scale();
    int reach = Effects.of(settings, Geometry.lighting(shot, settings)).reach();
    // A multiple of 8 keeps the effects' coarse cells in the same places whatever the margin.
    int margin = pixels((reach + 7) / 8 * 8, scale);
    int longestSide = Math.max(picture.width(), picture.height()) + 2 * margin;
    boolean antialias =
        settings
            .get(Table.ANTIALIAS)
            .orElse(shot.scene().hasMeshes() && scale < 2 && longestSide <= 4096);
    return new Framing(picture, margin, antialias);
  }

  /** The grid of the G-buffer. */
  public Lens drawn() {
    Lens wide = picture.widened(margin);
    return antialias ? wide.refined(2) : wide;
  }

  /** So many logical pixels in device pixels. */
  public static int pixels(int logical, double scale) {
    return (int) Math.max(Math.min(1, logical), Math.round(logical * scale));
  }
}
