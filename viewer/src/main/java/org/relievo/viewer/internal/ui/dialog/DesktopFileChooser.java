package org.relievo.viewer.internal.ui.dialog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.relievo.io.internal.source.InputFile;
import org.relievo.viewer.internal.ui.dialog.FileDialogRequest.DialogMode;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.ui.platform.WindowSystem;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;

/** Asks for paths with the system's file dialogs, or with a built-in one if there are none. */
public final class DesktopFileChooser implements FileChooser {
  private final ModalDialog modal;
  private final UiTaskQueue tasks;
  private final NativeWindow window;
  private final Executor dialogThread;
  private Path folder = Path.of("").toAbsolutePath();
  private boolean asking;

  public DesktopFileChooser(ModalDialog modal, UiTaskQueue tasks, NativeWindow window) {
    this.window = window;
    this.modal = modal;
    this.tasks = tasks;
    // A separate thread lets the window keep drawing, but macOS allows dialogs only on the first.
    dialogThread =
        WindowSystem.isMac()
            ? tasks::post
            : Executors.newSingleThreadExecutor(DesktopFileChooser::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "dialogs");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void openFiles(String title, List<FileTypeFilter> kinds, Consumer<List<Path>> chosen) {
    ask(
        new FileDialogRequest(DialogMode.FILES, title, kinds, folder, ""),
        (paths, fromSystem) -> chosen.accept(paths));
  }

  @Override
  public void openFolder(String title, Consumer<Path> chosen) {
    ask(
        new FileDialogRequest(DialogMode.FOLDER, title, List.of(), folder, ""),
        (paths, fromSystem) -> chosen.accept(paths.get(0)));
  }

  @Override
  public void saveFile(
      String title, List<FileTypeFilter> kinds, Path suggestion, Consumer<Path> chosen) {
    Path start = Objects.requireNonNullElse(folder.resolve(suggestion).getParent(), folder);
    String name = String.valueOf(suggestion.getFileName());
    FileDialogRequest request = new FileDialogRequest(DialogMode.SAVE, title, kinds, start, name);
    ask(
        request,
        (paths, fromSystem) -> {
          Path typed = paths.get(0);
          boolean lacksExtension = InputFile.extensionOf(typed).isEmpty() && !kinds.isEmpty();
          Path path = lacksExtension ? Path.of(typed + "." + request.extensions().get(0)) : typed;
          // The system's dialog confirms overwriting, but only for the name as it was typed.
          if (Files.exists(path) && (lacksExtension || !fromSystem)) {
            String message = path + " already exists.";
            modal.confirm("Replace the file?", message, "Replace", () -> chosen.accept(path));
          } else {
            chosen.accept(path);
          }
        });
  }

  private interface PathsCallback {
    void accept(List<Path> paths, boolean fromSystem);
  }

  private void ask(FileDialogRequest request, PathsCallback callback) {
    if (asking) {
      return;
    }
    asking = true;
    dialogThread.execute(
        () -> {
          try {
            Optional<List<Path>> paths = SystemDialogs.ask(request, window.handle());
            tasks.post(() -> answered(request, paths, callback));
          } catch (RuntimeException e) {
            tasks.post(
                () -> {
                  asking = false;
                  throw e;
                });
          }
        });
  }

  private void answered(
      FileDialogRequest request, Optional<List<Path>> paths, PathsCallback callback) {
    asking = false;
    if (paths.isEmpty()) {
      new PathDialog(modal, request, path -> deliver(List.of(path), false, callback)).show();
    } else if (!paths.get().isEmpty()) {
      deliver(paths.get(), true, callback);
    }
  }

  private void deliver(List<Path> paths, boolean fromSystem, PathsCallback callback) {
    folder = Objects.requireNonNullElse(paths.get(0).getParent(), folder);
    callback.accept(paths, fromSystem);
  }
}
