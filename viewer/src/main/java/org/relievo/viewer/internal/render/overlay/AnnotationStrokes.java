package org.relievo.viewer.internal.render.overlay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.shaders.internal.overlay.Stroke;
import org.relievo.viewer.internal.render.camera.ScreenProjector;

/** Builds the lines of annotations. Each has a dark outline, so that it shows on any colour. */
public final class AnnotationStrokes {
  private static final int EDGE = 0x14161c;
  private static final double EDGE_WIDTH = 1.1;
  private static final int ARC_STEPS = 16;

  private final ScreenProjector projector;
  private final double unit;
  private final List<Stroke> lines = new ArrayList<>();
  private final List<Stroke> dots = new ArrayList<>();

  /** Line widths are in overlay units, each of which is {@code unit} device pixels. */
  AnnotationStrokes(ScreenProjector projector, double unit) {
    this.projector = projector;
    this.unit = unit;
  }

  /** The colour of a kind of annotation, as 0xRRGGBB. */
  public static int colorOf(AnnotationKind kind) {
    return switch (kind) {
      case NOTE -> 0xf1f3f6;
      case DISTANCE, ANGLE -> 0xffd23c;
      case AREA, VOLUME -> 0xff9248;
      case SECTION -> 0x4fe0f0;
      case PLANE -> 0x8cf07a;
    };
  }

  void add(Measurement measurement) {
    AnnotationKind kind = measurement.annotation().kind();
    List<Vector3dc> corners = measurement.corners();
    int color = measurement.error() == null ? colorOf(kind) : OverlayStyle.ACCENT & 0xffffff;
    for (int i = 0; kind != AnnotationKind.NOTE && i < corners.size(); i++) {
      Vector3dc corner = corners.get(i);
      add(corner, corner, 3.2, color, dots);
      if (i + 1 < corners.size() || kind.isClosed()) {
        Vector3dc next = corners.get((i + 1) % corners.size());
        add(corner, next, 1.1, color, lines);
        if (kind == AnnotationKind.SECTION) {
          addSides(corner, next, measurement.annotation().number(Annotation.WIDTH), color);
        }
      }
    }
    if (kind == AnnotationKind.ANGLE && measurement.error() == null) {
      addArc(corners, color);
    }
  }

  /** Marks the position of a label that is left out. */
  void addDot(Vector3dc position) {
    add(position, position, 2.2, colorOf(AnnotationKind.NOTE), dots);
  }

  private void addSides(Vector3dc from, Vector3dc to, double width, int color) {
    Vector3d sideways = new Vector3d(to.y() - from.y(), from.x() - to.x(), 0).normalize(width / 2);
    double[] middle = projector.project(from.lerp(to, 0.5, new Vector3d()));
    // Closer than this, the three lines would be one thick smudge.
    if (middle != null && width * projector.viewport().pixelsPerUnit(middle[2]) < 12 * unit) {
      return;
    }
    List<Vector3d> box =
        List.of(
            from.add(sideways, new Vector3d()),
            to.add(sideways, new Vector3d()),
            to.sub(sideways, new Vector3d()),
            from.sub(sideways, new Vector3d()));
    for (int i = 0; i < box.size(); i++) {
      add(box.get(i), box.get((i + 1) % box.size()), 0.5, color, lines);
    }
  }

  private void addArc(List<Vector3dc> corners, int color) {
    Vector3dc apex = corners.get(1);
    Vector3d arm = corners.get(0).sub(apex, new Vector3d());
    Vector3d other = corners.get(2).sub(apex, new Vector3d());
    Vector3d axis = arm.cross(other, new Vector3d()).normalize();
    double step = arm.angle(other) / ARC_STEPS;
    arm.normalize(0.3 * Math.min(arm.length(), other.length()));
    for (int i = 0; i < ARC_STEPS; i++) {
      Vector3d from = arm.add(apex, new Vector3d());
      Vector3d to = arm.rotateAxis(step, axis.x, axis.y, axis.z).add(apex, new Vector3d());
      add(from, to, 0.7, color, lines);
    }
  }

  private void add(Vector3dc from, Vector3dc to, double radius, int color, List<Stroke> strokes) {
    double[][] ends = from.isFinite() && to.isFinite() ? projector.projectLine(from, to) : null;
    if (ends != null) {
      strokes.add(new Stroke(ends[0], ends[1], radius * unit, color));
    }
  }

  /** All the strokes, in drawing order. */
  List<Stroke> strokes() {
    List<Stroke> all = new ArrayList<>();
    for (List<Stroke> layer : List.of(lines, dots)) {
      layer.forEach(
          core ->
              all.add(new Stroke(core.from(), core.to(), core.radius() + EDGE_WIDTH * unit, EDGE)));
      all.addAll(layer);
    }
    return all;
  }

  /** Where an annotation's label points, clear of an outline's interior; null if out of view. */
  @Nullable Vector3dc anchor(Measurement measurement) {
    List<Vector3dc> corners = measurement.corners();
    AnnotationKind kind = measurement.annotation().kind();
    List<Vector3dc> candidates = new ArrayList<>();
    if (kind == AnnotationKind.DISTANCE) {
      int leg = (corners.size() - 2) / 2;
      candidates.add(corners.get(leg).lerp(corners.get(leg + 1), 0.5, new Vector3d()));
    } else if (kind == AnnotationKind.ANGLE) {
      candidates.add(corners.get(1));
    }
    candidates.addAll(corners);
    candidates.removeIf(candidate -> projector.project(candidate) == null);
    if (kind.isClosed()) {
      // A far corner of a pile is behind it, and would dim the label.
      int order = kind == AnnotationKind.VOLUME ? 0 : 1;
      candidates.sort(
          Comparator.comparingDouble(
              candidate -> Objects.requireNonNull(projector.project(candidate))[order]));
    }
    return candidates.isEmpty() ? null : candidates.get(0);
  }
}
