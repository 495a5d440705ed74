package org.relievo.viewer.internal.ui;

import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.options.PictureSize;

/** The regions that tile the window. A hidden panel has no width, and a hidden plot no height. */
record WindowLayout(
    ScreenRect menuBar,
    ScreenRect picture,
    ScreenRect plot,
    ScreenRect panel,
    ScreenRect statusBar) {
  private static final int MENU_HEIGHT = 32;
  private static final int STATUS_HEIGHT = 28;
  private static final int PANEL_WIDTH = 360;
  private static final int PLOT_HEIGHT = 260;

  static WindowLayout of(PictureSize window, double scale, boolean withPanel, boolean withPlot) {
    int top = pixels(MENU_HEIGHT, scale);
    int bottom = pixels(STATUS_HEIGHT, scale);
    int panelWidth = withPanel ? Math.min(pixels(PANEL_WIDTH, scale), window.width() - 1) : 0;
    int height = Math.max(1, window.height() - top - bottom);
    int plot = withPlot ? Math.min(pixels(PLOT_HEIGHT, scale), height * 2 / 5) : 0;
    return new WindowLayout(
        new ScreenRect(0, 0, window.width(), top),
        new ScreenRect(0, top, window.width() - panelWidth, height - plot),
        new ScreenRect(0, top + height - plot, window.width() - panelWidth, plot),
        new ScreenRect(window.width() - panelWidth, top, panelWidth, height),
        new ScreenRect(0, top + height, window.width(), bottom));
  }

  /** Returns the window size that fits a picture of this logical size beside the panel. */
  static PictureSize windowSizeFor(PictureSize picture, double scale) {
    int bars = pixels(MENU_HEIGHT, scale) + pixels(STATUS_HEIGHT, scale);
    return new PictureSize(
        (int) (picture.width() * scale + 1e-9) + pixels(PANEL_WIDTH, scale),
        (int) (picture.height() * scale + 1e-9) + bars);
  }

  /** The picture and the panel together. */
  ScreenRect body() {
    return new ScreenRect(0, picture.y(), picture.width() + panel.width(), panel.height());
  }

  private static int pixels(int logical, double scale) {
    return (int) Math.round(logical * scale);
  }
}
