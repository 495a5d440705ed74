package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.view.Bookmark;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.state.Session;

/** The list of cameras to come back to. */
final class Bookmarks {
  private static final int NONE = -1;

  private final Session session;
  private final TextFields fields;
  private int renaming = NONE;
  private boolean wantsFocus;

  Bookmarks(Controls controls) {
    session = controls.session();
    fields = controls.fields();
  }

  void draw() {
    Layout.heading("Bookmarks");
    Layout.fromRight(px(110));
    if (Layout.option("add bookmark", "Add this view", px(110), false)) {
      session.addBookmark("");
    }
    List<Bookmark> all = session.bookmarks();
    if (all.isEmpty()) {
      Layout.note("A bookmark keeps a camera to come back to. It is saved with the view.");
    }
    Settings camera = session.settings().only(Navigator::isCamera);
    for (int i = 0; i < all.size(); i++) {
      if (i == renaming) {
        nameField(i, all.get(i));
      } else {
        row(i, all.get(i), all.get(i).camera().equals(camera));
      }
    }
  }

  private void row(int index, Bookmark mark, boolean here) {
    if (Layout.strip("bookmark " + index, Layout.width() - px(Layout.ICON + Layout.GAP), here)) {
      session.goTo(mark);
    }
    Layout.write(mark.name(), Area.ofItem().inset(px(8), 0), Theme.TEXT);
    Layout.beside();
    String menu = "menu of bookmark " + index;
    if (Icon.MORE.button(menu, "Rename, update or delete")) {
      ImGui.openPopup(menu);
    }
    if (Layout.popup(menu)) {
      if (item("Rename")) {
        renaming = index;
        wantsFocus = true;
      }
      if (item("Update to this view")) {
        session.change(session.pinned());
        replace(index, List.of(mark.movedTo(session.settings())));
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
    Probe.item(label);
    return pressed;
  }

  private void nameField(int index, Bookmark mark) {
    if (wantsFocus) {
      ImGui.setKeyboardFocusHere();
      wantsFocus = false;
    }
    Consumer<String> rename =
        typed -> replace(index, List.of(typed.isBlank() ? mark : mark.named(typed.strip())));
    if (fields.draw("bookmark name", mark.name(), "Name", Layout.width(), rename)) {
      renaming = NONE;
    }
  }

  private void replace(int index, List<Bookmark> with) {
    List<Bookmark> all = new ArrayList<>(session.bookmarks());
    all.remove(index);
    all.addAll(index, with);
    session.setBookmarks(all);
  }
}
