package org.relievo.viewer.internal.window.panel;

import java.math.RoundingMode;
import org.joml.Vector3d;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Size;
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
    controls.rows(Setting.Group.OVERLAYS, Table.LABEL);
    controls.heading(Table.LABEL, "Labels");
    String name = "label the middle";
    controls
        .fields()
        .draw(
            name,
            "",
            "Type a label for the middle of the picture",
            Layout.width(),
            this::labelMiddle);
    controls.fields().explain(name);
    controls.items(Table.LABEL);
  }

  private void labelMiddle(String text) {
    Size size = session.settings().get(Table.SIZE);
    Facts facts = session.stage().facts();
    Vector3d surface = session.stage().surfaceAt(size.width() / 2.0, size.height() / 2.0);
    if (facts == null || surface == null) {
      throw new RelievoException(
          "Nothing is in the middle of the picture; double-click a place to bring it there.");
    }
    double[] place = facts.scene().frame().toFile(surface);
    double[] box = facts.box();
    for (int axis = 0; axis < 3; axis++) {
      place[axis] =
          Figures.rounded(place[axis], (box[axis + 3] - box[axis]) / 100, RoundingMode.HALF_EVEN);
    }
    if (!text.isBlank()) {
      session.change(session.settings().with(Table.LABEL, Figures.joined(place) + "," + text));
    }
  }
}
