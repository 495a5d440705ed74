package org.relievo.viewer.internal.ui.menu;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.ui.dialog.ExportDialog;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.dialog.FileChooser.FileTypeFilter;
import org.relievo.viewer.internal.ui.dialog.ModalDialog;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.ui.session.ExportActions;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;
import org.relievo.viewer.internal.viewfile.View;

/** Opening, saving, exporting and quitting, with the questions that go with them. */
public final class FileActions {
  private static final FileTypeFilter SCAN_FILES =
      new FileTypeFilter(
          "Scans and meshes",
          List.of("las", "laz", "ply", "obj", "stl", "xyz", "pts", "asc", "txt", "csv", "tsv"));
  private static final FileTypeFilter VIEW_FILES = new FileTypeFilter("Views", List.of("json"));
  private static final FileTypeFilter OPENABLE_FILES =
      new FileTypeFilter(
          "Scans, meshes and views",
          Stream.concat(SCAN_FILES.extensions().stream(), Stream.of("json", "png")).toList());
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
        List.of(replace ? OPENABLE_FILES : SCAN_FILES),
        paths -> open(paths, replace));
  }

  void chooseFolder(boolean replace) {
    fileChooser.openFolder(
        replace ? "Open a folder" : "Add a folder", folder -> open(List.of(folder), replace));
  }

  /** Dropped scans join the scene, and a dropped view takes its place. */
  public void drop(List<Path> paths) {
    open(paths, paths.size() == 1 && View.isNamedBy(paths.get(0).toString()));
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

  /** Saves the view, and goes on only if it was saved. */
  void save(Runnable then) {
    Path file = session.file();
    if (file == null || View.isPicture(file.toString())) {
      saveAs(then);
    } else if (session.save(file)) {
      then.run();
    }
  }

  void saveAs(Runnable then) {
    fileChooser.saveFile(
        "Save view",
        List.of(VIEW_FILES),
        suggestedPath(".json"),
        path -> {
          if (session.save(path)) {
            then.run();
          }
        });
  }

  void export() {
    new ExportDialog(modal, session.settings(), session.stage().facts(), this::exportWith).show();
  }

  private void exportWith(ExportDialog.ExportRequest exportRequest) {
    TerrainProduct product = exportRequest.product();
    boolean map = PrintSettings.isMap(exportRequest.settings());
    fileChooser.saveFile(
        map ? "Save map" : "Save picture",
        product != null ? List.of(TIFF) : map ? List.of(TIFF, PNG, JPEG) : List.of(PNG, JPEG, TIFF),
        suggestedPath(
            product != null ? "-" + product.optionValue() + ".tif" : map ? ".tif" : ".png"),
        path -> {
          OverwriteGuard.refuse(session.view().files(), path);
          lastExport = path;
          new ExportActions(session).export(exportRequest.settings(), product, path);
        });
  }

  /** Beside the view file or the first scan, and named after it. */
  private Path suggestedPath(String ending) {
    List<LayerStatus> layers = session.stage().layers();
    Path model = session.file();
    if (model == null && !layers.isEmpty()) {
      model =
          Objects.requireNonNullElse(
              layers.get(0).input().path(), Path.of(layers.get(0).input().name()));
    }
    if (model == null) {
      return Path.of("view" + ending);
    }
    String stem = String.valueOf(model.getFileName()).replaceFirst("(\\.copc)?\\.[^.]*$", "");
    return model.toAbsolutePath().resolveSibling(stem + ending);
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
    ViewerEngine.Activity activity = session.stage().activity();
    String picture = lastExport == null ? null : String.valueOf(lastExport.getFileName());
    if (activity == null || picture == null || !activity.title().endsWith(picture)) {
      leave.run();
      return;
    }
    window.restore();
    modal.show(
        "Quit before the export ends?",
        440,
        () -> {
          Widgets.wrapped(Theme.regular(), Theme.MUTED, picture + " may not be written.", 0);
          if (modal.buttons("Quit")) {
            modal.closeAnd(leave);
          }
        });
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
    modal.show("Save this view?", 440, () -> askToSave(action));
  }

  private void askToSave(Runnable action) {
    String name = session.title().isEmpty() ? "the view" : session.title();
    Widgets.wrapped(
        Theme.regular(), Theme.MUTED, "Your changes to " + name + " will otherwise be lost.", 0);
    if (modal.buttons("Save", "Don't save", action)) {
      modal.closeAnd(() -> save(action));
    }
  }
}
