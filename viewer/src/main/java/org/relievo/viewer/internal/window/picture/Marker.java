package org.relievo.viewer.internal.window.picture;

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
import org.relievo.shaders.internal.screen.Box;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.camera.Projector;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.live.Frame;
import org.relievo.viewer.internal.live.Picked;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.overlay.Tracing;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.state.Notebook;
import org.relievo.viewer.internal.window.state.Session;
import org.relievo.viewer.internal.window.state.Sketch;

/**
 * Draws annotations with the mouse: clicks for the tool in hand, and handles to drag vertices by.
 */
final class Marker implements Tool {
  /** In logical pixels. */
  private static final double GRIP = 9;

  private static final int FREE = -1;

  private final Session session;
  private final Notebook notebook;
  private final Sketch sketch;
  private @Nullable Projector logical;
  private int held = FREE;
  private Vector2dc gripped = new Vector2d();
  private Vector2dc dragged = new Vector2d();

  Marker(Session session) {
    this.session = session;
    notebook = session.notebook();
    sketch = session.sketch();
  }

  private @Nullable Vector3d working(Place place) {
    Facts facts = session.stage().facts();
    return facts == null ? null : facts.scene().frame().toWorking(place.array());
  }

  /** The nearest of some places that is within grip of a logical pixel, or {@link #FREE}. */
  private int vertexAt(List<Place> places, Vector2dc pixel) {
    int nearest = FREE;
    double least = GRIP;
    for (int i = 0; i < places.size(); i++) {
      Vector3d at = working(places.get(i));
      double[] seen = logical == null || at == null ? null : logical.place(at);
      if (seen != null && pixel.distance(seen[0], seen[1]) < least) {
        least = pixel.distance(seen[0], seen[1]);
        nearest = i;
      }
    }
    return nearest;
  }

  private List<Place> handles() {
    Annotation selection = notebook.selection();
    return selection == null || !selection.isVisible() ? List.of() : selection.places();
  }

  @Override
  public boolean press(Vector2dc place) {
    held = vertexAt(handles(), place);
    gripped = place;
    dragged = place;
    return held != FREE;
  }

  @Override
  public void drag(Vector2dc place) {
    dragged = place;
  }

  @Override
  public void release() {
    if (held != FREE && held < handles().size() && dragged.distance(gripped) > PictureInput.SLIP) {
      sketch.move(held, dragged.x(), dragged.y());
    }
    held = FREE;
  }

  @Override
  public void click(Vector2dc place) {
    Mark kind = sketch.kind();
    if (kind != null
        && kind.isClosed()
        && sketch.places().size() > 2
        && vertexAt(sketch.places(), place) == 0) {
      sketch.finish();
    } else if (sketch.isActive()) {
      sketch.click(place.x(), place.y());
    } else {
      List<Annotation> all = notebook.all();
      IntStream.range(0, all.size())
          .filter(i -> all.get(i).isVisible() && vertexAt(all.get(i).places(), place) != FREE)
          .forEach(notebook::select);
    }
  }

  @Override
  public boolean doubleClick() {
    if (sketch.kind() == null) {
      return false;
    }
    sketch.finish();
    return true;
  }

  @Override
  public void draw(ImDrawList list, Frame frame, Box area, @Nullable Vector2dc cursor) {
    Size size = session.settings().get(Table.SIZE);
    logical = new Projector(frame.camera(), frame.camera().lens(size.width(), size.height(), 1));
    Pen pen = new Pen(list, logical, area, session.settings().get(Table.SCALE));
    Place snapped = cursor != null && (sketch.isActive() || held != FREE) ? snapped(cursor) : null;
    Annotation selection = notebook.selection();
    Mark kind = sketch.kind();
    if (kind != null) {
      List<Place> places = new ArrayList<>(sketch.places());
      Stream.ofNullable(snapped).forEach(places::add);
      outline(pen, kind, places, snapped != null);
    } else if (selection != null && held != FREE && held < handles().size() && snapped != null) {
      List<Place> places = new ArrayList<>(handles());
      places.set(held, snapped);
      outline(pen, selection.kind(), places, false);
    }
    for (int i = 0; i < handles().size(); i++) {
      pen.handle(working(handles().get(i)), "vertex " + i);
    }
    if (cursor != null && vertexAt(handles(), cursor) != FREE) {
      ImGui.setMouseCursor(ImGuiMouseCursor.Hand);
    }
    Picked picked = sketch.picked();
    pen.sight(picked == null ? null : working(picked.place()), Theme.ACCENT_BRIGHT, "picked");
    pen.sight(snapped == null ? null : working(snapped), Theme.TEXT, "snapped");
    pen.sight(sketch.pointed(), Theme.rgb(Tracing.colorOf(Mark.SECTION)), "pointed");
  }

  private @Nullable Place snapped(Vector2dc cursor) {
    double[] file = session.stage().placeAt(cursor.x(), cursor.y());
    return file == null ? null : Place.of(file);
  }

  /** What is being drawn or dragged, which is no part of the picture yet. */
  private void outline(Pen pen, Mark kind, List<Place> places, boolean endsAtCursor) {
    Facts facts = session.stage().facts();
    if (facts == null || places.isEmpty()) {
      return;
    }
    WorkingFrame frame = facts.scene().frame();
    List<Vector3d> corners = places.stream().map(at -> frame.toWorking(at.array())).toList();
    pen.path(corners, kind.isClosed(), Theme.rgb(Tracing.colorOf(kind)));
    if (endsAtCursor
        && kind != Mark.SECTION
        && places.size() >= kind.leastPlaces()
        && places.size() <= kind.mostPlaces()) {
      Finding finding = Measurer.atOnce(Annotation.of(kind, places), frame);
      pen.tag(corners.get(corners.size() - 1), finding.trouble() == null ? finding.caption() : "");
    }
  }
}
