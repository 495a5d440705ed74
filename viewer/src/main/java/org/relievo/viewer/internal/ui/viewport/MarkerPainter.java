package org.relievo.viewer.internal.ui.viewport;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImDrawList;
import imgui.ImFont;
import java.util.List;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.render.camera.ScreenProjector;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/**
 * Draws passing marks over the picture, at places of the working frame. Null places are left out.
 *
 * @param projector onto logical pixels
 * @param scale device pixels for each of those
 */
record MarkerPainter(ImDrawList list, ScreenProjector projector, ScreenRect area, double scale) {
  private static final int SHADOW = Theme.fade(Theme.CANVAS, 0.75);

  private float x(double[] pixel) {
    return (float) (area.x() + pixel[0] * scale);
  }

  private float y(double[] pixel) {
    return (float) (area.y() + pixel[1] * scale);
  }

  private double @Nullable [] project(@Nullable Vector3dc place) {
    return place == null ? null : projector.place(place);
  }

  void path(List<? extends Vector3dc> corners, boolean closed, int color) {
    for (int i = 0; i < corners.size() - (closed ? 0 : 1); i++) {
      double[][] ends = projector.line(corners.get(i), corners.get((i + 1) % corners.size()));
      if (ends != null) {
        list.addLine(x(ends[0]), y(ends[0]), x(ends[1]), y(ends[1]), SHADOW, px(4));
        list.addLine(x(ends[0]), y(ends[0]), x(ends[1]), y(ends[1]), color, px(2));
      }
    }
    for (Vector3dc corner : corners) {
      double[] at = project(corner);
      if (at != null) {
        list.addCircleFilled(x(at), y(at), px(4.5), SHADOW, 16);
        list.addCircleFilled(x(at), y(at), px(3), color, 16);
      }
    }
  }

  /** A ring to drag, which tests find by its name. */
  void handle(@Nullable Vector3dc place, String name) {
    double[] at = project(place);
    if (at != null) {
      ring(at, px(7), Theme.TEXT, name);
    }
  }

  /** Cross hairs. */
  void crosshair(@Nullable Vector3dc place, int color, String name) {
    double[] at = project(place);
    if (at != null) {
      ring(at, px(9), color, name);
      list.addCircleFilled(x(at), y(at), px(3), SHADOW, 12);
      list.addCircleFilled(x(at), y(at), px(1.8), color, 12);
    }
  }

  private void ring(double[] at, float radius, int color, String name) {
    list.addCircle(x(at), y(at), radius, SHADOW, 24, px(4));
    list.addCircle(x(at), y(at), radius, color, 24, px(1.8));
    WidgetProbe.area(name, x(at), y(at), 0, 0);
  }

  /** A line of text beside a place. */
  void label(Vector3dc place, String text) {
    double[] at = project(place);
    if (at != null && !text.isEmpty()) {
      ImFont font = Theme.regular();
      float left = Math.round(x(at) + px(18));
      float top = Math.round(y(at) + px(12));
      list.addRectFilled(
          left, top, left + Widgets.width(font, text) + px(14), top + px(24), Theme.PANEL, px(5));
      list.addText(
          font,
          (int) font.getFontSize(),
          left + px(7),
          top + px(4),
          Theme.TEXT,
          FontAtlas.displayable(text));
    }
  }
}
