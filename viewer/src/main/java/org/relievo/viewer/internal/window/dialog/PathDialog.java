package org.relievo.viewer.internal.window.dialog;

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
import org.relievo.io.internal.InputFile;
import org.relievo.viewer.internal.window.kit.Fonts;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** A field for a path, over a list of its folder, for systems with no file dialog. */
final class PathDialog {
  private static final int MOST_LISTED = 300;
  private static final int LONGEST_PATH = 4096;

  private final Modal modal;
  private final Request request;
  private final Consumer<Path> chosen;
  private final ImString text = new ImString(LONGEST_PATH);
  private List<String> entries = List.of();
  private String listed = "";
  private String complaint = "";

  PathDialog(Modal modal, Request request, Consumer<Path> chosen) {
    this.modal = modal;
    this.request = request;
    this.chosen = chosen;
    text.set(withSeparator(request.folder()) + request.name());
  }

  void show() {
    modal.show(request.title(), 560, this::draw);
  }

  private void draw() {
    Widgets.wrapped(Theme.small(), Theme.MUTED, "Type a path, or choose from the list.", 0);
    if (modal.isNew()) {
      ImGui.setKeyboardFocusHere();
    }
    Fonts.showable(text.get());
    ImGui.setNextItemWidth(-1);
    if (ImGui.inputText("##path", text, ImGuiInputTextFlags.AutoSelectAll)) {
      complaint = "";
    }
    Probe.item("path");
    Probe.note("path", text.get());
    drawList();
    if (!complaint.isEmpty()) {
      Widgets.wrapped(Theme.small(), Theme.ERROR, complaint, 0);
      Probe.note("complaint", complaint);
    }
    if (modal.buttons(request.purpose() == Request.Purpose.SAVE ? "Save" : "Open")) {
      accept();
    }
  }

  private void drawList() {
    String typed = text.get();
    int nameStart = Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(File.separatorChar)) + 1;
    String folder = typed.substring(0, nameStart);
    if (!folder.equals(listed)) {
      listed = folder;
      entries = list(folder);
    }
    ImGui.beginChild("entries", 0, Theme.px(200), true);
    for (int i = 0; i < entries.size(); i++) {
      String entry = entries.get(i);
      boolean isFolder = entry.endsWith(File.separator);
      float x = ImGui.getCursorPosX();
      if (ImGui.selectable("##" + i, typed.equals(folder + entry))) {
        String kept = request.purpose() == Request.Purpose.SAVE ? typed.substring(nameStart) : "";
        Path path = resolve(folder + entry).normalize();
        text.set(isFolder ? withSeparator(path) + kept : path.toString());
        complaint = "";
      }
      Probe.item("entry " + entry);
      ImGui.sameLine(x);
      Widgets.text(Theme.regular(), isFolder ? Theme.ACCENT : Theme.TEXT, entry);
    }
    ImGui.endChild();
  }

  private List<String> list(String folder) {
    List<String> folders = new ArrayList<>();
    List<String> files = new ArrayList<>();
    try (Stream<Path> all = Files.list(resolve(folder))) {
      for (Path path : all.sorted().toList()) {
        String name = String.valueOf(path.getFileName());
        if (name.startsWith(".") || folders.size() + files.size() == MOST_LISTED) {
          continue;
        }
        if (Files.isDirectory(path)) {
          folders.add(name + File.separator);
        } else if (request.extensions().contains(InputFile.extensionOf(path))) {
          files.add(name);
        }
      }
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      // A path that is half typed names no folder yet.
      return List.of();
    }
    folders.add(0, ".." + File.separator);
    folders.addAll(files);
    return folders;
  }

  private void accept() {
    try {
      Path path = resolve(text.get().strip());
      complaint = text.get().isBlank() ? "Give a path." : complaintAbout(path);
      if (complaint.isEmpty()) {
        modal.closeAnd(() -> chosen.accept(path));
        return;
      }
    } catch (InvalidPathException e) {
      complaint = "That is not a name that this system allows.";
    }
    show();
  }

  private String complaintAbout(Path path) {
    if (request.purpose() != Request.Purpose.SAVE) {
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
