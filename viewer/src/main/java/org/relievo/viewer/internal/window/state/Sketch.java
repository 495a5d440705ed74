package org.relievo.viewer.internal.window.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.text.Words;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.live.Picked;
import org.relievo.viewer.internal.overlay.Numbers;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;

/**
 * The tool in hand, and the annotation that it has half drawn. Every vertex is an original point.
 */
public final class Sketch {
  /**
   * A new section is this many point spacings wide, or this share of its length if that is more.
   */
  private static final double SECTION_SPACINGS = 5;

  private static final double SECTION_SHARE = 1 / 300.0;

  private final Session session;
  private final Notebook notebook;
  private final List<Place> places = new ArrayList<>();
  private @Nullable Mark kind;
  private boolean inspecting;
  private @Nullable Picked picked;
  private @Nullable Vector3dc pointed;
  private boolean finishing;
  private boolean wantsText;
  private int waiting;
  private int turn;

  Sketch(Session session, Notebook notebook) {
    this.session = session;
    this.notebook = notebook;
  }

  /** What is being drawn, or null. */
  public @Nullable Mark kind() {
    return kind;
  }

  public boolean isInspecting() {
    return inspecting;
  }

  public boolean isActive() {
    return inspecting || kind != null;
  }

  public List<Place> places() {
    return Collections.unmodifiableList(places);
  }

  /** The point that was last inspected, or null. */
  public @Nullable Picked picked() {
    return picked;
  }

  /** The place of the working frame that the profile's cursor is on, or null. */
  public @Nullable Vector3dc pointed() {
    return pointed;
  }

  public void point(@Nullable Vector3dc working) {
    pointed = working;
  }

  /** Takes up a tool, or puts it down if it is in hand. Null is the tool that inspects points. */
  public void toggle(@Nullable Mark tool) {
    boolean held = tool == null ? inspecting : tool == kind;
    putDown();
    if (!held) {
      kind = tool;
      inspecting = tool == null;
      notebook.select(Notebook.NONE);
    }
  }

  public void putDown() {
    turn++;
    waiting = 0;
    places.clear();
    kind = null;
    inspecting = false;
    picked = null;
    finishing = false;
  }

  /** Uses the tool on a logical pixel. */
  public void click(double x, double y) {
    int asked = turn;
    Vector3d beside = kind == Mark.SECTION ? levelWith(x, y) : null;
    waiting++;
    session
        .stage()
        .pick(
            x,
            y,
            inspecting,
            found -> {
              if (asked == turn) {
                waiting--;
                take(found, beside);
              }
            });
  }

  /**
   * A section may start and end beside the data, level with its last place or with the camera's
   * target.
   */
  private @Nullable Vector3d levelWith(double x, double y) {
    Facts facts = session.stage().facts();
    if (facts == null) {
      return null;
    }
    Camera camera = cameraOf(facts);
    Size size = session.settings().get(Table.SIZE);
    Lens lens = camera.lens(size.width(), size.height(), 1);
    DoubleFunction<Vector3d> along =
        depth ->
            camera.toWorking(
                new Vector3d(
                    (x - lens.centreX()) / lens.pixelsPerUnit(depth),
                    (y - lens.centreY()) / lens.pixelsPerUnit(depth),
                    depth));
    Vector3d start = along.apply(camera.targetDepth());
    double level =
        places.isEmpty()
            ? camera.toWorking(new Vector3d(0, 0, camera.targetDepth())).z
            : facts.scene().frame().toWorking(places.get(places.size() - 1).array()).z;
    double further = (level - start.z) / (along.apply(camera.targetDepth() + 1).z - start.z);
    boolean near =
        Math.abs(further) < 2 * facts.subject().size()
            && camera.targetDepth() + further > camera.nearestDepth();
    return near ? along.apply(camera.targetDepth() + further) : start;
  }

  private Camera cameraOf(Facts facts) {
    return CameraFit.fit(facts.subject(), session.settings(), facts.scene().frame());
  }

