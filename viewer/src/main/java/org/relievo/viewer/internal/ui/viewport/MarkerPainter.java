package org.relievo.viewer.internal.ui.viewport;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImDrawList;
import java.util.List;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.render.camera.ScreenProjector;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/**
 * Draws temporary markers over the picture, at working-frame positions. Null ones are skipped.
 *
 * @param projector projects onto logical pixels
 * @param scale device pixels per logical pixel
 */
record MarkerPainter(ImDrawList list, ScreenProjector projector, ScreenRect area, double scale) {
  private static final int SHADOW = Theme.fade(Theme.CANVAS, 0.75);

  private float x(double[] pixel) {
    return (float) (area.x() + pixel[0] * scale);
  }

  private float y(double[] pixel) {
    return (float) (area.y() + pixel[1] * scale);
  }

  private double @Nullable [] project(@Nullable Vector3dc position) {
    return position == null ? null : projector.project(position);
  }

  void path(List<? extends Vector3dc> corners, boolean closed, int color) {
    for (int i = 0; i < corners.size() - (closed ? 0 : 1); i++) {
      double[][] ends =
          projector.projectLine(corners.get(i), corners.get((i + 1) % corners.size()));
      if (ends != null) {
        list.addLine(x(ends[0]), y(ends[0]), x(ends[1]), y(ends[1]), SHADOW, px(4));
        list.addLine(x(ends[0]), y(ends[0]), x(ends[1]), y(ends[1]), color, px(2));
      }
    }
    for (Vector3dc corner : corners) {
      double[] pixel = project(corner);
      if (pixel != null) {
        list.addCircleFilled(x(pixel), y(pixel), px(4.5), SHADOW, 16);
        list.addCircleFilled(x(pixel), y(pixel), px(3), color, 16);
      }
    }
  }

  /** Draws a ring to drag, which tests find by its name. */
  void handle(@Nullable Vector3dc position, String name) {
    double[] pixel = project(position);
    if (pixel != null) {
      ring(pixel, px(7), Theme.TEXT, name);
    }
  }

  void crosshair(@Nullable Vector3dc position, int color, String name) {
    double[] pixel = project(position);
    if (pixel != null) {
      ring(pixel, px(9), color, name);
      list.addCircleFilled(x(pixel), y(pixel), px(3), SHADOW, 12);
      list.addCircleFilled(x(pixel), y(pixel), px(1.8), color, 12);
    }
  }

  /** Draws a station's symbol: a triangle on a disc. */
  void station(Vector3dc position, int color) {
    double[] pixel = project(position);
    if (pixel != null) {
      list.addCircleFilled(x(pixel), y(pixel), px(8), Theme.CANVAS, 24);
      list.addCircleFilled(x(pixel), y(pixel), px(6.8), color, 24);
      float base = y(pixel) + px(2.2);
      list.addTriangleFilled(
          x(pixel),
          y(pixel) - px(4.4),
          x(pixel) + px(3.8),
          base,
          x(pixel) - px(3.8),
          base,
          Theme.CANVAS);
    }
  }

  private void ring(double[] pixel, float radius, int color, String name) {
    list.addCircle(x(pixel), y(pixel), radius, SHADOW, 24, px(4));
    list.addCircle(x(pixel), y(pixel), radius, color, 24, px(1.8));
    WidgetProbe.area(name, x(pixel), y(pixel), 0, 0);
  }

  /** Draws a line of text beside a position. */
  void label(Vector3dc position, String text) {
    double[] pixel = project(position);
    if (pixel != null && !text.isEmpty()) {
      float left = Math.round(x(pixel) + px(18));
      float top = Math.round(y(pixel) + px(12));
      list.addRectFilled(
          left, top, left + Theme.REGULAR.width(text) + px(14), top + px(24), Theme.PANEL, px(5));
      Theme.REGULAR.drawAt(list, text, left + px(7), top + px(12), Theme.TEXT);
    }
  }
}
