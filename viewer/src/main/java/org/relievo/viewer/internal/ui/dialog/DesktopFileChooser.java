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
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Asks for paths through the system's dialogs, or where there are none, inside the window. */
public final class DesktopFileChooser implements FileChooser {
  private final ModalDialog modal;
  private final UiTaskQueue tasks;
  private final NativeWindow window;
  private final Executor dialogThread;
  private Path folder = Path.of("").toAbsolutePath();
  private boolean asking;

  public DesktopFileChooser(ModalDialog modal, UiTaskQueue uiTaskQueue, NativeWindow window) {
    this.window = window;
    this.modal = modal;
    this.tasks = uiTaskQueue;
    // On a thread of their own, the window goes on drawing; macOS allows them only on the first.
    dialogThread =
        WindowSystem.isMac()
            ? uiTaskQueue::post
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
        (paths, system) -> chosen.accept(paths));
  }

  @Override
  public void openFolder(String title, Consumer<Path> chosen) {
    ask(
        new FileDialogRequest(DialogMode.FOLDER, title, List.of(), folder, ""),
        (paths, system) -> chosen.accept(paths.get(0)));
  }

  @Override
  public void saveFile(
      String title, List<FileTypeFilter> kinds, Path suggestion, Consumer<Path> chosen) {
    Path start = Objects.requireNonNullElse(folder.resolve(suggestion).getParent(), folder);
    FileDialogRequest request =
        new FileDialogRequest(
            DialogMode.SAVE, title, kinds, start, String.valueOf(suggestion.getFileName()));
    ask(
        request,
        (paths, system) -> {
          Path typed = paths.get(0);
          boolean bare = InputFile.extensionOf(typed).isEmpty() && !kinds.isEmpty();
          Path path = bare ? Path.of(typed + "." + request.extensions().get(0)) : typed;
          // The system's dialog has asked already, but only about the name as it was typed.
          if (Files.exists(path) && (bare || !system)) {
            confirmReplacing(path, chosen);
          } else {
            chosen.accept(path);
          }
        });
  }

  private void confirmReplacing(Path path, Consumer<Path> chosen) {
    modal.show(
        "Replace the file?",
        420,
        () -> {
          Widgets.wrapped(Theme.regular(), Theme.MUTED, path + " already exists.", 0);
          if (modal.buttons("Replace")) {
            modal.closeAnd(() -> chosen.accept(path));
          }
        });
  }

  private interface PathsCallback {
    void accept(List<Path> paths, boolean fromSystem);
  }

  private void ask(FileDialogRequest request, PathsCallback pathsCallback) {
    if (asking) {
      return;
    }
    asking = true;
    dialogThread.execute(
        () -> {
          try {
            Optional<List<Path>> paths = SystemDialogs.ask(request, window.handle());
            tasks.post(() -> answered(request, paths, pathsCallback));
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
      FileDialogRequest request, Optional<List<Path>> paths, PathsCallback pathsCallback) {
    asking = false;
    if (paths.isEmpty()) {
      new PathDialog(modal, request, path -> deliver(List.of(path), false, pathsCallback)).show();
    } else if (!paths.get().isEmpty()) {
      deliver(paths.get(), true, pathsCallback);
    }
  }

  private void deliver(List<Path> paths, boolean fromSystem, PathsCallback pathsCallback) {
    folder = Objects.requireNonNullElse(paths.get(0).getParent(), folder);
    pathsCallback.accept(paths, fromSystem);
  }
}
