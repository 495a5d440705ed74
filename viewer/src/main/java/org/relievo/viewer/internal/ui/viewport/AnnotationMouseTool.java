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
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationKind;
import org.relievo.viewer.internal.annotation.FilePosition;
import org.relievo.viewer.internal.interactive.PickedPoint;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.render.camera.ScreenProjector;
import org.relievo.viewer.internal.render.overlay.AnnotationStrokes;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.ui.session.AnnotationEditor;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;

/**
 * Draws annotations with the mouse: clicks for the tool in hand, and handles to drag vertices by.
 */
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

  private @Nullable Vector3d toWorking(FilePosition place) {
    SceneInfo info = session.stage().facts();
    return info == null ? null : info.scene().frame().toWorking(place.array());
  }

  /** The nearest of some places that is within grip of a logical pixel, or {@link #NO_VERTEX}. */
  private int vertexAt(List<FilePosition> places, Vector2dc pixel) {
    int nearest = NO_VERTEX;
    double least = GRAB_DISTANCE;
    for (int i = 0; i < places.size(); i++) {
      Vector3d at = toWorking(places.get(i));
      double[] seen = projector == null || at == null ? null : projector.place(at);
      if (seen != null && pixel.distance(seen[0], seen[1]) < least) {
        least = pixel.distance(seen[0], seen[1]);
        nearest = i;
      }
    }
    return nearest;
  }

  private List<FilePosition> handles() {
    Annotation selection = annotations.selection();
    return selection == null || !selection.isVisible() ? List.of() : selection.places();
  }

  @Override
  public boolean press(Vector2dc place) {
    draggedVertex = vertexAt(handles(), place);
    dragStart = place;
    dragEnd = place;
    return draggedVertex != NO_VERTEX;
  }

  @Override
  public void drag(Vector2dc place) {
    dragEnd = place;
  }

  @Override
  public void release() {
    if (draggedVertex != NO_VERTEX
        && draggedVertex < handles().size()
        && dragEnd.distance(dragStart) > MouseControls.CLICK_TOLERANCE) {
      editor.moveVertex(draggedVertex, dragEnd.x(), dragEnd.y());
    }
    draggedVertex = NO_VERTEX;
  }

  @Override
  public void click(Vector2dc place) {
    AnnotationKind kind = editor.kind();
    if (kind != null
        && kind.isClosed()
        && editor.vertices().size() > 2
        && vertexAt(editor.vertices(), place) == 0) {
      editor.finish();
    } else if (editor.isActive()) {
      editor.click(place.x(), place.y());
    } else {
      List<Annotation> all = annotations.all();
      IntStream.range(0, all.size())
          .filter(i -> all.get(i).isVisible() && vertexAt(all.get(i).places(), place) != NO_VERTEX)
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
    projector =
        new ScreenProjector(frame.camera(), frame.camera().lens(size.width(), size.height(), 1));
    MarkerPainter markerPainter =
        new MarkerPainter(list, projector, area, session.settings().get(Options.SCALE));
    FilePosition snapped =
        cursor != null && (editor.isActive() || draggedVertex != NO_VERTEX)
            ? snapped(cursor)
            : null;
    Annotation selection = annotations.selection();
    AnnotationKind kind = editor.kind();
    if (kind != null) {
      List<FilePosition> places = new ArrayList<>(editor.vertices());
      Stream.ofNullable(snapped).forEach(places::add);
      drawOutline(markerPainter, kind, places, snapped != null);
    } else if (selection != null
        && draggedVertex != NO_VERTEX
        && draggedVertex < handles().size()
        && snapped != null) {
      List<FilePosition> places = new ArrayList<>(handles());
      places.set(draggedVertex, snapped);
      drawOutline(markerPainter, selection.kind(), places, false);
    }
    for (int i = 0; i < handles().size(); i++) {
      markerPainter.handle(toWorking(handles().get(i)), "vertex " + i);
    }
    if (cursor != null && vertexAt(handles(), cursor) != NO_VERTEX) {
      ImGui.setMouseCursor(ImGuiMouseCursor.Hand);
    }
    PickedPoint picked = editor.picked();
    markerPainter.crosshair(
        picked == null ? null : toWorking(picked.place()), Theme.ACCENT_BRIGHT, "picked");
    markerPainter.crosshair(snapped == null ? null : toWorking(snapped), Theme.TEXT, "snapped");
    markerPainter.crosshair(
        editor.profileCursor(),
        Theme.rgb(AnnotationStrokes.colorOf(AnnotationKind.SECTION)),
        "pointed");
  }

  private @Nullable FilePosition snapped(Vector2dc cursor) {
    double[] file = session.stage().placeAt(cursor.x(), cursor.y());
    return file == null ? null : FilePosition.of(file);
  }

  /** What is being drawn or dragged, which is no part of the picture yet. */
  private void drawOutline(
      MarkerPainter markerPainter,
      AnnotationKind kind,
      List<FilePosition> places,
      boolean endsAtCursor) {
    SceneInfo info = session.stage().facts();
    if (info == null || places.isEmpty()) {
      return;
    }
    WorkingFrame frame = info.scene().frame();
    List<Vector3d> corners = places.stream().map(at -> frame.toWorking(at.array())).toList();
    markerPainter.path(corners, kind.isClosed(), Theme.rgb(AnnotationStrokes.colorOf(kind)));
    if (endsAtCursor
        && kind != AnnotationKind.SECTION
        && places.size() >= kind.leastPlaces()
        && places.size() <= kind.mostPlaces()) {
      Measurement measurement = Measurer.atOnce(Annotation.of(kind, places), frame);
      markerPainter.label(
          corners.get(corners.size() - 1),
          measurement.trouble() == null ? measurement.caption() : "");
    }
  }
}
