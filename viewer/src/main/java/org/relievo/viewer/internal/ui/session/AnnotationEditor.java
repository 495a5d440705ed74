package org.relievo.viewer.internal.ui.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationKind;
import org.relievo.viewer.internal.annotation.FilePosition;
import org.relievo.viewer.internal.interactive.PickedPoint;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.scene.WorkingFrame;

/**
 * The tool in hand, and the annotation that it has half drawn. Every vertex is an original point.
 */
public final class AnnotationEditor {
  /**
   * A new section is this many point spacings wide, or this share of its length if that is more.
   */
  private static final double SECTION_SPACINGS = 5;

  private static final double SECTION_LENGTH_FRACTION = 1 / 300.0;

  private final Session session;
  private final AnnotationStore annotations;
  private final List<FilePosition> vertices = new ArrayList<>();
  private @Nullable AnnotationKind kind;
  private boolean inspecting;
  private @Nullable PickedPoint picked;
  private @Nullable Vector3dc profileCursor;
  private boolean finishing;
  private boolean textFocusRequested;
  private int pendingPicks;
  private int generation;

  AnnotationEditor(Session session, AnnotationStore annotationStore) {
    this.session = session;
    this.annotations = annotationStore;
  }

  /** What is being drawn, or null. */
  public @Nullable AnnotationKind kind() {
    return kind;
  }

  public boolean isInspecting() {
    return inspecting;
  }

  public boolean isActive() {
    return inspecting || kind != null;
  }

  public List<FilePosition> vertices() {
    return Collections.unmodifiableList(vertices);
  }

  /** The point that was last inspected, or null. */
  public @Nullable PickedPoint picked() {
    return picked;
  }

  /** The place of the working frame that the profile's cursor is on, or null. */
  public @Nullable Vector3dc profileCursor() {
    return profileCursor;
  }

  public void setProfileCursor(@Nullable Vector3dc working) {
    profileCursor = working;
  }

