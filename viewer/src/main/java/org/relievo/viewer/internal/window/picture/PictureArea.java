package org.relievo.viewer.internal.window.picture;

import imgui.ImDrawList;
import imgui.ImGui;
import java.util.List;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.screen.Box;
import org.relievo.shaders.internal.screen.Screen;
import org.relievo.viewer.internal.live.Frame;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Agenda;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.platform.Event;
import org.relievo.viewer.internal.window.platform.Gui;
import org.relievo.viewer.internal.window.state.Session;

/** The part of the window that shows the picture, pixel for pixel. */
public final class PictureArea {
  /** A window that is being resized draws drafts until it has kept still this long. */
  private static final double RESIZE_SECONDS = 0.15;

  private final Session session;
  private final Agenda agenda;
  private final Divider divider;
  private final List<Tool> tools;
  private final PictureInput input;
  private final Flight flight;
  private Box area = new Box(0, 0, 0, 0);
  private double scale = 1;
  private double resizingUntil = Double.NEGATIVE_INFINITY;
  private boolean cursorInWindow;

  public PictureArea(Session session, Agenda agenda) {
    this.session = session;
    this.agenda = agenda;
    Steering steering = new Steering(session);
    divider = new Divider(session);
    tools = List.of(new Marker(session), divider);
    input = new PictureInput(steering, tools);
    flight = new Flight(steering);
  }

  /** Gives the area its place, and the settings its size: the least that covers it. */
  public void place(Box box, double newScale) {
    if (box.equals(area) && newScale == scale) {
      return;
    }
    resizingUntil = area.width() == 0 ? resizingUntil : Agenda.now() + RESIZE_SECONDS;
    area = box;
    scale = newScale;
    session.resize(logical(box.width()), logical(box.height()), scale);
  }

  private int logical(int device) {
    return (int) Math.ceil(device / scale - 1e-9);
  }

  /** Takes an event of the mouse, or of a key that nothing else wanted. */
  public void handle(Event event) {
    if (event instanceof Event.Move move) {
      cursorInWindow = true;
      input.moveTo(new Vector2d(move.x() - area.x(), move.y() - area.y()).div(scale));
    } else if (event instanceof Event.Leave) {
      cursorInWindow = false;
    } else if (event instanceof Event.Button button && !button.down()) {
      input.release(button.button());
    } else if (event instanceof Event.Button button && cursor() != null) {
      input.press(button);
    } else if (event instanceof Event.Wheel wheel && cursor() != null) {
      input.wheel(wheel.steps());
    } else if (event instanceof Event.Key key) {
      flight.key(key);
    } else if (event instanceof Event.Blur) {
      flight.stop();
    }
  }

  /** Moves the camera as far as the mouse and the held keys have asked. */
  public void advance() {
    input.follow();
    flight.advance();
  }

  public boolean isDragging() {
    return input.isDragging();
  }

  /** Whether a gesture is under way. If it will end by itself, the loop is woken then. */
  public boolean isMoving() {
    double until = Math.max(resizingUntil, input.wheelUntil());
    boolean lingers = Agenda.now() < until;
    if (flight.isFlying()) {
      agenda.wakeAt(Agenda.now());
    } else if (lingers) {
      agenda.wakeAt(until);
    }
    return lingers || flight.isFlying() || input.isDragging();
  }

  /** The logical pixel under the cursor, or null if that is not over the picture. */
  public @Nullable Vector2dc cursor() {
    Vector2dc at = input.cursor();
    boolean inside =
        at.x() >= 0
            && at.y() >= 0
            && at.x() * scale < area.width()
            && at.y() * scale < area.height();
    return cursorInWindow && inside && !Gui.hasMouse() ? at : null;
  }

  /** The file coordinates of the point under the cursor, or null. */
  public double @Nullable [] placeUnderCursor() {
    Vector2dc at = cursor();
    return at == null || isMoving() ? null : session.stage().placeAt(at.x(), at.y());
  }

  /** Lays out the marks over a frame. */
  public void mark(Frame frame) {
    Probe.area("picture", area.x(), area.y(), area.width(), area.height());
    ImDrawList list = ImGui.getBackgroundDrawList();
    list.pushClipRect(area.x(), area.y(), area.right(), area.bottom());
    for (Tool tool : tools) {
      tool.draw(list, frame, area, cursor());
    }
    Vector3dc pivot = input.pivot();
    if (pivot != null) {
      markPivot(list, frame, pivot);
    }
    list.popClipRect();
  }

  private void markPivot(ImDrawList list, Frame frame, Vector3dc pivot) {
    Box whole = whole();
    Lens lens = frame.camera().lens(whole.width(), whole.height(), scale);
    Vector3d seen = frame.camera().toEye(pivot);
    float x = (float) (area.x() + lens.centreX() + seen.x * lens.pixelsPerUnit(seen.z));
    float y = (float) (area.y() + lens.centreY() + seen.y * lens.pixelsPerUnit(seen.z));
    list.addCircleFilled(x, y, Theme.px(9), Theme.fade(Theme.CANVAS, 0.55), 24);
    list.addCircle(x, y, Theme.px(7), Theme.TEXT, 24, (float) (1.5 * scale));
    list.addCircleFilled(x, y, Theme.px(2.5), Theme.ACCENT_BRIGHT, 12);
    Probe.area("pivot", x, y, 0, 0);
  }

  public void paint(Screen screen, Frame frame) {
    Texture plain = session.comparing() ? frame.plain() : null;
    int split = plain == null ? area.x() : divider.column(area);
    if (plain != null) {
      paint(screen, plain, new Box(area.x(), area.y(), split - area.x(), area.height()));
    }
    paint(screen, frame.picture(), new Box(split, area.y(), area.right() - split, area.height()));
  }

  private void paint(Screen screen, Texture picture, Box part) {
    if (session.settings().get(Table.BACKGROUND) == 0) {
      screen.showTransparent(picture, whole(), part, Theme.px(10));
    } else {
      screen.show(picture, whole(), part);
    }
  }

  /** At a fractional scale, the picture may be a pixel larger than the area. */
  private Box whole() {
    Size size = session.settings().get(Table.SIZE);
    return new Box(
        area.x(),
        area.y(),
        (int) Math.round(size.width() * scale),
        (int) Math.round(size.height() * scale));
  }
}
