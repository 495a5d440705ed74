package org.relievo.viewer.internal.window.panel;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.settings.Choices.Projection;
import org.relievo.viewer.internal.settings.Choices.Viewpoint;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Session;

/** Where the scene is seen from. */
final class CameraPage implements Page {
  private static final int VIEWS_ACROSS = 4;

  private final Controls controls;
  private final Session session;
  private final Folds folds;
  private final Bookmarks bookmarks;

  CameraPage(Controls controls, Folds folds) {
    this.controls = controls;
    this.folds = folds;
    session = controls.session();
    bookmarks = new Bookmarks(controls);
  }

  @Override
  public String title() {
    return "Camera";
  }

  @Override
  public Icon icon() {
    return Icon.CAMERA;
  }

  @Override
  public void draw() {
    Layout.heading("Standard views");
    standardViews();
    Layout.heading("Lens and scene");
    controls.label(Table.PROJECTION, "Projection");
    controls.choice(
        Table.PROJECTION, List.of("auto", "perspective", "orthographic"), this::project);
    controls.row(Table.FOV);
    controls.row(Table.EXAGGERATION);
    controls.label(Table.UP, Titles.of(Table.UP));
    // The old camera would lie on its side, so the scene is fitted anew.
    controls.choice(
        Table.UP, List.of("z", "y"), axis -> session.change(unplaced().with(Table.UP, axis)));
    bookmarks.draw();
    if (folds.section("Exact position")) {
      controls.rows(
          Setting.Group.CAMERA,
          Table.CAMERA,
          Table.PROJECTION,
          Table.FOV,
          Table.EXAGGERATION,
          Table.UP);
    }
  }

  private void standardViews() {
    float width = Layout.share(VIEWS_ACROSS);
    String fitted = session.settings().isAdjusted(Table.EYE) ? "" : controls.word(Table.CAMERA);
    int count = 0;
    for (Viewpoint viewpoint : Viewpoint.values()) {
      String word = viewpoint.name().toLowerCase(Locale.ROOT);
      if (Layout.option("camera " + word, Titles.ofWord(word), width, word.equals(fitted))) {
        session.change(unplaced().with(Table.CAMERA, word));
      }
      if (viewpoint == Viewpoint.PLANE) {
        Widgets.tip("Faces the plane that fits the points best, as for a wall.");
      }
      if (++count % VIEWS_ACROSS != 0) {
        Layout.beside();
      }
    }
    if (Layout.option("camera fit", "Fit all", width, false)) {
      session.change(session.moved(Navigator::fit));
    }
    Widgets.tip("Shows everything, from the present direction.");
  }

  private Settings unplaced() {
    return session.settings().without(Table.EYE).without(Table.TARGET).without(Table.HEIGHT);
  }

  private void project(String word) {
    Optional<Projection> chosen =
        Settings.defaults().with(Table.PROJECTION, word).get(Table.PROJECTION);
    Settings moved =
        chosen
            .map(lens -> session.moved(navigator -> navigator.projection(lens)))
            .orElse(session.settings());
    session.change(moved.with(Table.PROJECTION, word));
  }
}
