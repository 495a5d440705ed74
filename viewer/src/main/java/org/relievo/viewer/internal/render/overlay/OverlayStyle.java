package org.relievo.viewer.internal.render.overlay;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.color.Srgb;

/**
 * The picture as overlays see it: its size in their units, and their colours. Every overlay sits on
 * a panel, which keeps it legible over anything.
 *
 * @param unit device pixels in one unit
 */
record OverlayStyle(double width, double height, double unit, boolean light) {
  /** Between an overlay and the edge of the picture. */
  static final double MARGIN = 20;

  static final double PADDING = 13;
  static final double TEXT_SIZE = 14;
  static final int ACCENT = 0xfff2594b;

  /** Overlays shrink with a small picture and grow with a large one, within what can be read. */
  static OverlayStyle of(Viewport viewport, int background) {
    double roomy =
        Math.min(viewport.width() / 1600.0, viewport.height() / 900.0) / viewport.scale();
    double unit = viewport.scale() * Math.max(0.8, Math.min(2.5, roomy));
    boolean light = background == 0 || Srgb.luminance(background) > 0.25;
    return new OverlayStyle(viewport.width() / unit, viewport.height() / unit, unit, light);
  }

  int ink() {
    return light ? 0xff1d2128 : 0xfff1f3f6;
  }

  int faintInk() {
    return light ? 0xff565d68 : 0xffb3bac6;
  }

  int paper() {
    return light ? 0xebffffff : 0xe0171a21;
  }

  SpriteCanvas panel(double panelWidth, double panelHeight) {
    SpriteCanvas canvas = new SpriteCanvas(panelWidth, panelHeight, unit);
    canvas.box(0, 0, panelWidth, panelHeight, 7, paper());
    return canvas;
  }
}
