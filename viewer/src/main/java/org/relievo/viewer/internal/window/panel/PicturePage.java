package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.state.Session;

/** The background, the points, and what is laid over the picture. */
final class PicturePage implements Page {
  private final Controls controls;
  private final Session session;

  PicturePage(Controls controls) {
    this.controls = controls;
    session = controls.session();
  }

  @Override
  public String title() {
    return "Picture";
  }

  @Override
  public Icon icon() {
    return Icon.PICTURE;
  }

  @Override
  public void draw() {
    Layout.heading("Picture");
    // The window's shape gives the size and scale, and an export asks for its own.
    controls.rows(Setting.Group.PICTURE, Table.LOOK, Table.SIZE, Table.SCALE);
    Layout.heading("Overlays");
    controls.rows(Setting.Group.OVERLAYS, Table.LABEL, Table.ANNOTATION, Table.CONTOURS);
    controls.heading(Table.LABEL, "Labels");
    List<String> labels =
        controls.text(Table.LABEL).isEmpty() ? List.of() : session.settings().items(Table.LABEL);
    if (labels.isEmpty()) {
      Layout.note("Those given with --label are listed here. To pin a note, use the Measure tab.");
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
          session.change(session.settings().withItems(Table.LABEL, next));
        };
    controls
        .fields()
        .draw("label " + index, text, "", Layout.width() - px(Layout.ICON + Layout.GAP), rename);
    Layout.beside();
    if (Icon.CROSS.button("remove label " + index, "Remove")) {
      rename.accept("");
    }
  }
}
