package org.relievo.viewer.internal.ui.viewport;

import imgui.ImDrawList;
import imgui.ImGui;
import java.util.List;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.shaders.internal.screen.WindowSurface;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.ui.platform.ImGuiBackend;
import org.relievo.viewer.internal.ui.platform.InputEvent;
import org.relievo.viewer.internal.ui.platform.InputEvent.MouseButton;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** The part of the window that shows the picture, pixel for pixel. */
public final class PictureArea {
  /** During a resize, previews are drawn until the size has been stable for this long. */
  private static final double RESIZE_SECONDS = 0.15;

  private final Session session;
  private final UiTaskQueue tasks;
  private final CompareDivider divider;
  private final List<MouseTool> tools;
  private final MouseControls input;
  private final FlyControls flyControls;
  private ScreenRect area = new ScreenRect(0, 0, 0, 0);
  private double scale = 1;
  private double resizingUntil = Double.NEGATIVE_INFINITY;
  private boolean cursorInWindow;

  public PictureArea(Session session, UiTaskQueue tasks) {
    this.session = session;
    this.tasks = tasks;

    divider = new CompareDivider(session);
    // Stations come first, or the click that ends a measurement would reach them too.
    tools = List.of(new StationMouseTool(session), new AnnotationMouseTool(session), divider);
    input = new MouseControls(session, tools);
    flyControls = new FlyControls(session);
  }

  /** Positions the area, and sets the picture to the smallest logical size that covers it. */
  public void setBounds(ScreenRect newArea, double newScale) {
    if (newArea.equals(area) && newScale == scale) {
      return;
    }
    resizingUntil = area.width() == 0 ? resizingUntil : UiTaskQueue.now() + RESIZE_SECONDS;
    area = newArea;
    scale = newScale;
    session.resize(logical(newArea.width()), logical(newArea.height()), scale);
  }

  private int logical(int device) {
    return (int) Math.ceil(device / scale - 1e-9);
  }

  /** Handles a mouse event, or a key that nothing else consumed. */
  public void handle(InputEvent event) {
    if (event instanceof InputEvent.MouseMove move) {
      cursorInWindow = true;
      input.moveTo(new Vector2d(move.x() - area.x(), move.y() - area.y()).div(scale));
    } else if (event instanceof InputEvent.MouseLeave) {
      cursorInWindow = false;
    } else if (event instanceof MouseButton button && !button.down()) {
      input.release(button.button());
    } else if (event instanceof MouseButton button && cursor() != null) {
      input.press(button);
    } else if (event instanceof InputEvent.MouseWheel wheel && cursor() != null) {
      input.wheel(wheel.steps());
    } else if (event instanceof InputEvent.KeyEvent key) {
      flyControls.key(key);
    } else if (event instanceof InputEvent.FocusLost) {
      flyControls.stop();
    }
  }

  /** Applies the mouse drag and the held keys to the camera. */
  public void advance() {
    input.applyDrag();
    flyControls.advance();
    session.walker().advance(UiTaskQueue.now());
  }

  /** Starts to walk under the cursor, or else at the picture's centre; or stops walking. */
  public void toggleWalking() {
    PictureSize size = session.settings().get(Options.SIZE);
    Vector2dc pixel = cursor();
    if (session.walker().isWalking()) {
      session.walker().stop();
    } else if (pixel != null && session.engine().surfaceAt(pixel.x(), pixel.y()) != null) {
      session.walker().startAt(pixel.x(), pixel.y());
    } else {
      session.walker().startAt(size.width() / 2.0, size.height() / 2.0);
    }
  }

  public boolean isDragging() {
    return input.isDragging();
  }

  /** Whether a gesture is in progress. If a timer will end it, this schedules a wake-up. */
  public boolean isMoving() {
    double until = Math.max(resizingUntil, input.wheelUntil());
    boolean timerRunning = UiTaskQueue.now() < until;
    boolean travelling = flyControls.isFlying() || session.walker().isSettling();
    if (travelling) {
      tasks.wakeAt(UiTaskQueue.now());
    } else if (timerRunning) {
      tasks.wakeAt(until);
    }
    return timerRunning || travelling || input.isDragging();
  }

  /** The logical pixel under the cursor, or null if that is not over the picture. */
  public @Nullable Vector2dc cursor() {
    Vector2dc pixel = input.cursor();
    boolean insideX = pixel.x() >= 0 && pixel.x() * scale < area.width();
    boolean insideY = pixel.y() >= 0 && pixel.y() * scale < area.height();
    return cursorInWindow && insideX && insideY && !ImGuiBackend.hasMouse() ? pixel : null;
  }

  /** The file coordinates of the point under the cursor, or null. */
  public double @Nullable [] coordinatesUnderCursor() {
    Vector2dc pixel = cursor();
    return pixel == null || isMoving()
        ? null
        : session.engine().pointPositionAt(pixel.x(), pixel.y());
  }

  /** Draws the tools' markers and the orbit pivot over a frame. */
  public void drawMarkers(RenderedFrame frame) {
    WidgetProbe.area("picture", area.x(), area.y(), area.width(), area.height());
    ImDrawList list = ImGui.getBackgroundDrawList();
    list.pushClipRect(area.x(), area.y(), area.right(), area.bottom());
    for (MouseTool tool : tools) {
      tool.draw(list, frame, area, cursor());
    }
    Vector3dc pivot = input.pivot();
    if (pivot != null) {
      drawPivot(list, frame, pivot);
    }
    list.popClipRect();
  }

  private void drawPivot(ImDrawList list, RenderedFrame frame, Vector3dc pivot) {
    ScreenRect bounds = pictureBounds();
    Viewport viewport = frame.camera().viewport(bounds.width(), bounds.height(), scale);
    Vector3d inEyeSpace = frame.camera().toEye(pivot);
    double pixelsPerUnit = viewport.pixelsPerUnit(inEyeSpace.z);
    float x = (float) (area.x() + viewport.centerX() + inEyeSpace.x * pixelsPerUnit);
    float y = (float) (area.y() + viewport.centerY() + inEyeSpace.y * pixelsPerUnit);
    list.addCircleFilled(x, y, Theme.px(9), Theme.fade(Theme.CANVAS, 0.55), 24);
    list.addCircle(x, y, Theme.px(7), Theme.TEXT, 24, (float) (1.5 * scale));
    list.addCircleFilled(x, y, Theme.px(2.5), Theme.ACCENT_BRIGHT, 12);
    WidgetProbe.area("pivot", x, y, 0, 0);
  }

  public void paint(WindowSurface surface, RenderedFrame frame) {
    Texture plain = session.comparing() ? frame.plain() : null;
    int split = plain == null ? area.x() : divider.column(area);
    if (plain != null) {
      paint(surface, plain, new ScreenRect(area.x(), area.y(), split - area.x(), area.height()));
    }
    ScreenRect rest = new ScreenRect(split, area.y(), area.right() - split, area.height());
    paint(surface, frame.picture(), rest);
  }

  private void paint(WindowSurface surface, Texture picture, ScreenRect part) {
    if (session.settings().get(Options.BACKGROUND) == 0) {
      surface.showTransparent(picture, pictureBounds(), part, Theme.px(10));
    } else {
      surface.show(picture, pictureBounds(), part);
    }
  }

  /** At a fractional scale, the picture may be a pixel larger than the area. */
  private ScreenRect pictureBounds() {
    PictureSize size = session.settings().get(Options.SIZE);
    int width = (int) Math.round(size.width() * scale);
    return new ScreenRect(area.x(), area.y(), width, (int) Math.round(size.height() * scale));
  }
}
