package org.relievo.viewer.internal.ui.panel;

import java.util.List;
import java.util.function.Consumer;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;

/** The Picture page: the background, the point size, overlays and labels. */
final class PicturePage extends PanelPage {

  PicturePage(SettingControls controls, CollapsibleSections sections) {
    super("Picture", PanelIcon.PICTURE, controls, sections);
  }

  @Override
  void draw() {
    PanelWidgets.heading("Picture");
    // The window sets the size and scale, and the export dialog has its own.
    controls.rows(OptionGroup.PICTURE, Options.LOOK, Options.SIZE, Options.SCALE);
    PanelWidgets.heading("Overlays");
    controls.rows(OptionGroup.OVERLAYS, Options.LABEL, Options.ANNOTATION, Options.CONTOURS);
    controls.heading(Options.LABEL, "Labels");
    List<String> labels =
        controls.text(Options.LABEL).isEmpty()
            ? List.of()
            : session.settings().items(Options.LABEL);
    if (labels.isEmpty()) {
      PanelWidgets.note(
          "Labels given with --label are listed here. To pin a note, use the Measure tab.");
    }
    for (int i = 0; i < labels.size(); i++) {
      label(labels.get(i), i);
    }
  }

  private void label(String label, int index) {
    String text = label.split(",", 4)[3];
    String position = label.substring(0, label.length() - text.length());
    Consumer<String> rename =
        typed -> controls.replace(Options.LABEL, index, typed.isBlank() ? "" : position + typed);
    controls.fields().draw("label " + index, text, "", PanelWidgets.widthBeforeIcon(), rename);
    PanelWidgets.sameLine();
    if (PanelIcon.CROSS.button("remove label " + index, "Remove")) {
      rename.accept("");
    }
  }
}
