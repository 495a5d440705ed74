package org.relievo.viewer.internal.render.overlay;

import static org.relievo.viewer.internal.render.overlay.OverlayStyle.MARGIN;
import static org.relievo.viewer.internal.render.overlay.OverlayStyle.PADDING;
import static org.relievo.viewer.internal.render.overlay.OverlayStyle.TEXT_SIZE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.overlay.ContourPass;
import org.relievo.shaders.internal.overlay.OverlayTarget;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.shaders.internal.overlay.Sprite.SpriteAnchor;
import org.relievo.shaders.internal.overlay.SpritePass;
import org.relievo.shaders.internal.overlay.Stroke;
import org.relievo.shaders.internal.overlay.StrokePass;
import org.relievo.viewer.internal.options.LegendArea;
import org.relievo.viewer.internal.options.OverlaySettings;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.PinnedLabel;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraAxes;
import org.relievo.viewer.internal.render.camera.ScreenProjector;
import org.relievo.viewer.internal.render.color.LegendKey;

/** Decides which overlays a picture has, and draws them. */
public final class OverlayPass {

  /** In a picture smaller than this, automatic overlays would hide too much. */
  private static final double MIN_WIDTH = 560;

  private static final double MIN_HEIGHT = 400;

  /** How far behind the surface, in logical pixels, a label may be and still count as on it. */
  static final double SURFACE_PIXELS = 12;

  private static final double SURFACE_SPACINGS = 3;
  private static final double MAX_LABEL_WIDTH = 340;

  private final FrameState frame;
  private final Viewport viewport;
  private final OverlayStyle style;
  private final List<String> warnings;
  private final List<Sprite> sprites = new ArrayList<>();
  private final ScreenProjector projector;
  private final AnnotationStrokes annotations;
  private @Nullable ContourPass contours;

  /** A label in view, with its position in the working frame and its pixel and depth. */
  private record ProjectedLabel(String text, Vector3dc position, double[] pixel) {}

  private OverlayPass(FrameState frame, Viewport viewport, List<String> warnings) {
    this.frame = frame;
    this.viewport = viewport;
    style = OverlayStyle.of(viewport, frame.settings().background());
    this.warnings = warnings;
    projector = new ScreenProjector(frame.camera(), viewport);
    annotations = new AnnotationStrokes(projector, style.unit());
  }

  /** Lays out the overlays of a whole picture, and adds to the warnings. */
  public static OverlayPass of(FrameState frame, Viewport viewport, List<String> warnings) {
    OverlaySettings settings = frame.settings().overlays();
    OverlayPass overlays = new OverlayPass(frame, viewport, warnings);
    overlays.addLegendScaleAndCompass(settings);
    overlays.addTitle(settings.title());
    if (settings.contours() != null) {
      overlays.addContours(settings.contours(), settings);
    }
    List<ProjectedLabel> labels = new ArrayList<>();
    for (Measurement measurement : frame.measurements().all()) {
      if (measurement.annotation().isVisible()) {
        overlays.addAnnotation(measurement, labels);
      }
    }
    for (PinnedLabel label : settings.labels()) {
      overlays.addLabel(frame.scene().frame().toWorking(label.position()), label.text(), labels);
    }
    overlays.placeLabels(labels);
    overlays.addStations(settings);
    return overlays;
  }

  public void draw(Gpu gpu, OverlayTarget target) {
    draw(gpu, target, new PixelRect(0, 0, viewport.width(), viewport.height()));
  }

  /** Draws what falls on one tile of the picture. */
  public void draw(Gpu gpu, OverlayTarget target, PixelRect tile) {
    Viewport cropped = viewport.cropped(tile.x(), tile.y(), tile.width(), tile.height());
    if (contours != null) {
      contours.draw(gpu, target, cropped);
    }
    StrokePass.draw(gpu, strokesOn(tile), target, cropped, depthTolerance());
    SpritePass.draw(gpu, spritesOn(tile), target);
  }

