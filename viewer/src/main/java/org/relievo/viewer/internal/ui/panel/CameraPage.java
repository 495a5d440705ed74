package org.relievo.viewer.internal.ui.panel;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.relievo.viewer.internal.options.Choices.Projection;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.CameraNavigator;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Where the scene is seen from. */
final class CameraPage implements PanelPage {
  private static final int VIEWS_PER_ROW = 4;

  private final SettingControls controls;
  private final Session session;
  private final CollapsibleSections sections;
  private final BookmarkList bookmarkList;

  CameraPage(SettingControls controls, CollapsibleSections collapsibleSections) {
    this.controls = controls;
    this.sections = collapsibleSections;
    session = controls.session();
    bookmarkList = new BookmarkList(controls);
  }

  @Override
  public String title() {
    return "Camera";
  }

  @Override
  public PanelIcon icon() {
    return PanelIcon.CAMERA;
  }

  @Override
  public void draw() {
    PanelWidgets.heading("Standard views");
    standardViews();
    PanelWidgets.heading("Lens and scene");
    controls.label(Options.PROJECTION, "Projection");
    controls.choice(
        Options.PROJECTION, List.of("auto", "perspective", "orthographic"), this::setProjection);
    controls.row(Options.FOV);
    controls.row(Options.EXAGGERATION);
    controls.label(Options.UP, SettingLabels.of(Options.UP));
    // The old camera would lie on its side, so the scene is fitted anew.
    controls.choice(
        Options.UP,
        List.of("z", "y"),
        axis -> session.change(withoutCameraPosition().with(Options.UP, axis)));
    bookmarkList.draw();
    if (sections.section("Exact position")) {
      controls.rows(
          Option.OptionGroup.CAMERA,
          Options.CAMERA,
          Options.PROJECTION,
          Options.FOV,
          Options.EXAGGERATION,
          Options.UP);
    }
  }

  private void standardViews() {
    float width = PanelWidgets.dividedWidth(VIEWS_PER_ROW);
    String fitted = session.settings().isAdjusted(Options.EYE) ? "" : controls.word(Options.CAMERA);
    int count = 0;
    for (Viewpoint viewpoint : Viewpoint.values()) {
      String word = viewpoint.name().toLowerCase(Locale.ROOT);
      if (PanelWidgets.optionButton(
          "camera " + word, SettingLabels.ofWord(word), width, word.equals(fitted))) {
        session.change(withoutCameraPosition().with(Options.CAMERA, word));
      }
      if (viewpoint == Viewpoint.PLANE) {
        Widgets.tooltip("Faces the plane that fits the points best, as for a wall.");
      }
      if (++count % VIEWS_PER_ROW != 0) {
        PanelWidgets.sameLine();
      }
    }
    if (PanelWidgets.optionButton("camera fit", "Fit all", width, false)) {
      session.change(session.withCameraMoved(CameraNavigator::fit));
    }
    Widgets.tooltip("Shows everything, from the present direction.");
  }

  private Settings withoutCameraPosition() {
    return session.settings().without(Options.EYE).without(Options.TARGET).without(Options.HEIGHT);
  }

  private void setProjection(String word) {
    Optional<Projection> chosen =
        Settings.defaults().with(Options.PROJECTION, word).get(Options.PROJECTION);
    Settings moved =
        chosen
            .map(lens -> session.withCameraMoved(navigator -> navigator.projection(lens)))
            .orElse(session.settings());
    session.change(moved.with(Options.PROJECTION, word));
  }
}
