package org.relievo.viewer.internal.window;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.settings.Choices.Projection;
import org.relievo.viewer.internal.settings.Choices.Viewpoint;
import org.relievo.viewer.internal.settings.Look;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Demos;
import org.relievo.viewer.internal.window.chrome.Action;
import org.relievo.viewer.internal.window.chrome.Chord;
import org.relievo.viewer.internal.window.chrome.Menu;
import org.relievo.viewer.internal.window.chrome.Menu.Group;
import org.relievo.viewer.internal.window.picture.Steering;
import org.relievo.viewer.internal.window.state.Session;

/** The table of everything that has a menu item or a key. */
record Menus(Session session, FileActions files) {
  /** Takes the two actions that belong to the shell itself. */
  List<Menu> all(Menu measure, Action togglePanel, Action listShortcuts) {
    return List.of(
        file(),
        view(togglePanel),
        looks(),
        measure,
        new Menu("Help", List.of(Group.of(listShortcuts))));
  }

  List<Action> waysToOpen() {
    return List.of(
        new Action("Open files…", Chord.command('o'), () -> files.chooseFiles(true)),
        new Action("Open folder…", Chord.commandShift('o'), () -> files.chooseFolder(true)));
  }

  List<Action> demos() {
    return Demos.WORDS.stream()
        .map(word -> new Action(demoName(word), Chord.NONE, () -> files.openDemo(word)))
        .toList();
  }

  private static String demoName(String word) {
    return switch (word) {
      case "airborne" -> "Airborne survey";
      case "wall" -> "Masonry wall";
      case "relief" -> "Carved relief";
      case "yard" -> "Stockyard";
      default -> capitalised(word);
    };
  }

  private Menu file() {
    BooleanSupplier open = () -> !session.stage().layers().isEmpty();
    return new Menu(
        "File",
        List.of(
            Group.of(waysToOpen()),
            new Group("Open recent", this::recent),
            new Group("Open demo", this::demos),
            Group.of(
                new Action("Add files…", Chord.command('l'), () -> files.chooseFiles(false)),
                new Action(
                    "Add folder…", Chord.commandShift('l'), () -> files.chooseFolder(false))),
            Group.of(
                new Action("Save view", Chord.command('s'), () -> files.save(() -> {})).when(open),
                new Action("Save view as…", Chord.commandShift('s'), () -> files.saveAs(() -> {}))
                    .when(open)),
            Group.of(
                onScene("Export…", Chord.command('e'), files::export),
                onScene("Copy as command", Chord.commandShift('c'), files::copyCommand)),
            Group.of(new Action("Quit", Chord.command('q'), files::quit))));
  }

  private List<Action> recent() {
    List<Action> actions = new ArrayList<>();
    for (Path path : session.recent().paths()) {
      actions.add(new Action(path.toString(), Chord.NONE, () -> files.open(List.of(path), true)));
    }
    if (!actions.isEmpty()) {
      actions.add(new Action("Clear this list", Chord.NONE, session.recent()::clear));
    }
    return actions;
  }

  private Menu view(Action togglePanel) {
    Steering steering = new Steering(session);
    List<Action> standard = new ArrayList<>();
    for (Viewpoint from : Viewpoint.values()) {
      Chord chord = Chord.command((char) ('1' + standard.size()));
      standard.add(
          onScene(name(from), chord, () -> steering.move(camera -> camera.standard(from))));
    }
    Runnable project =
        () -> {
          Projection other = isOrthographic() ? Projection.PERSPECTIVE : Projection.ORTHOGRAPHIC;
          steering.move(camera -> camera.projection(other));
        };
    return new Menu(
        "View",
        List.of(
            Group.of(
                onScene("Fit everything", Chord.key('f'), () -> steering.move(Navigator::fit)),
                onScene("Orthographic", Chord.key('p'), project).checkedWhen(this::isOrthographic)),
            Group.of(standard),
            Group.of(togglePanel)));
  }

  private boolean isOrthographic() {
    Facts facts = session.stage().facts();
    return facts != null
        && !CameraFit.fit(facts.subject(), session.settings(), facts.scene().frame()).perspective();
  }

  private static String name(Viewpoint viewpoint) {
    return switch (viewpoint) {
      case ISO -> "Oblique";
      case PLANE -> "Square-on";
      default -> capitalised(viewpoint.name());
    };
  }

  private Menu looks() {
    List<Action> looks = new ArrayList<>();
    for (Look look : Look.values()) {
      String word = look.name().toLowerCase(Locale.ROOT);
      looks.add(
          onScene(
                  look == Look.EDL ? "Eye-dome" : capitalised(word),
                  Chord.key((char) ('1' + looks.size())),
                  () -> session.set(Table.LOOK, word))
              .checkedWhen(() -> session.settings().get(Table.LOOK) == look));
    }
    Action compare =
        onScene(
            "Compare with plain", Chord.key('c'), () -> session.setComparing(!session.comparing()));
    return new Menu(
        "Look", List.of(Group.of(looks), Group.of(compare.checkedWhen(session::comparing))));
  }

  private Action onScene(String label, Chord chord, Runnable run) {
    return new Action(label, chord, run).when(() -> session.stage().facts() != null);
  }

  private static String capitalised(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT)
        + word.substring(1).toLowerCase(Locale.ROOT);
  }
}
