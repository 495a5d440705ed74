package org.relievo.viewer.internal.ui;

import imgui.ImGui;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.UserFolders;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.shaders.internal.screen.WindowSurface;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.ui.dialog.AnnotationFileDialogs;
import org.relievo.viewer.internal.ui.dialog.DesktopFileChooser;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.dialog.ModalDialog;
import org.relievo.viewer.internal.ui.menu.FileActions;
import org.relievo.viewer.internal.ui.menu.MainMenus;
import org.relievo.viewer.internal.ui.menu.MeasureMenu;
import org.relievo.viewer.internal.ui.menu.Menu;
import org.relievo.viewer.internal.ui.menu.MenuAction;
import org.relievo.viewer.internal.ui.menu.MenuBar;
import org.relievo.viewer.internal.ui.menu.Shortcut;
import org.relievo.viewer.internal.ui.menu.ShortcutsDialog;
import org.relievo.viewer.internal.ui.panel.SidePanel;
import org.relievo.viewer.internal.ui.platform.ImGuiBackend;
import org.relievo.viewer.internal.ui.platform.InputEvent;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.ui.plot.ProfilePlot;
import org.relievo.viewer.internal.ui.session.CrashRecovery;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.viewport.PictureArea;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The parts of the window: where each goes, and which of them an event is for. */
final class WindowContent {
  private final Session session;
  private final UiTaskQueue tasks;
  private final ModalDialog modal;
  private final Toasts toasts;
  private final FileActions files;
  private final List<Menu> menus;
  private final PictureArea picture;
  private final SidePanel panel;
  private final StatusBar statusBar;
  private final WelcomeScreen welcome;
  private final MeasureMenu measureMenu;
  private final ProfilePlot plot;
  private final CrashRecovery recovery;
  private WindowLayout layout = WindowLayout.of(new PictureSize(1, 1), 1, true, false);
  private boolean panelEnabled = true;

  WindowContent(Session session, UiTaskQueue uiTaskQueue, NativeWindow window) {
    this.session = session;
    this.tasks = uiTaskQueue;
    modal = new ModalDialog(uiTaskQueue);
    toasts = new Toasts(uiTaskQueue);
    FileChooser fileChooser = new DesktopFileChooser(modal, uiTaskQueue, window);
    FileActions actions = new FileActions(session, modal, fileChooser, window);
    files = actions;
    picture = new PictureArea(session, uiTaskQueue);
    panel = new SidePanel(session, fileChooser);
    statusBar = new StatusBar(session.stage());
    AnnotationFileDialogs annotationFileDialogs = new AnnotationFileDialogs(session, fileChooser);
    measureMenu = new MeasureMenu(session, annotationFileDialogs);
    plot = new ProfilePlot(session, annotationFileDialogs::exportProfile);
    recovery = new CrashRecovery(session, UserFolders.config());
    MainMenus table = new MainMenus(session, files);
    welcome =
        new WelcomeScreen(
            session,
            uiTaskQueue,
            table.openActions(),
            table.demoActions(),
            path -> actions.open(List.of(path), true));
    menus =
        table.all(
            measureMenu.menu(),
            new MenuAction("Side panel", Shortcut.key('\t'), () -> panelEnabled = !panelEnabled)
                .checkedWhen(() -> panelEnabled),
            new MenuAction("Mouse and keys", Shortcut.key('?'), this::listShortcuts));
  }

  /** Offers the annotations that a crash left behind, if there are any. */
  void offerRecovery() {
    new RecoveryDialog(recovery, modal, session).offer();
  }

  /** Ends as the user has asked, so that nothing is left to recover. */
  void discardRecoveryFile() {
    recovery.discardOwnFile();
  }

  private void listShortcuts() {
    new ShortcutsDialog(modal, menus).show();
  }

  /**
   * The picture keeps its size while nothing is open, so that the first frame has the right one.
   */
  void arrange(PictureSize window, double scale) {
    layout =
        WindowLayout.of(
            window,
            scale,
            panelEnabled,
            session.annotations().section() != null && session.stage().facts() != null);
    picture.setBounds(layout.picture(), scale);
  }

