package org.relievo.viewer.internal.window;

import imgui.ImGui;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;
import org.relievo.io.internal.InputPaths;
import org.relievo.io.internal.UserFolders;
import org.relievo.shaders.internal.screen.Box;
import org.relievo.shaders.internal.screen.Screen;
import org.relievo.viewer.internal.live.Frame;
import org.relievo.viewer.internal.live.Stage.Notice;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.window.chrome.Action;
import org.relievo.viewer.internal.window.chrome.Chord;
import org.relievo.viewer.internal.window.chrome.Menu;
import org.relievo.viewer.internal.window.chrome.MenuBar;
import org.relievo.viewer.internal.window.chrome.ShortcutSheet;
import org.relievo.viewer.internal.window.chrome.StatusBar;
import org.relievo.viewer.internal.window.chrome.Toasts;
import org.relievo.viewer.internal.window.chrome.Welcome;
import org.relievo.viewer.internal.window.dialog.FileDialogs;
import org.relievo.viewer.internal.window.dialog.Modal;
import org.relievo.viewer.internal.window.kit.Agenda;
import org.relievo.viewer.internal.window.kit.Dialogs;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.panel.Exchanges;
import org.relievo.viewer.internal.window.panel.SidePanel;
import org.relievo.viewer.internal.window.picture.PictureArea;
import org.relievo.viewer.internal.window.platform.Event;
import org.relievo.viewer.internal.window.platform.Gui;
import org.relievo.viewer.internal.window.platform.NativeWindow;
import org.relievo.viewer.internal.window.plot.ProfilePlot;
import org.relievo.viewer.internal.window.state.Recovery;
import org.relievo.viewer.internal.window.state.Session;

/** The parts of the window: where each goes, and which of them an event is for. */
final class Shell {
  private final Session session;
  private final Agenda agenda;
  private final Modal modal;
  private final Toasts toasts;
  private final FileActions files;
  private final List<Menu> menus;
  private final PictureArea picture;
  private final SidePanel panel;
  private final StatusBar status;
  private final Welcome welcome;
  private final MeasureMenu measuring;
  private final ProfilePlot plot;
  private final Recovery recovery;
  private Layout layout = Layout.of(new Size(1, 1), 1, true, false);
  private boolean wantsPanel = true;

  Shell(Session session, Agenda agenda, NativeWindow window) {
    this.session = session;
    this.agenda = agenda;
    modal = new Modal(agenda);
    toasts = new Toasts(agenda);
    Dialogs dialogs = new FileDialogs(modal, agenda, window);
    FileActions actions = new FileActions(session, modal, dialogs, window);
    files = actions;
    picture = new PictureArea(session, agenda);
    panel = new SidePanel(session, dialogs);
    status = new StatusBar(session.stage());
    Exchanges exchanges = new Exchanges(session, dialogs);
    measuring = new MeasureMenu(session, exchanges);
    plot = new ProfilePlot(session, exchanges::exportProfile);
    recovery = new Recovery(session, UserFolders.config());
    Menus table = new Menus(session, files);
    welcome =
        new Welcome(
            session,
            agenda,
            table.waysToOpen(),
            table.demos(),
            path -> actions.open(List.of(path), true));
    menus =
        table.all(
            measuring.menu(),
            new Action("Side panel", Chord.key('\t'), () -> wantsPanel = !wantsPanel)
                .checkedWhen(() -> wantsPanel),
            new Action("Mouse and keys", Chord.key('?'), this::listShortcuts));
  }

  /** Offers the annotations that a crash left behind, if there are any. */
  void offerRecovery() {
    new Restoring(recovery, modal, session).offer();
  }

  /** Ends as the user has asked, so that nothing is left to recover. */
  void end() {
    recovery.end();
  }

  private void listShortcuts() {
    new ShortcutSheet(modal, menus).show();
  }

  /**
   * The picture keeps its size while nothing is open, so that the first frame has the right one.
   */
  void arrange(Size window, double scale) {
    layout =
        Layout.of(
            window,
            scale,
            wantsPanel,
            session.notebook().section() != null && session.stage().facts() != null);
    picture.place(layout.picture(), scale);
  }

