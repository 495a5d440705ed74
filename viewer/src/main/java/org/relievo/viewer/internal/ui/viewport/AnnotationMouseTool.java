package org.relievo.viewer.internal.ui.viewport;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiMouseCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.PickedPoint;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.ScreenProjector;
import org.relievo.viewer.internal.render.overlay.AnnotationStrokes;
import org.relievo.viewer.internal.ui.session.AnnotationEditor;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;

/** Edits annotations with the mouse: clicks add vertices, and handles drag them. */
final class AnnotationMouseTool implements MouseTool {
  /** In logical pixels. */
  private static final double GRAB_DISTANCE = 9;

  private static final int NO_VERTEX = -1;

  private final Session session;
  private final AnnotationStore annotations;
  private final AnnotationEditor editor;
  private @Nullable ScreenProjector projector;
  private int draggedVertex = NO_VERTEX;
  private Vector2dc dragStart = new Vector2d();
  private Vector2dc dragEnd = new Vector2d();

  AnnotationMouseTool(Session session) {
    this.session = session;
    annotations = session.annotations();
    editor = session.editor();
  }

  private @Nullable Vector3d toWorking(FileCoordinates position) {
    SceneInfo info = session.engine().sceneInfo();
    return info == null ? null : info.scene().frame().toWorking(position.toArray());
  }

  /** Returns the nearest vertex within grabbing distance of a pixel, or {@link #NO_VERTEX}. */
  private int vertexAt(List<FileCoordinates> vertices, Vector2dc pixel) {
    int nearest = NO_VERTEX;
    double nearestDistance = GRAB_DISTANCE;
    for (int i = 0; i < vertices.size(); i++) {
      Vector3d at = toWorking(vertices.get(i));
      double[] projected = projector == null || at == null ? null : projector.project(at);
      if (projected != null && pixel.distance(projected[0], projected[1]) < nearestDistance) {
        nearestDistance = pixel.distance(projected[0], projected[1]);
        nearest = i;
      }
    }
    return nearest;
  }

  private List<FileCoordinates> handles() {
    Annotation selection = annotations.selection();
    return selection == null || !selection.isVisible() ? List.of() : selection.positions();
  }

  private boolean isDraggingHandle() {
    return draggedVertex != NO_VERTEX && draggedVertex < handles().size();
  }

  @Override
  public boolean press(Vector2dc pixel) {
    draggedVertex = vertexAt(handles(), pixel);
    dragStart = pixel;
    dragEnd = pixel;
    return draggedVertex != NO_VERTEX;
  }

  @Override
  public void drag(Vector2dc pixel) {
    dragEnd = pixel;
  }

  @Override
  public void release() {
    if (isDraggingHandle() && dragEnd.distance(dragStart) > MouseControls.CLICK_TOLERANCE) {
      editor.moveVertex(draggedVertex, dragEnd.x(), dragEnd.y());
    }
    draggedVertex = NO_VERTEX;
  }

  @Override
  public void click(Vector2dc pixel) {
    if (editor.canClose() && vertexAt(editor.vertices(), pixel) == 0) {
      editor.finish();
    } else if (editor.isActive()) {
      editor.click(pixel.x(), pixel.y());
    } else {
      List<Annotation> all = annotations.all();
      IntStream.range(0, all.size())
          .filter(
              i -> all.get(i).isVisible() && vertexAt(all.get(i).positions(), pixel) != NO_VERTEX)
          .forEach(annotations::select);
    }
  }

  @Override
  public boolean doubleClick() {
    if (editor.kind() == null) {
      return false;
    }
    editor.finish();
    return true;
  }

  @Override
  public void draw(
      ImDrawList list, RenderedFrame frame, ScreenRect area, @Nullable Vector2dc cursor) {
    PictureSize size = session.settings().get(Options.SIZE);
    Camera camera = frame.camera();
    projector = new ScreenProjector(camera, camera.viewport(size.width(), size.height(), 1));
    MarkerPainter painter =
        new MarkerPainter(list, projector, area, session.settings().get(Options.SCALE));
    boolean snaps = editor.isActive() || draggedVertex != NO_VERTEX;
    FileCoordinates snapped = cursor != null && snaps ? snapped(cursor) : null;
    Annotation selection = annotations.selection();
    AnnotationKind kind = editor.kind();
    if (kind != null) {
      List<FileCoordinates> vertices = new ArrayList<>(editor.vertices());
      Stream.ofNullable(snapped).forEach(vertices::add);
      drawOutline(painter, kind, vertices, snapped != null);
    } else if (selection != null && isDraggingHandle() && snapped != null) {
      List<FileCoordinates> vertices = new ArrayList<>(handles());
      vertices.set(draggedVertex, snapped);
      drawOutline(painter, selection.kind(), vertices, false);
    }
    for (int i = 0; i < handles().size(); i++) {
      painter.handle(toWorking(handles().get(i)), "vertex " + i);
    }
    if (cursor != null && vertexAt(handles(), cursor) != NO_VERTEX) {
      ImGui.setMouseCursor(ImGuiMouseCursor.Hand);
    }
    PickedPoint picked = editor.picked();
    painter.crosshair(
        picked == null ? null : toWorking(picked.position()), Theme.ACCENT_BRIGHT, "picked");
    painter.crosshair(snapped == null ? null : toWorking(snapped), Theme.TEXT, "snapped");
    int sectionColor = Theme.rgb(AnnotationStrokes.colorOf(AnnotationKind.SECTION));
    painter.crosshair(editor.profileCursor(), sectionColor, "profile cursor");
  }

  private @Nullable FileCoordinates snapped(Vector2dc cursor) {
    double[] file = session.engine().pointPositionAt(cursor.x(), cursor.y());
    return file == null ? null : FileCoordinates.of(file);
  }

  /** Draws the shape that is being edited, which is not yet part of the rendered picture. */
  private void drawOutline(
      MarkerPainter painter,
      AnnotationKind kind,
      List<FileCoordinates> vertices,
      boolean endsAtCursor) {
    SceneInfo info = session.engine().sceneInfo();
    if (info == null || vertices.isEmpty()) {
      return;
    }
    WorkingFrame frame = info.scene().frame();
    List<Vector3d> corners = vertices.stream().map(at -> frame.toWorking(at.toArray())).toList();
    painter.path(corners, kind.isClosed(), Theme.rgb(AnnotationStrokes.colorOf(kind)));
    if (endsAtCursor
        && kind != AnnotationKind.SECTION
        && vertices.size() >= kind.minVertices()
        && vertices.size() <= kind.maxVertices()) {
      Measurement measurement = Measurer.fromVertices(Annotation.of(kind, vertices), frame);
      String caption = measurement.error() == null ? measurement.caption() : "";
      painter.label(corners.get(corners.size() - 1), caption);
    }
  }
}
