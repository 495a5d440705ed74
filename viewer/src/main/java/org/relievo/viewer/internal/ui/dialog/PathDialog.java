package org.relievo.viewer.internal.ui.dialog;

import imgui.ImGui;
import imgui.flag.ImGuiInputTextFlags;
import imgui.type.ImString;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.internal.source.InputFile;
import org.relievo.viewer.internal.ui.dialog.FileDialogRequest.DialogMode;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** The built-in file dialog: a path field above a listing of its folder. */
final class PathDialog {
  private static final int MAX_ENTRIES = 300;
  private static final int MAX_PATH_LENGTH = 4096;

  private final ModalDialog modal;
  private final FileDialogRequest request;
  private final Consumer<Path> chosen;
  private final ImString text = new ImString(MAX_PATH_LENGTH);
  private List<String> entries = List.of();
  private String listedFolder = "";
  private String error = "";

  PathDialog(ModalDialog modal, FileDialogRequest request, Consumer<Path> chosen) {
    this.modal = modal;
    this.request = request;
    this.chosen = chosen;
    text.set(withSeparator(request.folder()) + request.name());
  }

  void show() {
    modal.show(request.title(), 560, this::draw);
  }

  private void draw() {
    Theme.SMALL.wrapped(Theme.MUTED, "Type a path, or choose from the list.", 0);
    if (modal.isNew()) {
      ImGui.setKeyboardFocusHere();
    }
    FontAtlas.displayable(text.get());
    ImGui.setNextItemWidth(-1);
    if (ImGui.inputText("##path", text, ImGuiInputTextFlags.AutoSelectAll)) {
      error = "";
    }
    WidgetProbe.item("path");
    WidgetProbe.note("path", text.get());
    drawList();
    if (!error.isEmpty()) {
      Theme.SMALL.wrapped(Theme.ERROR, error, 0);
      WidgetProbe.note("path error", error);
    }
    if (modal.buttons(request.mode() == DialogMode.SAVE ? "Save" : "Open", null)) {
      accept();
    }
  }

  private void drawList() {
    String typed = text.get();
    int nameStart = Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(File.separatorChar)) + 1;
    String folder = typed.substring(0, nameStart);
    if (!folder.equals(listedFolder)) {
      listedFolder = folder;
      entries = list(folder);
    }
    ImGui.beginChild("entries", 0, Theme.px(200), true);
    for (int i = 0; i < entries.size(); i++) {
      String entry = entries.get(i);
      boolean isFolder = entry.endsWith(File.separator);
      float x = ImGui.getCursorPosX();
      if (ImGui.selectable("##" + i, typed.equals(folder + entry))) {
        String fileName = request.mode() == DialogMode.SAVE ? typed.substring(nameStart) : "";
        Path path = resolve(folder + entry).normalize();
        text.set(isFolder ? withSeparator(path) + fileName : path.toString());
        error = "";
      }
      WidgetProbe.item("entry " + entry);
      ImGui.sameLine(x);
      Theme.REGULAR.text(isFolder ? Theme.ACCENT : Theme.TEXT, entry);
    }
    ImGui.endChild();
  }

  private List<String> list(String folder) {
    List<String> folders = new ArrayList<>();
    List<String> files = new ArrayList<>();
    try (Stream<Path> all = Files.list(resolve(folder))) {
      for (Path path : all.sorted().toList()) {
        String name = String.valueOf(path.getFileName());
        if (name.startsWith(".") || folders.size() + files.size() == MAX_ENTRIES) {
          continue;
        }
        if (Files.isDirectory(path)) {
          folders.add(name + File.separator);
        } else if (request.extensions().contains(InputFile.extensionOf(path))) {
          files.add(name);
        }
      }
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      // A half-typed path may not name a folder yet.
      return List.of();
    }
    folders.add(0, ".." + File.separator);
    folders.addAll(files);
    return folders;
  }

  private void accept() {
    try {
      Path path = resolve(text.get().strip());
      error = text.get().isBlank() ? "Enter a path." : validate(path);
      if (error.isEmpty()) {
        modal.closeAnd(() -> chosen.accept(path));
        return;
      }
    } catch (InvalidPathException e) {
      error = "That is not a valid path on this system.";
    }
    show();
  }

  private String validate(Path path) {
    if (request.mode() != DialogMode.SAVE) {
      return Files.exists(path) ? "" : "There is no such file or folder.";
    }
    if (Files.isDirectory(path)) {
      return "That is a folder; add a name for the file.";
    }
    Path folder = path.getParent();
    return folder != null && Files.isDirectory(folder) ? "" : "There is no such folder.";
  }

  private Path resolve(String typed) {
    boolean home = typed.equals("~") || typed.startsWith("~/");
    return request
        .folder()
        .resolve(home ? System.getProperty("user.home") + typed.substring(1) : typed);
  }

  private static String withSeparator(Path folder) {
    String name = folder.toString();
    return name.endsWith(File.separator) ? name : name + File.separator;
  }
}
