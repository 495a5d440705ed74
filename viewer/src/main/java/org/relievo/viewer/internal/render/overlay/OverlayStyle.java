package org.relievo.viewer.internal.render.overlay;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.color.Srgb;

/**
 * The size of a picture in overlay units, and the colours of its overlays. Every overlay sits on a
 * panel, which keeps it legible on any background.
 *
 * @param unit device pixels in one unit
 */
record OverlayStyle(double width, double height, double unit, boolean light) {
  /** The gap between an overlay and the edge of the picture. */
  static final double MARGIN = 20;

  static final double PADDING = 13;
  static final double TEXT_SIZE = 14;
  static final int ACCENT = 0xfff2594b;

  /** Overlays shrink with a small picture and grow with a large one, within legible limits. */
  static OverlayStyle of(Viewport viewport, int background) {
    double relativeSize =
        Math.min(viewport.width() / 1600.0, viewport.height() / 900.0) / viewport.scale();
    double unit = viewport.scale() * Math.max(0.8, Math.min(2.5, relativeSize));
    boolean light = background == 0 || Srgb.luminance(background) > 0.25;
    return new OverlayStyle(viewport.width() / unit, viewport.height() / unit, unit, light);
  }

  int foreground() {
    return light ? 0xff1d2128 : 0xfff1f3f6;
  }

  int mutedForeground() {
    return light ? 0xff565d68 : 0xffb3bac6;
  }

  int panelColor() {
    return light ? 0xebffffff : 0xe0171a21;
  }

  SpriteCanvas panel(double panelWidth, double panelHeight) {
    SpriteCanvas canvas = new SpriteCanvas(panelWidth, panelHeight, unit);
    canvas.box(0, 0, panelWidth, panelHeight, 7, panelColor());
    return canvas;
  }
}
