package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.dividedWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.relievo.viewer.internal.options.Choices.Projection;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.CameraNavigator;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The Camera page: standard views, the projection and bookmarks. */
final class CameraPage extends PanelPage {
  private static final int VIEWS_PER_ROW = 4;

  private final BookmarkList bookmarks;

  CameraPage(SettingControls controls, CollapsibleSections sections) {
    super("Camera", PanelIcon.CAMERA, controls, sections);
    bookmarks = new BookmarkList(controls);
  }

  @Override
  void draw() {
    PanelWidgets.heading("Standard views");
    standardViews();
    PanelWidgets.heading("Projection and axes");
    controls.label(Options.PROJECTION, "Projection");
    controls.choice(
        Options.PROJECTION, List.of("auto", "perspective", "orthographic"), this::setProjection);
    controls.row(Options.FOV);
    controls.row(Options.EXAGGERATION);
    controls.label(Options.UP, SettingLabels.of(Options.UP));
    // The old camera would lie on its side, so fit it to the scene again.
    controls.choice(
        Options.UP,
        List.of("z", "y"),
        axis -> session.change(withoutCameraPosition().with(Options.UP, axis)));
    bookmarks.draw();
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
    float width = dividedWidth(VIEWS_PER_ROW);
    String fitted =
        session.settings().isAdjusted(Options.EYE) ? "" : controls.choiceValue(Options.CAMERA);
    int count = 0;
    for (Viewpoint viewpoint : Viewpoint.values()) {
      String word = viewpoint.name().toLowerCase(Locale.ROOT);
      if (optionButton("camera " + word, SettingLabels.ofWord(word), width, word.equals(fitted))) {
        session.change(withoutCameraPosition().with(Options.CAMERA, word));
      }
      if (viewpoint == Viewpoint.PLANE) {
        Widgets.tooltip("Faces the plane that fits the points best, as for a wall.");
      }
      if (++count % VIEWS_PER_ROW != 0) {
        PanelWidgets.sameLine();
      }
    }
    if (optionButton("camera fit", "Fit all", width, false)) {
      session.moveCamera(CameraNavigator::fit);
    }
    Widgets.tooltip("Shows everything, from the current direction.");
  }

  private Settings withoutCameraPosition() {
    return session.settings().without(Options.EYE).without(Options.TARGET).without(Options.HEIGHT);
  }

  private void setProjection(String word) {
    Optional<Projection> chosen =
        Settings.defaults().with(Options.PROJECTION, word).get(Options.PROJECTION);
    Settings moved =
        chosen
            .map(
                projection ->
                    session.withCameraMoved(navigator -> navigator.projection(projection)))
            .orElse(session.settings());
    session.change(moved.with(Options.PROJECTION, word));
  }
}
