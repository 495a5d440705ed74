package org.relievo.viewer.internal.ui;

import imgui.ImGui;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.UserFolders;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.shaders.internal.screen.WindowSurface;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.ui.dialog.AnnotationFileDialogs;
import org.relievo.viewer.internal.ui.dialog.DesktopFileChooser;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.dialog.ModalDialog;
import org.relievo.viewer.internal.ui.dialog.ModalDialog.Answer;
import org.relievo.viewer.internal.ui.menu.FileActions;
import org.relievo.viewer.internal.ui.menu.MainMenus;
import org.relievo.viewer.internal.ui.menu.MeasureMenu;
import org.relievo.viewer.internal.ui.menu.Menu;
import org.relievo.viewer.internal.ui.menu.MenuAction;
import org.relievo.viewer.internal.ui.menu.MenuBar;
import org.relievo.viewer.internal.ui.menu.Shortcut;
import org.relievo.viewer.internal.ui.menu.ShortcutsDialog;
import org.relievo.viewer.internal.ui.menu.ToolbarButton;
import org.relievo.viewer.internal.ui.panel.SidePanel;
import org.relievo.viewer.internal.ui.platform.ImGuiBackend;
import org.relievo.viewer.internal.ui.platform.InputEvent;
import org.relievo.viewer.internal.ui.platform.InputEvent.KeyEvent;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.ui.plot.ProfilePlot;
import org.relievo.viewer.internal.ui.session.CrashRecovery;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.viewport.PictureArea;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** Owns the window's menus, picture, panel and bars: lays them out and routes events to them. */
final class WindowContent {
  private final Session session;
  private final UiTaskQueue tasks;
  private final ModalDialog modal;
  private final Toasts toasts;
  private final FileActions files;
  private final List<Menu> menus;
  private final List<ToolbarButton> toolbar;
  private final PictureArea picture;
  private final SidePanel panel;
  private final StatusBar statusBar;
  private final WelcomeScreen welcome;
  private final MeasureMenu measureMenu;
  private final ProfilePlot plot;
  private final CrashRecovery recovery;
  private WindowLayout layout = WindowLayout.of(new PictureSize(1, 1), 1, true, false);
  private boolean panelEnabled = true;

  WindowContent(Session session, UiTaskQueue tasks, Toasts toasts, NativeWindow window) {
    this.session = session;
    this.tasks = tasks;
    modal = new ModalDialog(tasks);
    this.toasts = toasts;
    FileChooser fileChooser = new DesktopFileChooser(modal, tasks, window);
    files = new FileActions(session, modal, fileChooser, window);
    picture = new PictureArea(session, tasks);
    panel = new SidePanel(session, fileChooser);
    statusBar = new StatusBar(session.engine());
    AnnotationFileDialogs dialogs = new AnnotationFileDialogs(session, fileChooser);
    measureMenu = new MeasureMenu(session, dialogs);
    plot = new ProfilePlot(session, dialogs::exportProfile);
    recovery = new CrashRecovery(session, UserFolders.config());
    MainMenus mainMenus = new MainMenus(session, files, picture::toggleWalking);
    toolbar = mainMenus.toolbar();
    welcome = new WelcomeScreen(session, tasks, mainMenus);
    menus =
        mainMenus.all(
            measureMenu.menu(),
            new MenuAction("Side panel", Shortcut.key('\t'), () -> panelEnabled = !panelEnabled)
                .checkedWhen(() -> panelEnabled),
            new MenuAction("Mouse and keys", Shortcut.key('?'), this::listShortcuts));
  }

  /** Offers the annotations that a crash left behind, if there are any. */
  void offerRecovery() {
    Path orphan = recovery.orphan();
    if (orphan != null) {
      session.attempt(() -> askToRestore(orphan, ViewFile.read(orphan)));
    }
  }

  private void askToRestore(Path orphan, View view) {
    int annotations = view.settings().get(Options.ANNOTATION).size();
    String count = StringUtils.pluralize(annotations, "annotation", "annotations");
    String name = view.inputs().isEmpty() ? "a scene" : view.inputs().get(0).name();
    modal.confirm(
        "Restore unsaved work?",
        "Relievo stopped with "
            + (annotations == 0 ? "a view of " : count + " on ")
            + name
            + " unsaved. Cancel asks again next time.",
        new Answer("Restore", () -> recovery.restore(orphan)),
        new Answer("Discard", () -> recovery.discard(orphan)));
  }

  /** Saves what it can once the window can no longer draw, and returns the message for the user. */
  String saveAfterReset() {
    return recovery.saveAfterReset();
  }

  /** Call this on a normal exit, so that the next start offers no recovery. */
  void discardRecoveryFile() {
    recovery.discardOwnFile();
  }

