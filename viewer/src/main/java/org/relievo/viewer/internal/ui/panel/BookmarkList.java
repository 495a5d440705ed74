package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.rowButton;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.viewfile.Bookmark;

/** The list of camera bookmarks on the Camera page. */
final class BookmarkList {
  private static final int NONE = -1;

  private final Session session;
  private final TextFields fields;
  private int renaming = NONE;
  private boolean wantsFocus;

  BookmarkList(SettingControls controls) {
    session = controls.session();
    fields = controls.fields();
  }

  void draw() {
    PanelWidgets.heading("Bookmarks");
    PanelWidgets.alignRight(px(110));
    if (optionButton("add bookmark", "Add this view", px(110), false)) {
      session.addBookmark("");
    }
    List<Bookmark> all = session.bookmarks();
    if (all.isEmpty()) {
      PanelWidgets.note("A bookmark stores a camera position. It is saved with the view.");
    }
    Settings camera = session.settings().only(CameraSettings::isCameraOption);
    for (int i = 0; i < all.size(); i++) {
      if (i == renaming) {
        nameField(i, all.get(i));
      } else {
        row(i, all.get(i), all.get(i).camera().equals(camera));
      }
    }
  }

  private void row(int index, Bookmark bookmark, boolean isCurrent) {
    if (rowButton("bookmark " + index, PanelWidgets.widthBeforeIcon(), isCurrent)) {
      session.goTo(bookmark);
    }
    PanelWidgets.drawText(bookmark.name(), WidgetRect.ofItem().inset(px(8), 0), Theme.TEXT);
    PanelWidgets.sameLine();
    String menu = "menu of bookmark " + index;
    if (PanelIcon.MORE.button(menu, "Rename, update or delete")) {
      ImGui.openPopup(menu);
    }
    if (PanelWidgets.beginPopup(menu)) {
      if (item("Rename")) {
        renaming = index;
        wantsFocus = true;
      }
      if (item("Update to this view")) {
        session.change(session.withFixedCamera());
        replace(index, List.of(bookmark.movedTo(session.settings())));
      }
      if (item("Delete")) {
        renaming = NONE;
        replace(index, List.of());
      }
      ImGui.endPopup();
    }
  }

  private static boolean item(String label) {
    boolean pressed = ImGui.menuItem(label);
    WidgetProbe.item(label);
    return pressed;
  }

  private void nameField(int index, Bookmark bookmark) {
    if (wantsFocus) {
      ImGui.setKeyboardFocusHere();
      wantsFocus = false;
    }
    Consumer<String> rename =
        typed ->
            replace(index, List.of(typed.isBlank() ? bookmark : bookmark.named(typed.strip())));
    if (fields.draw("bookmark name", bookmark.name(), "Name", remainingWidth(), rename)) {
      renaming = NONE;
    }
  }

  private void replace(int index, List<Bookmark> replacement) {
    List<Bookmark> all = new ArrayList<>(session.bookmarks());
    all.remove(index);
    all.addAll(index, replacement);
    session.setBookmarks(all);
  }
}
