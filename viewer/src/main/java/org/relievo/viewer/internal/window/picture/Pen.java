package org.relievo.viewer.internal.window.picture;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImDrawList;
import imgui.ImFont;
import java.util.List;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.Box;
import org.relievo.viewer.internal.camera.Projector;
import org.relievo.viewer.internal.window.kit.Fonts;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/**
 * Draws passing marks over the picture, at places of the working frame. Null places are left out.
 *
 * @param projector onto logical pixels
 * @param scale device pixels for each of those
 */
record Pen(ImDrawList list, Projector projector, Box area, double scale) {
  private static final int SHADOW = Theme.fade(Theme.CANVAS, 0.75);

  private float x(double[] pixel) {
    return (float) (area.x() + pixel[0] * scale);
  }

  private float y(double[] pixel) {
    return (float) (area.y() + pixel[1] * scale);
  }

  private double @Nullable [] seen(@Nullable Vector3dc place) {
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
      double[] at = seen(corner);
      if (at != null) {
        list.addCircleFilled(x(at), y(at), px(4.5), SHADOW, 16);
        list.addCircleFilled(x(at), y(at), px(3), color, 16);
      }
    }
  }

  /** A ring to drag, which tests find by its name. */
  void handle(@Nullable Vector3dc place, String name) {
    double[] at = seen(place);
    if (at != null) {
      ring(at, px(7), Theme.TEXT, name);
    }
  }

  /** Cross hairs. */
  void sight(@Nullable Vector3dc place, int color, String name) {
    double[] at = seen(place);
    if (at != null) {
      ring(at, px(9), color, name);
      list.addCircleFilled(x(at), y(at), px(3), SHADOW, 12);
      list.addCircleFilled(x(at), y(at), px(1.8), color, 12);
    }
  }

  private void ring(double[] at, float radius, int color, String name) {
    list.addCircle(x(at), y(at), radius, SHADOW, 24, px(4));
    list.addCircle(x(at), y(at), radius, color, 24, px(1.8));
    Probe.area(name, x(at), y(at), 0, 0);
  }

  /** A line of text beside a place. */
  void tag(Vector3dc place, String text) {
    double[] at = seen(place);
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
          Fonts.showable(text));
    }
  }
}