  /** Draws what falls on one tile with no OpenGL, which only contours need. */
  public void draw(CpuOverlayTarget target, PixelRect tile) {
    for (Stroke stroke : strokesOn(tile)) {
      target.draw(stroke, viewport, depthTolerance());
    }
    for (Sprite sprite : spritesOn(tile)) {
      target.draw(sprite);
    }
  }

  /** Loads the font ahead of its first use, unless nothing is likely to need it. */
  public static void warmUp(RenderSettings settings) {
    PictureSize size = settings.camera().size();
    boolean large = size.width() >= MIN_WIDTH && size.height() >= MIN_HEIGHT;
    if (Objects.requireNonNullElse(settings.overlays().scaleBar(), large)) {
      new SpriteCanvas(1, 1, 1).text(TextLine.of("10", TEXT_SIZE), 0, 0, 0);
    }
  }

  private double depthTolerance() {
    return SURFACE_SPACINGS * frame.spacing().typical();
  }

  private List<Stroke> strokesOn(PixelRect tile) {
    return annotations.strokes().stream()
        .map(line -> line.translated(-tile.x(), -tile.y()))
        .toList();
  }

  private List<Sprite> spritesOn(PixelRect tile) {
    List<Sprite> parts = new ArrayList<>();
    for (Sprite sprite : sprites) {
      Sprite part = sprite.croppedTo(tile.x(), tile.y(), tile.width(), tile.height());
      if (part != null) {
        parts.add(part);
      }
    }
    return parts;
  }

  /** Decides the dimming of labels on a tile whose anchors lie outside it, by asking for depths. */
  public void decideDimming(PixelRect tile, ToDoubleFunction<PixelRect> depthAt) {
    for (int i = 0; i < sprites.size(); i++) {
      Sprite sprite = sprites.get(i);
      SpriteAnchor anchor = sprite.anchor();
      if (anchor != null && Math.abs(anchor.depth()) < Float.MAX_VALUE) {
        PixelRect pixel = new PixelRect(anchor.x(), anchor.y(), 1, 1);
        if (tile.intersect(pixel).area() == 0 && tile.intersect(boundsOf(sprite)).area() > 0) {
          boolean hidden = depthAt.applyAsDouble(pixel) < (float) anchor.depth();
          sprites.set(i, sprite.withOcclusion(hidden));
        }
      }
    }
  }

  private static PixelRect boundsOf(Sprite sprite) {
    return new PixelRect(sprite.x(), sprite.y(), sprite.width(), sprite.height());
  }

  private void addContours(double interval, OverlaySettings settings) {
    Camera camera = frame.camera();
    WorkingFrame working = frame.scene().frame();
    double step = interval * working.heightScale();
    CameraAxes axes = camera.axes();
    double[] up =
        Stream.of(axes.right(), axes.down(), axes.forward())
            .mapToDouble(axis -> axis.z() / camera.exaggeration() / step)
            .toArray();
    contours = new ContourPass(up, camera.origin().z() / step);
    if (Objects.requireNonNullElse(settings.legend(), isLargeEnough(style))) {
      String number = RoundNumbers.format(BigDecimal.valueOf(interval).stripTrailingZeros());
      String unit = new UnitFormatter(working).heightUnit();
      TextLine text = TextLine.of("Contours every " + number + " " + unit, TEXT_SIZE - 1);
      double width = text.width() + 2 * PADDING;
      SpriteCanvas canvas = style.panel(width, 30);
      canvas.text(text, PADDING, 15, style.foreground());
      sprites.add(canvas.placedAt((style.width() - width) / 2, style.height() - MARGIN - 30, null));
    }
  }

  private void addAnnotation(Measurement measurement, List<ProjectedLabel> labels) {
    annotations.add(measurement);
    Vector3dc anchor = annotations.anchor(measurement);
    boolean unnamedNote =
        measurement.label().isEmpty() && measurement.annotation().kind() == AnnotationKind.NOTE;
    if (anchor != null && (unnamedNote || !measurement.label().isEmpty())) {
      addLabel(anchor, unnamedNote ? "Note" : measurement.label(), labels);
    }
  }

