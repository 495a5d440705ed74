package org.relievo.viewer.internal.ui.menu;

import static org.relievo.viewer.internal.ui.menu.Shortcut.command;
import static org.relievo.viewer.internal.ui.menu.Shortcut.commandShift;
import static org.relievo.viewer.internal.ui.menu.Shortcut.key;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Choices.Projection;
import org.relievo.viewer.internal.options.Choices.UpAxis;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.options.Look;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.render.camera.CameraNavigator;
import org.relievo.viewer.internal.ui.menu.Menu.ActionGroup;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.viewfile.Demos;

/** Defines every menu item and its keyboard shortcut. */
public record MainMenus(Session session, FileActions files, Runnable toggleWalking) {
  /** Returns all menus, given the parts that depend on the rest of the window. */
  public List<Menu> all(Menu measure, MenuAction togglePanel, MenuAction listShortcuts) {
    return List.of(
        fileMenu(),
        viewMenu(togglePanel),
        lookMenu(),
        measure,
        new Menu("Help", ActionGroup.of(listShortcuts)));
  }

  /** The switches that a first look at a scan most often needs. */
  public List<ToolbarButton> toolbar() {
    Runnable toggleUp = () -> session.setUpAxis(isYUp() ? "z" : "y");
    Runnable toggleCutaway = () -> session.set(Options.CUTAWAY, isCutAway() ? "off" : "on");
    return List.of(
        new ToolbarButton(
            sceneAction("Stand up", key('u'), toggleUp).checkedWhen(this::isYUp),
            "Stands up a scan that lies on its side, by taking y as up. Click again for z."),
        new ToolbarButton(
            sceneAction("Cutaway", key('h'), toggleCutaway).checkedWhen(this::isCutAway),
            "Hides the near walls and the ceiling, so that a room is seen from inside."),
        new ToolbarButton(
            sceneAction("Walk", key('k'), toggleWalking).checkedWhen(session.walker()::isWalking),
            "Walks at eye height, from the centre of the picture. The key starts at the cursor."));
  }

  private boolean isYUp() {
    return session.settings().get(Options.UP) == UpAxis.Y;
  }

  private boolean isCutAway() {
    SceneInfo info = session.engine().sceneInfo();
    return session.settings().get(Options.CUTAWAY).orElse(info != null && info.cutaway());
  }

  /** The ways to open files, the most common first. */
  public List<MenuAction> openActions() {
    return List.of(
        new MenuAction("Open files…", command('o'), () -> files.chooseFiles(true)),
        new MenuAction("Open folder…", commandShift('o'), () -> files.chooseFolder(true)),
        new MenuAction("Open address…", command('u'), () -> files.chooseAddress(true)));
  }

  public List<MenuAction> demoActions() {
    return Demos.NAMES.stream()
        .map(word -> new MenuAction(demoName(word), Shortcut.NONE, () -> files.openDemo(word)))
        .toList();
  }

  private static String demoName(String word) {
    return switch (word) {
      case "airborne" -> "Airborne survey";
      case "wall" -> "Masonry wall";
      case "relief" -> "Carved relief";
      case "yard" -> "Stockyard";
      default -> SettingLabels.capitalized(word);
    };
  }

  private Menu fileMenu() {
    BooleanSupplier hasLayers = () -> !session.engine().layers().isEmpty();
    return new Menu(
        "File",
        ActionGroup.of(openActions()),
        new ActionGroup("Open recent", this::recentActions),
        new ActionGroup("Open demo", this::demoActions),
        ActionGroup.of(
            new MenuAction("Add files…", command('l'), () -> files.chooseFiles(false)),
            new MenuAction("Add folder…", commandShift('l'), () -> files.chooseFolder(false)),
            new MenuAction("Add address…", commandShift('u'), () -> files.chooseAddress(false))),
        ActionGroup.of(
            new MenuAction("Save view", command('s'), () -> files.save(() -> {}))
                .enabledWhen(hasLayers),
            new MenuAction("Save view as…", commandShift('s'), () -> files.saveAs(() -> {}))
                .enabledWhen(hasLayers)),
        ActionGroup.of(
            sceneAction("Export…", command('e'), files::export),
            sceneAction("Copy as command", commandShift('c'), files::copyCommand)),
        ActionGroup.of(new MenuAction("Quit", command('q'), files::quit)));
  }

  private List<MenuAction> recentActions() {
    List<MenuAction> actions = new ArrayList<>();
    for (Path path : session.recent().paths()) {
      actions.add(
          new MenuAction(path.toString(), Shortcut.NONE, () -> files.open(List.of(path), true)));
    }
    if (!actions.isEmpty()) {
      actions.add(new MenuAction("Clear this list", Shortcut.NONE, session.recent()::clear));
    }
    return actions;
  }

  private Menu viewMenu(MenuAction togglePanel) {

    List<MenuAction> standard = new ArrayList<>();
    for (Viewpoint viewpoint : Viewpoint.values()) {
      Shortcut shortcut = command((char) ('1' + standard.size()));
      String label = SettingLabels.ofWord(viewpoint.name().toLowerCase(Locale.ROOT));
      Runnable move = () -> session.moveCamera(camera -> camera.standard(viewpoint));
      standard.add(sceneAction(label, shortcut, move));
    }
    Runnable toggleProjection =
        () -> {
          Projection other = isOrthographic() ? Projection.PERSPECTIVE : Projection.ORTHOGRAPHIC;
          session.moveCamera(camera -> camera.projection(other));
        };
    return new Menu(
        "View",
        ActionGroup.of(
            sceneAction("Fit everything", key('f'), () -> session.moveCamera(CameraNavigator::fit)),
            sceneAction("Orthographic", key('p'), toggleProjection)
                .checkedWhen(this::isOrthographic)),
        ActionGroup.of(toolbar().stream().map(ToolbarButton::action).toList()),
        ActionGroup.of(standard),
        ActionGroup.of(togglePanel));
  }

  private boolean isOrthographic() {
    SceneInfo info = session.engine().sceneInfo();
    return info != null && !session.camera(info).perspective();
  }

  private Menu lookMenu() {
    List<MenuAction> looks = new ArrayList<>();
    for (Look look : Look.values()) {
      String label = look == Look.EDL ? "Eye-dome" : SettingLabels.ofWord(look.optionValue());
      Shortcut shortcut = key((char) ('1' + looks.size()));
      looks.add(
          sceneAction(label, shortcut, () -> session.set(Options.LOOK, look.optionValue()))
              .checkedWhen(() -> session.settings().get(Options.LOOK) == look));
    }
    MenuAction compare = sceneAction("Compare with plain", key('c'), session::toggleComparing);
    return new Menu(
        "Look", ActionGroup.of(looks), ActionGroup.of(compare.checkedWhen(session::comparing)));
  }

  private MenuAction sceneAction(String label, Shortcut shortcut, Runnable run) {
    return new MenuAction(label, shortcut, run).enabledWhen(session::hasScene);
  }
}