  ScreenRect pictureBox() {
    return layout.picture();
  }

  void hidePanel() {
    panelEnabled = false;
  }

  void showNotice(Notice notice) {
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
    return modal.isOpen() || ImGuiBackend.isTyping();
  }

  void handle(InputEvent event) {
    boolean press =
        event instanceof InputEvent.CharacterTyped
            || (event instanceof InputEvent.KeyEvent key && key.down());
    if (event instanceof InputEvent.CloseRequest) {
      files.quit();
    } else if (event instanceof InputEvent.FileDrop drop) {
      files.drop(drop.paths().stream().map(InputPaths::pathOf).toList());
    } else if (!press || !(widgetsHaveKeyboard() || runShortcut(event))) {
      picture.handle(event);
    }
  }

  private boolean runShortcut(InputEvent event) {
    if (event instanceof InputEvent.KeyEvent key) {
      // Escape clears one thing at a time, lest it cost a half-drawn outline along with a notice.
      boolean escape = key.code() == GLFW.GLFW_KEY_ESCAPE;
      if ((escape && (toasts.dismissAll() || ImGuiBackend.hasPopup()))
          || measureMenu.handleKey(key.code())) {
        return true;
      }
    }
    for (Menu menu : menus) {
      for (MenuAction action : menu.actions()) {
        if (action.isTriggeredBy(event)) {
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
    recovery.update();
  }

  boolean isDraggingPicture() {
    return picture.isDragging();
  }

  boolean isMoving() {
    boolean onWidget = ImGui.isAnyItemActive() && ImGui.isMouseDragging(0) && !modal.isOpen();
    return picture.isMoving() || onWidget;
  }

  /** Lays out every widget, within a pass of ImGui. */
  void layOut(@Nullable RenderedFrame frame) {
    new MenuBar(menus, tasks).draw(layout.menuBar());
    if (showsPanel()) {
      Widgets.beginPane("##panel", layout.panel(), 0);
      panel.draw();
      ImGui.end();
      ScreenRect screenRect = layout.panel();
      WidgetProbe.area(
          "panel", screenRect.x(), screenRect.y(), screenRect.width(), screenRect.height());
    }
    double[] underCursor = frame == null ? null : picture.coordinatesUnderCursor();
    plot.draw(layout.plot(), underCursor);
    if (frame == null) {
      welcome.draw(centralArea());
    } else {
      picture.drawMarkers(frame);
    }
    statusBar.draw(layout.statusBar(), frame, underCursor);
    toasts.draw(centralArea());
    modal.draw();
  }

  private boolean showsPanel() {
    return layout.panel().width() > 0 && !session.stage().layers().isEmpty();
  }

  private ScreenRect centralArea() {
    return showsPanel() ? layout.picture() : layout.body();
  }

  /** Paints what lies under the widgets. These fills are far cheaper than blended triangles. */
  void paint(WindowSurface windowSurface, @Nullable RenderedFrame frame) {
    if (frame == null) {
      windowSurface.fill(centralArea(), Theme.CANVAS);
    } else {
      picture.paint(windowSurface, frame);
    }
    plot.paint(windowSurface, layout.plot());
    ScreenRect top = layout.menuBar();
    ScreenRect side = layout.panel();
    ScreenRect foot = layout.statusBar();
    windowSurface.fill(top, Theme.PANEL);
    windowSurface.fill(foot, Theme.PANEL);
    windowSurface.fill(new ScreenRect(0, top.bottom() - 1, top.width(), 1), Theme.LINE);
    windowSurface.fill(new ScreenRect(0, foot.y(), foot.width(), 1), Theme.LINE);
    if (showsPanel() || frame != null) {
      windowSurface.fill(side, Theme.PANEL);
      windowSurface.fill(
          new ScreenRect(side.x(), side.y(), Math.min(1, side.width()), side.height()), Theme.LINE);
    }
  }
}
