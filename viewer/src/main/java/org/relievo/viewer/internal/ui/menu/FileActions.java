package org.relievo.viewer.internal.ui.menu;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.ui.dialog.AddressDialog;
import org.relievo.viewer.internal.ui.dialog.ExportDialog;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.dialog.FileChooser.FileTypeFilter;
import org.relievo.viewer.internal.ui.dialog.ModalDialog;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.ui.session.FileJobs;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** The File menu's actions: open, save, export and quit, with their confirmation dialogs. */
public final class FileActions {

  private static final FileTypeFilter VIEW_FILES = new FileTypeFilter("Views", List.of("json"));
  private static final FileTypeFilter OPENABLE_FILES =
      new FileTypeFilter(
          "Scans, meshes and views",
          Stream.concat(FileChooser.SCAN_FILES.extensions().stream(), Stream.of("json", "png"))
              .toList());
  private static final FileTypeFilter PNG = new FileTypeFilter("PNG", List.of("png"));
  private static final FileTypeFilter JPEG = new FileTypeFilter("JPEG", List.of("jpg", "jpeg"));
  private static final FileTypeFilter TIFF = new FileTypeFilter("TIFF", List.of("tif", "tiff"));

  private final Session session;
  private final ModalDialog modal;
  private final FileChooser fileChooser;
  private final NativeWindow window;
  private @Nullable Path lastExport;
  private boolean quitting;

  public FileActions(
      Session session, ModalDialog modal, FileChooser fileChooser, NativeWindow window) {
    this.session = session;
    this.modal = modal;
    this.fileChooser = fileChooser;
    this.window = window;
  }

  void chooseFiles(boolean replace) {
    fileChooser.openFiles(
        replace ? "Open" : "Add layers",
        List.of(replace ? OPENABLE_FILES : FileChooser.SCAN_FILES),
        paths -> open(paths, replace));
  }

  void chooseFolder(boolean replace) {
    fileChooser.openFolder(
        replace ? "Open a folder" : "Add a folder", folder -> open(List.of(folder), replace));
  }

  void chooseAddress(boolean replace) {
    String title = replace ? "Open an address" : "Add an address";
    new AddressDialog(modal, title, address -> open(List.of(address), replace)).show();
  }

  /** Asks whether to contact the servers that a view names, if the session is waiting to know. */
  public void askAboutServers() {
    Session.ServerQuestion question = modal.isOpen() ? null : session.takeQuestion();
    if (question != null) {
      List<String> servers = question.servers();
      modal.confirm(
          servers.size() == 1
              ? "Connect to " + servers.get(0) + "?"
              : "Connect to " + servers.size() + " servers?",
          "This view takes its points from "
              + String.join(", ", servers)
              + ". A server sees your network address and what you look at, so connect only if you trust the view.",
          "Connect",
          question.onAgreed());
    }
  }

  /** Handles a file drop: scans are added as layers, and a view file replaces the scene. */
  public void drop(List<Path> paths) {
    open(paths, paths.size() == 1 && View.isViewFileName(paths.get(0).toString()));
  }

  public void open(List<Path> paths, boolean replace) {
    if (replace) {
      afterSaving(() -> session.open(paths, true));
    } else {
      session.open(paths, false);
    }
  }

  void openDemo(String word) {
    afterSaving(() -> session.openDemo(word));
  }

  /** Saves the view, and runs {@code onSaved} only if that succeeded. */
  void save(Runnable onSaved) {
    Path file = session.file();
    if (file == null || View.isPngName(file.toString())) {
      saveAs(onSaved);
    } else {
      saveTo(file, onSaved);
    }
  }

  void saveAs(Runnable onSaved) {
    fileChooser.saveFile(
        "Save view", List.of(VIEW_FILES), suggestedPath(".json"), path -> saveTo(path, onSaved));
  }

  private void saveTo(Path file, Runnable onSaved) {
    if (session.save(file)) {
      onSaved.run();
    }
  }

  void export() {
    new ExportDialog(modal, session, this::exportWith).show();
  }

  private void exportWith(ExportDialog.ExportRequest request) {
    TerrainProduct product = request.product();
    boolean map = PrintSettings.of(request.settings()).isMap();
    fileChooser.saveFile(
        map ? "Save map" : "Save picture",
        product != null ? List.of(TIFF) : map ? List.of(TIFF, PNG, JPEG) : List.of(PNG, JPEG, TIFF),
        suggestedPath(
            product != null ? "-" + product.optionValue() + ".tif" : map ? ".tif" : ".png"),
        path -> {
          lastExport = path;
          new FileJobs(session).export(request.settings(), product, path);
        });
  }

  /** Returns a path beside the view file or the first scan, and named after it. */
  private Path suggestedPath(String suffix) {
    List<LayerStatus> layers = session.engine().layers();
    Path base = session.file();
    if (base == null && !layers.isEmpty()) {
      ViewInput first = layers.get(0).input();
      base =
          first.path() == null || first.path() instanceof WebAddress
              ? Path.of(first.name())
              : first.path();
    }
    if (base == null) {
      return Path.of("view" + suffix);
    }
    String stem = String.valueOf(base.getFileName()).replaceFirst("(\\.copc)?\\.[^.]*$", "");
    Path plain = base.toAbsolutePath().resolveSibling(stem + suffix);
    // A mesh's texture often has the mesh's name.
    boolean taken =
        !suffix.equals(".json")
            && OverwriteGuard.run(
                session.protectedFiles().fromExports(), () -> OverwriteGuard.isInput(plain));
    return taken ? plain.resolveSibling(stem + "-render" + suffix) : plain;
  }

  void copyCommand() {
    String line = session.renderCommand();
    if (line != null) {
      window.setClipboard(line);
      session.showInfo("Copied the command that renders this picture");
    }
  }

  public void quit() {
    Runnable leave = () -> afterSaving(() -> quitting = true);
    ViewerEngine.Activity activity = session.engine().activity();
    String picture = lastExport == null ? null : String.valueOf(lastExport.getFileName());
    if (activity == null || picture == null || !activity.title().endsWith(picture)) {
      leave.run();
      return;
    }
    window.restore();
    modal.confirm("Quit before the export ends?", picture + " may not be written.", "Quit", leave);
  }

  public boolean isQuitting() {
    return quitting;
  }

  private void afterSaving(Runnable action) {
    if (!session.hasUnsavedWork()) {
      action.run();
      return;
    }
    window.restore();

    String name = session.title().isEmpty() ? "the view" : session.title();
    modal.confirm(
        "Save this view?",
        "Your changes to " + name + " will otherwise be lost.",
        new ModalDialog.Answer("Save", () -> save(action)),
        new ModalDialog.Answer("Don't save", action));
  }
}
