package org.relievo.viewer.internal.overlay;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.overlay.Backdrop;
import org.relievo.shaders.internal.overlay.Contours;
import org.relievo.shaders.internal.overlay.OverlayPass;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.shaders.internal.overlay.Stroke;
import org.relievo.shaders.internal.overlay.StrokePass;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.camera.Axes;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.Projector;
import org.relievo.viewer.internal.color.Key;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Label;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Decides which overlays a picture has, and draws them. */
public final class Overlays {
  private static final double TITLE_SIZE = 26;

  /** In a picture smaller than this, automatic overlays would hide too much. */
  private static final double LEAST_WIDTH = 560;

  private static final double LEAST_HEIGHT = 400;

  /** How far behind the surface, in logical pixels, a label may be and still count as on it. */
  private static final double SURFACE_PIXELS = 12;

  private static final double SURFACE_SPACINGS = 3;
  private static final double WIDEST_LABEL = 340;

  private final Shot shot;
  private final Camera resting;
  private final Lens lens;
  private final Sheet sheet;
  private final List<String> warnings;
  private final List<Sprite> sprites = new ArrayList<>();
  private final Projector projector;
  private final Tracing tracing;
  private @Nullable Contours contours;

  private Overlays(Shot shot, Camera resting, Lens lens, Sheet sheet, List<String> warnings) {
    this.shot = shot;
    this.resting = resting;
    this.lens = lens;
    this.sheet = sheet;
    this.warnings = warnings;
    projector = new Projector(shot.camera(), lens);
    tracing = new Tracing(projector, sheet.unit());
  }

  /**
   * Lays the overlays out, and adds to the warnings.
   *
   * @param resting the camera for which the legend chooses its side, so that it stays put
   */
  public static Overlays of(
      Shot shot, Camera resting, Lens lens, Settings settings, List<String> warnings) {
    Overlays overlays =
        new Overlays(shot, resting, lens, Sheet.of(lens, settings.get(Table.BACKGROUND)), warnings);
    overlays.addKeys(settings);
    overlays.addTitle(settings.get(Table.TITLE));
    settings.get(Table.CONTOURS).ifPresent(interval -> overlays.addContours(interval, settings));
    Pins pins = new Pins(overlays.sheet, overlays.sprites);
    for (Finding finding : shot.findings().all()) {
      if (finding.annotation().isVisible()) {
        overlays.addAnnotation(finding, pins);
      }
    }
    for (Label label : settings.get(Table.LABEL)) {
      overlays.addLabel(shot.scene().frame().toWorking(label.place()), label.text(), pins);
    }
    return overlays;
  }

  public void draw(Gpu gpu, Backdrop backdrop) {
    draw(gpu, backdrop, new Rect(0, 0, lens.width(), lens.height()));
  }

  /** Draws what falls on one tile of the picture. */
  public void draw(Gpu gpu, Backdrop backdrop, Rect tile) {
    Lens cut = lens.cropped(tile.x(), tile.y(), tile.width(), tile.height());
    if (contours != null) {
      contours.draw(gpu, backdrop, cut);
    }
    List<Stroke> strokes = new ArrayList<>();
    for (Stroke stroke : tracing.strokes()) {
      strokes.add(stroke.moved(-tile.x(), -tile.y()));
    }
    StrokePass.draw(gpu, strokes, backdrop, cut, SURFACE_SPACINGS * shot.spacing().typical());
    List<Sprite> parts = new ArrayList<>();
    for (Sprite sprite : sprites) {
      Sprite part = sprite.on(tile.x(), tile.y(), tile.width(), tile.height());
      if (part != null) {
        parts.add(part);
      }
    }
    OverlayPass.draw(gpu, parts, backdrop);
  }

  /** Asks for the depth at the anchors of those labels on a tile that point outside it. */
  public void decideDimming(Rect tile, ToDoubleFunction<Rect> depthAt) {
    for (int i = 0; i < sprites.size(); i++) {
      Sprite sprite = sprites.get(i);
      Sprite.Anchor anchor = sprite.anchor();
      if (anchor != null && Math.abs(anchor.depth()) < Float.MAX_VALUE) {
        Rect pixel = new Rect(anchor.x(), anchor.y(), 1, 1);
        if (tile.within(pixel).area() == 0
            && tile.within(new Rect(sprite.x(), sprite.y(), sprite.width(), sprite.height())).area()
                > 0) {
          sprites.set(i, sprite.decided(depthAt.applyAsDouble(pixel) < (float) anchor.depth()));
        }
      }
    }
  }