  Box pictureBox() {
    return layout.picture();
  }

  void hidePanel() {
    wantsPanel = false;
  }

  void tell(Notice notice) {
    toasts.add(notice);
  }

  boolean isQuitting() {
    return files.isQuitting();
  }

  String title() {
    String name = session.title().replaceAll("\\p{Cntrl}", " ");
    return (session.hasUnsavedWork() ? "• " : "")
        + (name.isEmpty() ? "" : name + " – ")
        + "Relievo";
  }

  /** Whether keys are for a text field or a dialog, and not shortcuts. */
  boolean widgetsHaveKeyboard() {
    return modal.isOpen() || Gui.isTyping();
  }

  void handle(Event event) {
    boolean press = event instanceof Event.Typed || (event instanceof Event.Key key && key.down());
    if (event instanceof Event.Close) {
      files.quit();
    } else if (event instanceof Event.Drop drop) {
      files.drop(drop.paths().stream().map(InputPaths::pathOf).toList());
    } else if (!press || !(widgetsHaveKeyboard() || runsShortcut(event))) {
      picture.handle(event);
    }
  }

  private boolean runsShortcut(Event event) {
    if (event instanceof Event.Key key) {
      // Escape clears one thing at a time, lest it cost a half-drawn outline along with a notice.
      boolean escape = key.code() == GLFW.GLFW_KEY_ESCAPE;
      if ((escape && (toasts.dismissAll() || Gui.hasPopup())) || measuring.press(key.code())) {
        return true;
      }
    }
    for (Menu menu : menus) {
      for (Action action : menu.actions()) {
        if (action.isCalledBy(event)) {
          action.run().run();
          return true;
        }
      }
    }
    return false;
  }

  /** Carries on with the gestures that are under way. */
  void advance() {
    picture.advance();
    recovery.keep();
  }

  boolean isDraggingPicture() {
    return picture.isDragging();
  }

  boolean isMoving() {
    boolean onWidget = ImGui.isAnyItemActive() && ImGui.isMouseDragging(0) && !modal.isOpen();
    return picture.isMoving() || onWidget;
  }

  /** Lays out every widget, within a pass of ImGui. */
  void layOut(@Nullable Frame frame) {
    new MenuBar(menus, agenda).draw(layout.menus());
    if (showsPanel()) {
      Widgets.beginPane("##panel", layout.panel(), 0);
      panel.draw();
      ImGui.end();
      Box box = layout.panel();
      Probe.area("panel", box.x(), box.y(), box.width(), box.height());
    }
    double[] underCursor = frame == null ? null : picture.placeUnderCursor();
    plot.draw(layout.plot(), underCursor);
    if (frame == null) {
      welcome.draw(middle());
    } else {
      picture.mark(frame);
    }
    status.draw(layout.status(), frame, underCursor);
    toasts.draw(middle());
    modal.draw();
  }

  private boolean showsPanel() {
    return layout.panel().width() > 0 && !session.stage().layers().isEmpty();
  }

  private Box middle() {
    return showsPanel() ? layout.picture() : layout.body();
  }

  /** Paints what lies under the widgets. These fills are far cheaper than blended triangles. */
  void paint(Screen screen, @Nullable Frame frame) {
    if (frame == null) {
      screen.fill(middle(), Theme.CANVAS);
    } else {
      picture.paint(screen, frame);
    }
    plot.paint(screen, layout.plot());
    Box top = layout.menus();
    Box side = layout.panel();
    Box foot = layout.status();
    screen.fill(top, Theme.PANEL);
    screen.fill(foot, Theme.PANEL);
    screen.fill(new Box(0, top.bottom() - 1, top.width(), 1), Theme.LINE);
    screen.fill(new Box(0, foot.y(), foot.width(), 1), Theme.LINE);
    if (showsPanel() || frame != null) {
      screen.fill(side, Theme.PANEL);
      screen.fill(
          new Box(side.x(), side.y(), Math.min(1, side.width()), side.height()), Theme.LINE);
    }
  }
}
