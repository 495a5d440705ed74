package org.relievo.viewer.internal.ui.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.interactive.PickedPoint;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.render.camera.Camera;

/** The active measuring tool and its unfinished annotation. Vertices snap to original points. */
public final class AnnotationEditor {
  /** A new section's width is this many point spacings, or a fraction of its length if larger. */
  private static final double SECTION_SPACINGS = 5;

  private static final double SECTION_LENGTH_FRACTION = 1 / 300.0;

  private final Session session;
  private final ViewerEngine engine;
  private final AnnotationStore annotations;
  private final List<FileCoordinates> vertices = new ArrayList<>();
  private @Nullable AnnotationKind kind;
  private boolean inspecting;
  private @Nullable PickedPoint picked;
  private @Nullable Vector3dc profileCursor;
  private boolean finishing;
  private boolean textFocusRequested;
  private int pendingPicks;
  private int generation;

  AnnotationEditor(Session session, AnnotationStore annotations) {
    this.session = session;
    this.annotations = annotations;
    engine = session.engine();
  }

  /** The type of annotation being drawn, or null. */
  public @Nullable AnnotationKind kind() {
    return kind;
  }

  public boolean isInspecting() {
    return inspecting;
  }

  public boolean isActive() {
    return inspecting || kind != null;
  }

  public List<FileCoordinates> vertices() {
    return Collections.unmodifiableList(vertices);
  }

  /** The point that was last inspected, or null. */
  public @Nullable PickedPoint picked() {
    return picked;
  }

  /** The working-frame position of the profile plot's cursor, or null. */
  public @Nullable Vector3dc profileCursor() {
    return profileCursor;
  }

  public void setProfileCursor(@Nullable Vector3dc working) {
    profileCursor = working;
  }

  /** Activates a tool, or cancels it if it is active. Null is the tool that inspects points. */
  public void toggle(@Nullable AnnotationKind tool) {
    boolean wasActive = tool == null ? inspecting : tool == kind;
    cancel();
    if (!wasActive) {
      kind = tool;
      inspecting = tool == null;
      annotations.select(AnnotationStore.NONE);
    }
  }

  public void cancel() {
    generation++;
    pendingPicks = 0;
    vertices.clear();
    kind = null;
    inspecting = false;
    picked = null;
    finishing = false;
  }

  /** Uses the tool on a logical pixel. */
  public void click(double x, double y) {
    int clickGeneration = generation;
    Vector3d fallback = kind == AnnotationKind.SECTION ? positionBesideData(x, y) : null;
    pendingPicks++;
    Consumer<@Nullable PickedPoint> onPick =
        found -> {
          if (clickGeneration == generation) {
            pendingPicks--;
            acceptPick(found, fallback);
          }
        };
    engine.pick(x, y, inspecting, onPick);
  }

  /**
   * Returns a position for a section's vertex where a click hits no point: at the height of the
   * previous vertex, or of the camera's target.
   */
  private @Nullable Vector3d positionBesideData(double x, double y) {
    SceneInfo info = engine.sceneInfo();
    if (info == null) {
      return null;
    }
    Camera camera = session.camera(info);
    PictureSize size = session.settings().get(Options.SIZE);
    Viewport viewport = camera.viewport(size.width(), size.height(), 1);
    DoubleFunction<Vector3d> pointAtDepth =
        depth ->
            camera.toWorking(
                new Vector3d(
                    (x - viewport.centerX()) / viewport.pixelsPerUnit(depth),
                    (y - viewport.centerY()) / viewport.pixelsPerUnit(depth),
                    depth));
    Vector3d start = pointAtDepth.apply(camera.targetDepth());
    double level =
        vertices.isEmpty()
            ? camera.toWorking(new Vector3d(0, 0, camera.targetDepth())).z
            : info.scene().frame().toWorking(vertices.get(vertices.size() - 1).toArray()).z;
    double extraDepth =
        (level - start.z) / (pointAtDepth.apply(camera.targetDepth() + 1).z - start.z);
    boolean near =
        Math.abs(extraDepth) < 2 * info.bounds().size()
            && camera.targetDepth() + extraDepth > camera.nearestDepth();
    return near ? pointAtDepth.apply(camera.targetDepth() + extraDepth) : start;
  }