  private void addContours(double interval, Settings settings) {
    Camera camera = shot.camera();
    WorkingFrame frame = shot.scene().frame();
    double step = interval * frame.heightScale();
    Axes axes = camera.axes();
    double[] up =
        Stream.of(axes.right(), axes.down(), axes.forward())
            .mapToDouble(axis -> axis.z() / camera.exaggeration() / step)
            .toArray();
    contours = new Contours(up, camera.origin().z() / step);
    if (settings.get(Table.LEGEND).orElse(isRoomy())) {
      String number = Numbers.format(BigDecimal.valueOf(interval).stripTrailingZeros());
      Text text =
          Text.of("Contours every " + number + " " + new Units(frame).up(), Sheet.TEXT_SIZE - 1);
      double width = text.width() + 2 * Sheet.PADDING;
      Canvas canvas = sheet.panel(width, 30);
      canvas.text(text, Sheet.PADDING, 15, sheet.ink());
      sprites.add(
          canvas.placedAt((sheet.width() - width) / 2, sheet.height() - Sheet.MARGIN - 30, null));
    }
  }

  private void addAnnotation(Finding finding, Pins pins) {
    tracing.add(finding);
    Vector3dc anchor = tracing.anchor(finding);
    boolean unnamedNote = finding.label().isEmpty() && finding.annotation().kind() == Mark.NOTE;
    if (anchor != null && (unnamedNote || !finding.label().isEmpty())) {
      addLabel(anchor, unnamedNote ? "Note" : finding.label(), pins);
    }
  }

  private boolean isRoomy() {
    return sheet.width() >= LEAST_WIDTH && sheet.height() >= LEAST_HEIGHT;
  }

  private void addKeys(Settings settings) {
    boolean roomy = isRoomy();
    Key key = shot.coloring().key();
    if (key != null && settings.get(Table.LEGEND).orElse(roomy)) {
      Sprite legend = Legend.draw(key, sheet);
      sprites.add(settings.get(Table.TITLE).isBlank() ? onTheClearerSide(legend) : legend);
    }
    if (settings.get(Table.SCALE_BAR).orElse(roomy)) {
      double ratio = settings.get(Table.PRINT_SCALE).orElse(0.0);
      sprites.add(ScaleBar.draw(shot.camera(), lens, shot.scene().frame().unit(), ratio, sheet));
    }
    boolean hasNorth =
        shot.scene().isGeoreferenced()
            || (shot.subject().isTerrain() && !shot.scene().frame().yUp());
    if (settings.get(Table.COMPASS).orElse(roomy && hasNorth)) {
      sprites.add(Compass.draw(shot.camera().axes(), sheet));
    }
  }

  /** The overlay moves rather than the camera, which must not depend on what is laid over it. */
  private Sprite onTheClearerSide(Sprite right) {
    Sprite left =
        new Sprite(
            lens.width() - right.x() - right.width(),
            right.y(),
            right.width(),
            right.height(),
            right.pixels(),
            null);
    int covered = covered(right);
    return covered > 0 && 2 * covered(left) < covered ? left : right;
  }

  private int covered(Sprite sprite) {
    Lens restingLens = resting.lens(lens.width(), lens.height(), lens.scale());
    return shot.subject()
        .cellsOn(resting, restingLens, sprite.x(), sprite.y(), sprite.width(), sprite.height());
  }

  private void addTitle(String title) {
    if (title.isBlank()) {
      return;
    }
    Text text = set(title, TITLE_SIZE);
    double room = sheet.width() * 0.8 - 2 * Sheet.PADDING;
    if (text.width() > room && room > 0) {
      text = Text.of(title, TITLE_SIZE * room / text.width());
    }
    double height = TITLE_SIZE + 2 * Sheet.PADDING - 4;
    Canvas canvas = sheet.panel(text.width() + 2 * Sheet.PADDING, height);
    canvas.text(text, Sheet.PADDING, height / 2, sheet.ink());
    sprites.add(canvas.placedAt(Sheet.MARGIN, Sheet.MARGIN, null));
  }

  private void addLabel(Vector3dc place, String label, Pins pins) {
    double[] pixel = projector.place(place);
    if (pixel == null) {
      return;
    }
    List<Text> lines = new ArrayList<>();
    for (String line : label.lines().toList()) {
      lines.addAll(set(line, Sheet.TEXT_SIZE + 1).wrapped(WIDEST_LABEL));
    }
    double slack =
        Math.max(
            SURFACE_PIXELS * lens.scale() / lens.pixelsPerUnit(pixel[2]),
            SURFACE_SPACINGS * shot.spacing().typical());
    Sprite.Anchor anchor = new Sprite.Anchor((int) pixel[0], (int) pixel[1], pixel[2] - slack);
    sprites.add(pins.draw(lines, pixel[0] / sheet.unit(), pixel[1] / sheet.unit(), anchor));
  }

  private Text set(String line, double size) {
    Text text = Text.of(line, size);
    if (!text.complete()) {
      warnings.add("no installed font has every character of '" + line + "'; install one that has");
    }
    return text;
  }
}
