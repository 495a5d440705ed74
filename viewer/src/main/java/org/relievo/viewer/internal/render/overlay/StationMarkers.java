package org.relievo.viewer.internal.render.overlay;

import static org.relievo.viewer.internal.render.overlay.OverlayStyle.TEXT_SIZE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.Station;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.shaders.internal.overlay.Sprite.SpriteAnchor;
import org.relievo.viewer.internal.options.OverlaySettings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.ScreenProjector;
import org.relievo.viewer.internal.render.overlay.RectGrid.LabelRect;

/**
 * The markers of the stations that are in view, and their names where there is room. They are
 * placed after every other overlay and drawn beneath them, so that they move and hide none.
 */
public final class StationMarkers {
  private static final double RADIUS = 8;

  /** The radius where there are so many markers that names are left out. */
  private static final double SMALL_RADIUS = 5.5;

  /** The colour of a marker. */
  public static final int FILL = 0xffffb627;

  private static final int SYMBOL = 0xff1d2128;
  private static final double NAME_HEIGHT = 19;
  private static final double NAME_PADDING = 6;
  private static final double MAX_NAME_WIDTH = 190;

  /** The share of the picture that names may cover. */
  private static final double MAX_NAME_SHARE = 0.05;

  /** In metres. A station this near the eye is where the viewer stands, and has no marker. */
  private static final double AT_EYE = 0.3;

  /** Left to the scene, markers reach this many times as far as the third nearest station. */
  private static final double REACH = 3;

  /** A station in view, with its pixel and its eye depth. */
  public record StationMarker(Station station, double[] pixel) {}

  private final List<StationMarker> markers = new ArrayList<>();
  private final OverlayStyle style;
  private final boolean inPicture;

  /** Finds the markers that the settings show in a picture. */
  public StationMarkers(
      Scene scene, OverlaySettings settings, ScreenProjector projector, int background) {
    style = OverlayStyle.of(projector.viewport(), background);
    Boolean given = settings.stations();
    boolean shown = given == null ? OverlayPass.isLargeEnough(style) : given;
    List<Station> stations = shown ? Station.allOf(scene) : List.of();
    inPicture = given != null || stations.size() > 1;
    Camera camera = projector.camera();
    double near = camera.perspective() ? AT_EYE * scene.frame().unitsPerMeter() : 0;
    double far =
        given == null && camera.perspective()
            ? farLimit(stations, camera, near)
            : Double.POSITIVE_INFINITY;
    for (Station station : stations) {
      double[] pixel = projector.project(station.position());
      double distance = station.position().distance(camera.origin());
      if (pixel != null && distance >= near && distance <= far) {
        markers.add(new StationMarker(station, pixel));
      }
    }
    markers.sort(
        Comparator.<StationMarker>comparingDouble(marker -> marker.pixel[2])
            .thenComparing(marker -> marker.station.name()));
  }

  /**
   * Whether they are part of the picture. Unless it is asked for, a lone station's is not, as it
   * would only be a spot on the subject; the window draws that one over the picture.
   */
  public boolean areInPicture() {
    return inPicture;
  }

  /** The markers, nearest first. */
  public List<StationMarker> all() {
    return markers;
  }

  /** The marker at a pixel of the projector's viewport, or null. */
  public @Nullable StationMarker at(double x, double y) {
    StationMarker nearest = null;
    double least = (RADIUS + 3) * style.unit();
    for (StationMarker marker : markers) {
      double distance = Math.hypot(marker.pixel[0] - x, marker.pixel[1] - y);
      if (distance < least) {
        nearest = marker;
        least = distance;
      }
    }
    return nearest;
  }