  private void addStations(OverlaySettings settings) {
    StationMarkers markers =
        new StationMarkers(frame.scene(), settings, projector, frame.settings().background());
    if (markers.areInPicture()) {
      sprites.addAll(0, markers.draw(sprites, this::anchorAt));
    }
  }

  private SpriteAnchor anchorAt(double[] pixel) {
    double slack =
        Math.max(
            SURFACE_PIXELS * viewport.scale() / viewport.pixelsPerUnit(pixel[2]), depthTolerance());
    return new SpriteAnchor((int) pixel[0], (int) pixel[1], pixel[2] - slack);
  }

  static boolean isLargeEnough(OverlayStyle style) {
    return style.width() >= MIN_WIDTH && style.height() >= MIN_HEIGHT;
  }

  private void addLegendScaleAndCompass(OverlaySettings settings) {
    boolean large = isLargeEnough(style);
    LegendKey key = frame.settings().xray() ? null : frame.colors().legend();
    if (key != null && Objects.requireNonNullElse(settings.legend(), large)) {
      sprites.add(Legend.draw(key, legendArea(), style));
    }
    if (Objects.requireNonNullElse(settings.scaleBar(), large)) {
      sprites.add(ScaleBar.draw(frame, viewport, style));
    }
    boolean hasNorth =
        frame.scene().isGeoreferenced()
            || (frame.bounds().isTerrain() && !frame.scene().frame().yUp());
    if (Objects.requireNonNullElse(settings.compass(), large && hasNorth)) {
      sprites.add(Compass.draw(frame, style));
    }
  }

  private LegendArea legendArea() {
    return LegendArea.of(frame.settings().scene().shared().style().color());
  }

  private void addTitle(String title) {
    if (title.isBlank()) {
      return;
    }
    double size = style.bySize(19, 26);
    double padding = style.bySize(8, PADDING);
    TextLine text = layOut(title, size);
    double maxWidth = style.width() - legendArea().width() - 3 * MARGIN - 2 * padding;
    if (text.width() > maxWidth && maxWidth > 0) {
      text = TextLine.of(title, size * maxWidth / text.width());
    }
    double height = size + 2 * padding - 4;
    SpriteCanvas canvas = style.panel(text.width() + 2 * padding, height);
    canvas.text(text, padding, height / 2, style.foreground());
    sprites.add(canvas.placedAt(MARGIN, MARGIN, null));
  }

  private void addLabel(Vector3dc position, String text, List<ProjectedLabel> labels) {
    double[] pixel = projector.project(position);
    if (pixel != null) {
      labels.add(new ProjectedLabel(text, position, pixel));
    }
  }

  private void placeLabels(List<ProjectedLabel> labels) {
    LabelPlacer placer = new LabelPlacer(style, sprites, labels.size());
    boolean complete = true;
    for (ProjectedLabel label : labels) {
      if (!draw(label.text, label.pixel, placer)) {
        annotations.addDot(label.position);
        complete = false;
      }
    }
    if (!complete) {
      warnings.add(
          "there is no room for every label, so some are only dots; zoom in, or choose a larger --size");
    }
  }

  /** Adds a label's sprite, and returns whether there was room for it. */
  private boolean draw(String label, double[] pixel, LabelPlacer labels) {
    List<TextLine> lines = new ArrayList<>();
    for (String line : label.lines().toList()) {
      lines.addAll(TextLine.of(line, TEXT_SIZE + 1).wrapped(MAX_LABEL_WIDTH));
    }
    SpriteAnchor anchor = anchorAt(pixel);
    Sprite sprite = labels.draw(lines, pixel[0] / style.unit(), pixel[1] / style.unit(), anchor);
    if (sprite == null) {
      return false;
    }
    sprites.add(sprite);
    if (!lines.stream().allMatch(TextLine::complete)) {
      label.lines().forEach(line -> layOut(line, TEXT_SIZE + 1));
    }
    return true;
  }

  private TextLine layOut(String line, double size) {
    TextLine text = TextLine.of(line, size);
    if (!text.complete()) {
      warnings.add("no installed font has every character of '" + line + "'; install one that has");
    }
    return text;
  }
}