  private void listShortcuts() {
    new ShortcutsDialog(modal, menus).show();
  }

  /** Computes the layout. The picture area is sized even when empty, ready for the first frame. */
  void arrange(PictureSize window, double scale) {
    boolean withPlot = session.annotations().section() != null && session.hasScene();
    layout = WindowLayout.of(window, scale, panelEnabled, withPlot);
    picture.setBounds(layout.picture(), scale);
  }

  ScreenRect pictureBox() {
    return layout.picture();
  }

  void hidePanel() {
    panelEnabled = false;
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

  /** Whether key presses go to a text field or a dialog instead of to shortcuts. */
  boolean widgetsHaveKeyboard() {
    return modal.isOpen() || ImGuiBackend.isTyping();
  }

  void handle(InputEvent event) {
    boolean press =
        event instanceof InputEvent.CharacterTyped || (event instanceof KeyEvent key && key.down());
    if (event instanceof InputEvent.CloseRequest) {
      files.quit();
    } else if (event instanceof InputEvent.FileDrop drop) {
      files.drop(drop.paths().stream().map(InputPaths::pathOf).toList());
    } else if (!press || !(widgetsHaveKeyboard() || runShortcut(event))) {
      picture.handle(event);
    }
  }

  private boolean runShortcut(InputEvent event) {
    if (event instanceof KeyEvent key) {
      // Escape closes one thing at a time, so that dismissing a notice keeps a half-drawn outline.
      boolean escape = key.code() == GLFW.GLFW_KEY_ESCAPE;
      if ((escape && (stopWalking() || toasts.dismissAll() || ImGuiBackend.hasPopup()))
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

  /** Ends a walk, unless a tool or a menu is open in it, and returns whether it did. */
  private boolean stopWalking() {
    boolean stops =
        session.walker().isWalking() && !session.editor().isActive() && !ImGuiBackend.hasPopup();
    if (stops) {
      session.walker().leave();
      toasts.dismissAll();
    }
    return stops;
  }

  /** Advances the gestures in progress, and updates the crash recovery file. */
  void advance() {
    picture.advance();
    files.askAboutServers();
    recovery.update();
  }

  boolean isDraggingPicture() {
    return picture.isDragging();
  }

  boolean isMoving() {
    boolean onWidget = ImGui.isAnyItemActive() && ImGui.isMouseDragging(0) && !modal.isOpen();
    return picture.isMoving() || onWidget;
  }

  /** Lays out every widget. Call it inside an ImGui pass. */
  void layOut(@Nullable RenderedFrame frame) {
    new MenuBar(menus, toolbar, tasks).draw(layout.menuBar());
    if (showsPanel()) {
      Widgets.beginPane("##panel", layout.panel(), 0);
      panel.draw();
      ImGui.end();
      ScreenRect bounds = layout.panel();
      WidgetProbe.area("panel", bounds.x(), bounds.y(), bounds.width(), bounds.height());
    }
    double[] underCursor = frame == null ? null : picture.coordinatesUnderCursor();
    plot.draw(layout.plot(), underCursor);
    if (frame == null) {
      welcome.draw(centralArea());
    } else {
      picture.drawMarkers(frame);
    }
    statusBar.draw(layout.statusBar(), frame, underCursor);
    toasts.draw(centralArea(), UiTaskQueue.now());
    modal.draw();
  }

  private boolean showsPanel() {
    return layout.panel().width() > 0 && !session.engine().layers().isEmpty();
  }

  private ScreenRect centralArea() {
    return showsPanel() ? layout.picture() : layout.body();
  }

  /** Paints the backgrounds and the picture. Fills are far cheaper than blended triangles. */
  void paint(WindowSurface surface, @Nullable RenderedFrame frame) {
    if (frame == null) {
      surface.fill(centralArea(), Theme.CANVAS);
    } else {
      picture.paint(surface, frame);
    }
    plot.paint(surface, layout.plot());
    ScreenRect top = layout.menuBar();
    ScreenRect side = layout.panel();
    ScreenRect bottom = layout.statusBar();
    surface.fill(top, Theme.PANEL);
    surface.fill(bottom, Theme.PANEL);
    surface.fill(new ScreenRect(0, top.bottom() - 1, top.width(), 1), Theme.LINE);
    surface.fill(new ScreenRect(0, bottom.y(), bottom.width(), 1), Theme.LINE);
    if (showsPanel() || frame != null) {
      surface.fill(side, Theme.PANEL);
      surface.fill(
          new ScreenRect(side.x(), side.y(), Math.min(1, side.width()), side.height()), Theme.LINE);
    }
  }
}