  /** The sprites, farthest first. Names keep clear of other sprites and of all markers. */
  List<Sprite> draw(List<Sprite> others, Function<double[], SpriteAnchor> anchorAt) {
    double unit = style.unit();
    RectGrid taken = new RectGrid();
    for (Sprite sprite : others) {
      taken.add(
          new LabelRect(
              sprite.x() / unit, sprite.y() / unit, sprite.width() / unit, sprite.height() / unit));
    }
    List<TextLine> names = names();
    double radius = names.size() == markers.size() ? RADIUS : SMALL_RADIUS;
    List<Sprite> sprites = new ArrayList<>();
    for (StationMarker marker : markers) {
      double x = marker.pixel[0] / unit;
      double y = marker.pixel[1] / unit;
      taken.add(new LabelRect(x - radius, y - radius, 2 * radius, 2 * radius));
      sprites.add(0, symbol(x, y, radius, anchorAt.apply(marker.pixel)));
    }
    for (int i = 0; i < names.size(); i++) {
      double[] pixel = markers.get(i).pixel;
      LabelRect rect = place(pixel[0] / unit, pixel[1] / unit, widthOf(names.get(i)), taken);
      if (rect != null) {
        taken.add(rect);
        SpriteCanvas canvas = new SpriteCanvas(rect.width(), NAME_HEIGHT, unit);
        canvas.box(0, 0, rect.width(), NAME_HEIGHT, 5, style.panelColor());
        canvas.text(names.get(i), NAME_PADDING, NAME_HEIGHT / 2, style.foreground());
        sprites.add(canvas.placedAt(rect.left(), rect.top(), anchorAt.apply(pixel)));
      }
    }
    return sprites;
  }

  /** A name for each marker, or none if together they would cover too much. */
  private List<TextLine> names() {
    List<TextLine> names = new ArrayList<>();
    double room = MAX_NAME_SHARE * style.width() * style.height();
    for (int i = 0; i < markers.size() && room >= 0; i++) {
      names.add(shortened(markers.get(i).station.name()));
      room -= widthOf(names.get(i)) * NAME_HEIGHT;
    }
    return room < 0 ? List.of() : names;
  }

  /** Scans are numbered at the end of their names, so a long name loses its start. */
  private static TextLine shortened(String name) {
    TextLine text = TextLine.of(name, TEXT_SIZE - 2);
    int length = name.codePointCount(0, name.length());
    for (int kept = Math.min(length, 40); text.width() > MAX_NAME_WIDTH && kept > 1; kept -= 2) {
      text =
          TextLine.of(
              "…" + name.substring(name.offsetByCodePoints(0, length - kept)), TEXT_SIZE - 2);
    }
    return text;
  }

  private static double widthOf(TextLine name) {
    return name.width() + 2 * NAME_PADDING;
  }

  /** A free rectangle to the right of a marker, or else to its left, above or below; or null. */
  private @Nullable LabelRect place(double x, double y, double width, RectGrid taken) {
    double gap = RADIUS + 3.5;
    double[][] corners = {
      {x + gap, y - NAME_HEIGHT / 2},
      {x - gap - width, y - NAME_HEIGHT / 2},
      {x - width / 2, y - gap - NAME_HEIGHT},
      {x - width / 2, y + gap}
    };
    for (double[] corner : corners) {
      LabelRect rect = new LabelRect(corner[0], corner[1], width, NAME_HEIGHT);
      boolean inside =
          corner[0] >= 0
              && corner[0] + width <= style.width()
              && corner[1] >= 0
              && corner[1] + NAME_HEIGHT <= style.height();
      if (inside && taken.countOverlaps(rect, 1) == 0) {
        return rect;
      }
    }
    return null;
  }

  /** A triangle, which is the surveyor's symbol for a station, on a disc. */
  private Sprite symbol(double x, double y, double radius, SpriteAnchor anchor) {
    // The sprite starts on a whole pixel, so that its centre lands exactly where it should.
    double left = Math.floor((x - radius) * style.unit()) / style.unit();
    double top = Math.floor((y - radius) * style.unit()) / style.unit();
    double cx = x - left;
    double cy = y - top;
    SpriteCanvas canvas = new SpriteCanvas(cx + radius, cy + radius, style.unit());
    canvas.disc(cx, cy, radius, SYMBOL);
    canvas.disc(cx, cy, radius - 1.2, FILL);
    double size = 0.55 * radius;
    double half = size * Math.sqrt(3) / 2;
    canvas.triangle(
        new double[] {cx, cy - size, cx + half, cy + size / 2, cx - half, cy + size / 2}, SYMBOL);
    return canvas.placedAt(left, top, anchor);
  }

  /** From among the stations, the farther ones would only be a row of spots along the horizon. */
  private static double farLimit(List<Station> stations, Camera camera, double near) {
    return REACH
        * stations.stream()
            .mapToDouble(station -> station.position().distance(camera.origin()))
            .filter(distance -> distance >= near)
            .sorted()
            .skip(2)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
  }
}