  private void acceptPick(@Nullable PickedPoint found, @Nullable Vector3dc fallback) {
    SceneInfo info = engine.sceneInfo();
    FileCoordinates position = found == null ? null : found.position();
    if (position == null && fallback != null && info != null && isLoaded()) {
      position = FileCoordinates.of(info.scene().frame().toFile(fallback));
    }
    if (position == null) {
      reportMiss();
    } else if (inspecting) {
      picked = found;
    } else if (canClose() && vertices.get(0).equals(position)) {
      // The click that closes an outline may come before the earlier picks have been answered.
      finishing = true;
    } else if (vertices.isEmpty() || !vertices.get(vertices.size() - 1).equals(position)) {
      vertices.add(position);
    }
    if (finishing || (kind != null && vertices.size() == kind.maxVertices())) {
      finish();
    }
  }

  /** Whether a click on the first vertex would close an outline. */
  public boolean canClose() {
    return kind != null && kind.isClosed() && vertices.size() > 2;
  }

  private boolean isLoaded() {
    return engine.layers().stream().allMatch(layer -> !layer.visible() || layer.bounds() != null);
  }

  private void reportMiss() {
    session.showInfo(
        isLoaded()
            ? "There is no point there; click on the surface"
            : "Points can be picked once the files are read");
  }

  /** Finishes the annotation, once the picks of earlier clicks have been answered. */
  public void finish() {
    AnnotationKind drawn = kind;
    SceneInfo info = engine.sceneInfo();
    finishing = pendingPicks > 0 && drawn != null && vertices.size() < drawn.maxVertices();
    if (finishing || drawn == null || info == null) {
      return;
    }
    if (vertices.size() < drawn.minVertices()) {
      String points = StringUtils.pluralize(drawn.minVertices(), "point", "points");
      session.showInfo(
          "This " + drawn.jsonName() + " needs " + points + "; click more, or press Esc");
      return;
    }
    add(drawn, info);
  }

  /** Fits a plane to all visible points, with no outline. */
  public void fitPlaneToAllPoints() {
    SceneInfo info = engine.sceneInfo();
    if (info != null) {
      vertices.clear();
      add(AnnotationKind.PLANE, info);
    }
  }

  private void add(AnnotationKind drawn, SceneInfo info) {
    Annotation annotation = Annotation.of(drawn, vertices);
    WorkingFrame frame = info.scene().frame();
    if (drawn == AnnotationKind.SECTION) {
      Vector3d start = frame.toWorking(vertices.get(0).toArray());
      double length = start.distance(frame.toWorking(vertices.get(1).toArray()));
      double width = Math.max(SECTION_LENGTH_FRACTION * length, SECTION_SPACINGS * info.spacing());
      annotation = annotation.with(Annotation.WIDTH, RoundNumbers.roundBelow(width).doubleValue());
    } else if (drawn == AnnotationKind.PLANE
        && !info.scene().layers().stream().allMatch(Layer::hasStations)) {
      Camera camera = session.camera(info);
      double back = camera.perspective() ? 0 : -10 * info.bounds().size();
      Vector3d eye = camera.toWorking(new Vector3d(0, 0, back));
      annotation =
          annotation.with(Annotation.TOWARD, FileCoordinates.of(frame.toFile(eye)).toList());
    }
    cancel();
    textFocusRequested = drawn == AnnotationKind.NOTE;
    annotations.add(List.of(annotation));
  }

  /** Pins a note to the inspected point. */
  public void addNoteAtPickedPoint() {
    SceneInfo info = engine.sceneInfo();
    if (picked != null && info != null) {
      vertices.add(picked.position());
      add(AnnotationKind.NOTE, info);
    }
  }

  /** True once after a note is pinned, when its text field should take the keyboard focus. */
  public boolean takeTextFocusRequest() {
    boolean requested = textFocusRequested;
    textFocusRequested = false;
    return requested;
  }

  /** Removes the last vertex, and returns whether there was one. */
  public boolean removeLastVertex() {
    return !vertices.isEmpty() && vertices.remove(vertices.size() - 1) != null;
  }

  /** Moves a vertex of the selected annotation to the point at a logical pixel. */
  public void moveVertex(int vertex, double x, double y) {
    int index = annotations.selected();
    Annotation before = annotations.selection();
    Consumer<@Nullable PickedPoint> onPick =
        found -> {
          List<Annotation> all = annotations.all();
          if (found == null) {
            reportMiss();
          } else if (before != null && index < all.size() && before.equals(all.get(index))) {
            List<FileCoordinates> moved = new ArrayList<>(before.positions());
            moved.set(vertex, found.position());
            annotations.replace(index, before.withPositions(moved));
          }
        };
    engine.pick(x, y, false, onPick);
  }
}
