package org.relievo.viewer.internal.overlay;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.color.Srgb;

/**
 * The picture as overlays see it: its size in their units, and their colours. Every overlay sits on
 * a panel, which keeps it legible over anything.
 *
 * @param unit device pixels in one unit
 */
record Sheet(double width, double height, double unit, boolean light) {
  /** Between an overlay and the edge of the picture. */
  static final double MARGIN = 20;

  static final double PADDING = 13;
  static final double TEXT_SIZE = 14;
  static final int ACCENT = 0xfff2594b;

  /** Overlays shrink with a small picture and grow with a large one, within what can be read. */
  static Sheet of(Lens lens, int background) {
    double roomy = Math.min(lens.width() / 1600.0, lens.height() / 900.0) / lens.scale();
    double unit = lens.scale() * Math.max(0.8, Math.min(2.5, roomy));
    boolean light = background == 0 || Srgb.luminance(background) > 0.25;
    return new Sheet(lens.width() / unit, lens.height() / unit, unit, light);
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

  Canvas panel(double panelWidth, double panelHeight) {
    Canvas canvas = new Canvas(panelWidth, panelHeight, unit);
    canvas.box(0, 0, panelWidth, panelHeight, 7, paper());
    return canvas;
  }
}