  private void take(@Nullable Picked found, @Nullable Vector3dc beside) {
    Facts facts = session.stage().facts();
    Place place = found == null ? null : found.place();
    if (place == null && beside != null && facts != null && isLoaded()) {
      place = Place.of(facts.scene().frame().toFile(beside));
    }
    if (place == null) {
      sayMissed();
    } else if (inspecting) {
      picked = found;
    } else if (places.isEmpty() || !places.get(places.size() - 1).equals(place)) {
      places.add(place);
    }
    if (finishing || (kind != null && places.size() == kind.mostPlaces())) {
      finish();
    }
  }

  private boolean isLoaded() {
    return session.stage().layers().stream()
        .allMatch(layer -> !layer.visible() || layer.box() != null);
  }

  private void sayMissed() {
    session.tell(
        isLoaded()
            ? "No point is there; click on the surface"
            : "Points can be picked once the files are read");
  }

  /** Ends the annotation, once the clicks before have been answered. */
  public void finish() {
    Mark drawn = kind;
    Facts facts = session.stage().facts();
    finishing = waiting > 0 && drawn != null && places.size() < drawn.mostPlaces();
    if (finishing || drawn == null || facts == null) {
      return;
    }
    if (places.size() < drawn.leastPlaces()) {
      session.tell(
          "This "
              + drawn.word()
              + " needs "
              + Words.count(drawn.leastPlaces(), "point", "points")
              + "; click more, or press Esc");
      return;
    }
    add(drawn, facts);
  }

  /** Fits a plane to all that is shown, with no outline. */
  public void fitAll() {
    Facts facts = session.stage().facts();
    if (facts != null) {
      places.clear();
      add(Mark.PLANE, facts);
    }
  }

  private void add(Mark drawn, Facts facts) {
    Annotation annotation = Annotation.of(drawn, places);
    WorkingFrame frame = facts.scene().frame();
    if (drawn == Mark.SECTION) {
      double length =
          frame.toWorking(places.get(0).array()).distance(frame.toWorking(places.get(1).array()));
      double width = Math.max(SECTION_SHARE * length, SECTION_SPACINGS * facts.spacing());
      annotation = annotation.with(Annotation.WIDTH, Numbers.roundBelow(width).doubleValue());
    } else if (drawn == Mark.PLANE) {
      Camera camera = cameraOf(facts);
      double back = camera.perspective() ? 0 : -10 * facts.subject().size();
      annotation =
          annotation.with(
              Annotation.TOWARD,
              Place.of(frame.toFile(camera.toWorking(new Vector3d(0, 0, back)))).list());
    }
    putDown();
    wantsText = drawn == Mark.NOTE;
    notebook.add(List.of(annotation));
  }

  /** Pins a note to the inspected point. */
  public void pinPicked() {
    Facts facts = session.stage().facts();
    if (picked != null && facts != null) {
      places.add(picked.place());
      add(Mark.NOTE, facts);
    }
  }

  /** True once after a note is pinned, whose text field should then take the keyboard. */
  public boolean takeWishForText() {
    boolean wanted = wantsText;
    wantsText = false;
    return wanted;
  }

  /** Takes back the last vertex, and says whether there was one. */
  public boolean takeBack() {
    return !places.isEmpty() && places.remove(places.size() - 1) != null;
  }

  /** Moves a vertex of the selected annotation to the point at a logical pixel. */
  public void move(int vertex, double x, double y) {
    int index = notebook.selected();
    Annotation before = notebook.selection();
    session
        .stage()
        .pick(
            x,
            y,
            false,
            found -> {
              if (found == null) {
                sayMissed();
              } else if (before != null
                  && index < notebook.all().size()
                  && before.equals(notebook.all().get(index))) {
                List<Place> moved = new ArrayList<>(before.places());
                moved.set(vertex, found.place());
                notebook.replace(index, before.withPlaces(moved));
              }
            });
  }
}
