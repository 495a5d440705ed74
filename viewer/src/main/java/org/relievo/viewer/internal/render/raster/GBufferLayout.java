package org.relievo.viewer.internal.render.raster;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.post.EffectChain;

/**
 * The grids that a picture is drawn on. It is drawn wider and then cropped, so that effects see
 * past the edges.
 *
 * @param picture the pixels that are shown
 * @param margin so many more on each side
 * @param antialias whether all is drawn twice as fine and then halved
 */
public record GBufferLayout(Viewport picture, int margin, boolean antialias) {
  public static GBufferLayout of(FrameState frame, Settings settings) {
    PictureSize size = settings.get(Options.SIZE);
    double scale = settings.get(Options.SCALE);
    return of(
        frame,
        frame.camera().lens(pixels(size.width(), scale), pixels(size.height(), scale), scale),
        settings);
  }

  public static GBufferLayout of(FrameState frame, Viewport picture, Settings settings) {
    double scale = picture.scale();
    int reach = EffectChain.of(settings, GeometryPass.lighting(frame, settings)).reach();
    // A multiple of 8 keeps the effects' coarse cells in the same places whatever the margin.
    int margin = pixels((reach + 7) / 8 * 8, scale);
    int longestSide = Math.max(picture.width(), picture.height()) + 2 * margin;
    boolean antialias =
        settings
            .get(Options.ANTIALIAS)
            .orElse(frame.scene().hasMeshes() && scale < 2 && longestSide <= 4096);
    return new GBufferLayout(picture, margin, antialias);
  }

  /** The grid of the G-buffer. */
  public Viewport drawn() {
    Viewport wide = picture.withMargin(margin);
    return antialias ? wide.supersampled(2) : wide;
  }

  /** So many logical pixels in device pixels. */
  public static int pixels(int logical, double scale) {
    return (int) Math.max(Math.min(1, logical), Math.round(logical * scale));
  }
}
