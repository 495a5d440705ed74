package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.ui.session.Session;

/** The background, the points, and what is laid over the picture. */
final class PicturePage implements PanelPage {
  private final SettingControls controls;
  private final Session session;

  PicturePage(SettingControls controls) {
    this.controls = controls;
    session = controls.session();
  }

  @Override
  public String title() {
    return "Picture";
  }

  @Override
  public PanelIcon icon() {
    return PanelIcon.PICTURE;
  }

  @Override
  public void draw() {
    PanelWidgets.heading("Picture");
    // The window's shape gives the size and scale, and an export asks for its own.
    controls.rows(Option.OptionGroup.PICTURE, Options.LOOK, Options.SIZE, Options.SCALE);
    PanelWidgets.heading("Overlays");
    controls.rows(Option.OptionGroup.OVERLAYS, Options.LABEL, Options.ANNOTATION, Options.CONTOURS);
    controls.heading(Options.LABEL, "Labels");
    List<String> labels =
        controls.text(Options.LABEL).isEmpty()
            ? List.of()
            : session.settings().items(Options.LABEL);
    if (labels.isEmpty()) {
      PanelWidgets.note(
          "Those given with --label are listed here. To pin a note, use the Measure tab.");
    }
    for (int i = 0; i < labels.size(); i++) {
      label(labels, i);
    }
  }

  private void label(List<String> labels, int index) {
    String label = labels.get(index);
    String text = label.split(",", 4)[3];
    String place = label.substring(0, label.length() - text.length());
    Consumer<String> rename =
        typed -> {
          List<String> next = new ArrayList<>(labels);
          next.set(index, place + typed);
          if (typed.isBlank()) {
            next.remove(index);
          }
          session.change(session.settings().withItems(Options.LABEL, next));
        };
    controls
        .fields()
        .draw(
            "label " + index,
            text,
            "",
            PanelWidgets.remainingWidth() - px(PanelWidgets.ICON_WIDTH + PanelWidgets.GAP),
            rename);
    PanelWidgets.sameLine();
    if (PanelIcon.CROSS.button("remove label " + index, "Remove")) {
      rename.accept("");
    }
  }
}
