package org.relievo.viewer.internal.window;

import org.relievo.shaders.internal.screen.Box;
import org.relievo.viewer.internal.settings.Size;

/**
 * The parts of the window, which cover it without overlap. A hidden panel has no width, and a
 * hidden plot no height.
 */
record Layout(Box menus, Box picture, Box plot, Box panel, Box status) {
  private static final int MENU_HEIGHT = 32;
  private static final int STATUS_HEIGHT = 28;
  private static final int PANEL_WIDTH = 360;
  private static final int PLOT_HEIGHT = 260;

  static Layout of(Size window, double scale, boolean withPanel, boolean withPlot) {
    int top = device(MENU_HEIGHT, scale);
    int foot = device(STATUS_HEIGHT, scale);
    int side = withPanel ? Math.min(device(PANEL_WIDTH, scale), window.width() - 1) : 0;
    int height = Math.max(1, window.height() - top - foot);
    int plot = withPlot ? Math.min(device(PLOT_HEIGHT, scale), height * 2 / 5) : 0;
    return new Layout(
        new Box(0, 0, window.width(), top),
        new Box(0, top, window.width() - side, height - plot),
        new Box(0, top + height - plot, window.width() - side, plot),
        new Box(window.width() - side, top, side, height),
        new Box(0, top + height, window.width(), foot));
  }

  /** The window whose picture, beside the panel, has this logical size. */
  static Size around(Size picture, double scale) {
    return new Size(
        (int) (picture.width() * scale + 1e-9) + device(PANEL_WIDTH, scale),
        (int) (picture.height() * scale + 1e-9)
            + device(MENU_HEIGHT, scale)
            + device(STATUS_HEIGHT, scale));
  }

  /** The picture and the panel together. */
  Box body() {
    return new Box(0, picture.y(), picture.width() + panel.width(), panel.height());
  }

  private static int device(int logical, double scale) {
    return (int) Math.round(logical * scale);
  }
}
