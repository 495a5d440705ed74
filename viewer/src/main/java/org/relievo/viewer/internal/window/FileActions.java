package org.relievo.viewer.internal.window;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.relief.Product;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.live.Stage;
import org.relievo.viewer.internal.render.Paper;
import org.relievo.viewer.internal.view.Overwrites;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.window.dialog.ExportDialog;
import org.relievo.viewer.internal.window.dialog.Modal;
import org.relievo.viewer.internal.window.kit.Dialogs;
import org.relievo.viewer.internal.window.kit.Dialogs.Kind;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.platform.NativeWindow;
import org.relievo.viewer.internal.window.state.Products;
import org.relievo.viewer.internal.window.state.Session;

/** Opening, saving, exporting and quitting, with the questions that go with them. */
final class FileActions {
  private static final Kind SCANS =
      new Kind(
          "Scans and meshes",
          List.of("las", "laz", "ply", "obj", "stl", "xyz", "pts", "asc", "txt", "csv", "tsv"));
  private static final Kind VIEWS = new Kind("Views", List.of("json"));
  private static final Kind OPENABLE =
      new Kind(
          "Scans, meshes and views",
          Stream.concat(SCANS.extensions().stream(), Stream.of("json", "png")).toList());
  private static final Kind PNG = new Kind("PNG", List.of("png"));
  private static final Kind JPEG = new Kind("JPEG", List.of("jpg", "jpeg"));
  private static final Kind TIFF = new Kind("TIFF", List.of("tif", "tiff"));

  private final Session session;
  private final Modal modal;
  private final Dialogs dialogs;
  private final NativeWindow window;
  private @Nullable Path lastExport;
  private boolean quitting;

  FileActions(Session session, Modal modal, Dialogs dialogs, NativeWindow window) {
    this.session = session;
    this.modal = modal;
    this.dialogs = dialogs;
    this.window = window;
  }

  void chooseFiles(boolean replace) {
    dialogs.openFiles(
        replace ? "Open" : "Add layers",
        List.of(replace ? OPENABLE : SCANS),
        paths -> open(paths, replace));
  }

  void chooseFolder(boolean replace) {
    dialogs.openFolder(
        replace ? "Open a folder" : "Add a folder", folder -> open(List.of(folder), replace));
  }

  /** Dropped scans join the scene, and a dropped view takes its place. */
  void drop(List<Path> paths) {
    open(paths, paths.size() == 1 && View.isNamedBy(paths.get(0).toString()));
  }

  void open(List<Path> paths, boolean replace) {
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
    dialogs.saveFile(
        "Save view",
        List.of(VIEWS),
        suggestion(".json"),
        path -> {
          if (session.save(path)) {
            then.run();
          }
        });
  }

  void export() {
    new ExportDialog(modal, session.settings(), session.stage().facts(), this::exportWith).show();
  }

  private void exportWith(ExportDialog.Choice choice) {
    Product product = choice.product();
    boolean map = Paper.isMap(choice.settings());
    dialogs.saveFile(
        map ? "Save map" : "Save picture",
        product != null ? List.of(TIFF) : map ? List.of(TIFF, PNG, JPEG) : List.of(PNG, JPEG, TIFF),
        suggestion(product != null ? "-" + product.word() + ".tif" : map ? ".tif" : ".png"),
        path -> {
          Overwrites.refuse(session.view().files(), path);
          lastExport = path;
          new Products(session).export(choice.settings(), product, path);
        });
  }

  /** Beside the view file or the first scan, and named after it. */
  private Path suggestion(String ending) {
    List<Layer> layers = session.stage().layers();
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
    String line = session.renderLine();
    if (line != null) {
      window.setClipboard(line);
      session.tell("Copied the command that renders this picture");
    }
  }

  void quit() {
    Runnable leave = () -> afterSaving(() -> quitting = true);
    Stage.Activity activity = session.stage().activity();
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

  boolean isQuitting() {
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