  /** Takes up a tool, or puts it down if it is in hand. Null is the tool that inspects points. */
  public void toggle(@Nullable AnnotationKind tool) {
    boolean held = tool == null ? inspecting : tool == kind;
    cancel();
    if (!held) {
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
    int asked = generation;
    Vector3d beside = kind == AnnotationKind.SECTION ? positionBesideData(x, y) : null;
    pendingPicks++;
    session
        .stage()
        .pick(
            x,
            y,
            inspecting,
            found -> {
              if (asked == generation) {
                pendingPicks--;
                acceptPick(found, beside);
              }
            });
  }

  /**
   * A section may start and end beside the data, level with its last place or with the camera's
   * target.
   */
  private @Nullable Vector3d positionBesideData(double x, double y) {
    SceneInfo info = session.stage().facts();
    if (info == null) {
      return null;
    }
    Camera camera = cameraOf(info);
    PictureSize size = session.settings().get(Options.SIZE);
    Viewport viewport = camera.lens(size.width(), size.height(), 1);
    DoubleFunction<Vector3d> along =
        depth ->
            camera.toWorking(
                new Vector3d(
                    (x - viewport.centerX()) / viewport.pixelsPerUnit(depth),
                    (y - viewport.centerY()) / viewport.pixelsPerUnit(depth),
                    depth));
    Vector3d start = along.apply(camera.targetDepth());
    double level =
        vertices.isEmpty()
            ? camera.toWorking(new Vector3d(0, 0, camera.targetDepth())).z
            : info.scene().frame().toWorking(vertices.get(vertices.size() - 1).array()).z;
    double further = (level - start.z) / (along.apply(camera.targetDepth() + 1).z - start.z);
    boolean near =
        Math.abs(further) < 2 * info.bounds().size()
            && camera.targetDepth() + further > camera.nearestDepth();
    return near ? along.apply(camera.targetDepth() + further) : start;
  }

  private Camera cameraOf(SceneInfo info) {
    return CameraFit.fit(info.bounds(), session.settings(), info.scene().frame());
  }

  private void acceptPick(@Nullable PickedPoint found, @Nullable Vector3dc beside) {
    SceneInfo info = session.stage().facts();
    FilePosition place = found == null ? null : found.place();
    if (place == null && beside != null && info != null && isLoaded()) {
      place = FilePosition.of(info.scene().frame().toFile(beside));
    }
    if (place == null) {
      reportMiss();
    } else if (inspecting) {
      picked = found;
    } else if (vertices.isEmpty() || !vertices.get(vertices.size() - 1).equals(place)) {
      vertices.add(place);
    }
    if (finishing || (kind != null && vertices.size() == kind.mostPlaces())) {
      finish();
    }
  }

  private boolean isLoaded() {
    return session.stage().layers().stream()
        .allMatch(layer -> !layer.visible() || layer.box() != null);
  }

  private void reportMiss() {
    session.showInfo(
        isLoaded()
            ? "No point is there; click on the surface"
            : "Points can be picked once the files are read");
  }

  /** Ends the annotation, once the clicks before have been answered. */
  public void finish() {
    AnnotationKind drawn = kind;
    SceneInfo info = session.stage().facts();
    finishing = pendingPicks > 0 && drawn != null && vertices.size() < drawn.mostPlaces();
    if (finishing || drawn == null || info == null) {
      return;
    }
    if (vertices.size() < drawn.leastPlaces()) {
      session.showInfo(
          "This "
              + drawn.word()
              + " needs "
              + StringUtils.pluralize(drawn.leastPlaces(), "point", "points")
              + "; click more, or press Esc");
      return;
    }
    add(drawn, info);
  }

  /** Fits a plane to all that is shown, with no outline. */
  public void fitAll() {
    SceneInfo info = session.stage().facts();
    if (info != null) {
      vertices.clear();
      add(AnnotationKind.PLANE, info);
    }
  }

  private void add(AnnotationKind drawn, SceneInfo info) {
    Annotation annotation = Annotation.of(drawn, vertices);
    WorkingFrame frame = info.scene().frame();
    if (drawn == AnnotationKind.SECTION) {
      double length =
          frame
              .toWorking(vertices.get(0).array())
              .distance(frame.toWorking(vertices.get(1).array()));
      double width = Math.max(SECTION_LENGTH_FRACTION * length, SECTION_SPACINGS * info.spacing());
      annotation = annotation.with(Annotation.WIDTH, RoundNumbers.roundBelow(width).doubleValue());
    } else if (drawn == AnnotationKind.PLANE) {
      Camera camera = cameraOf(info);
      double back = camera.perspective() ? 0 : -10 * info.bounds().size();
      annotation =
          annotation.with(
              Annotation.TOWARD,
              FilePosition.of(frame.toFile(camera.toWorking(new Vector3d(0, 0, back)))).list());
    }
    cancel();
    textFocusRequested = drawn == AnnotationKind.NOTE;
    annotations.add(List.of(annotation));
  }

  /** Pins a note to the inspected point. */
  public void pinPicked() {
    SceneInfo info = session.stage().facts();
    if (picked != null && info != null) {
      vertices.add(picked.place());
      add(AnnotationKind.NOTE, info);
    }
  }

  /** True once after a note is pinned, whose text field should then take the keyboard. */
  public boolean takeTextFocusRequest() {
    boolean wanted = textFocusRequested;
    textFocusRequested = false;
    return wanted;
  }

  /** Takes back the last vertex, and says whether there was one. */
  public boolean removeLastVertex() {
    return !vertices.isEmpty() && vertices.remove(vertices.size() - 1) != null;
  }

  /** Moves a vertex of the selected annotation to the point at a logical pixel. */
  public void moveVertex(int vertex, double x, double y) {
    int index = annotations.selected();
    Annotation before = annotations.selection();
    session
        .stage()
        .pick(
            x,
            y,
            false,
            found -> {
              if (found == null) {
                reportMiss();
              } else if (before != null
                  && index < annotations.all().size()
                  && before.equals(annotations.all().get(index))) {
                List<FilePosition> moved = new ArrayList<>(before.places());
                moved.set(vertex, found.place());
                annotations.replace(index, before.withPlaces(moved));
              }
            });
  }
}
