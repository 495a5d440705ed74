package org.relievo.viewer.internal.window.dialog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.relievo.io.internal.InputFile;
import org.relievo.viewer.internal.window.dialog.Request.Purpose;
import org.relievo.viewer.internal.window.kit.Agenda;
import org.relievo.viewer.internal.window.kit.Dialogs;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.platform.Display;
import org.relievo.viewer.internal.window.platform.NativeWindow;

/** Asks for paths through the system's dialogs, or where there are none, inside the window. */
public final class FileDialogs implements Dialogs {
  private final Modal modal;
  private final Agenda agenda;
  private final NativeWindow window;
  private final Executor dialogThread;
  private Path folder = Path.of("").toAbsolutePath();
  private boolean asking;

  public FileDialogs(Modal modal, Agenda agenda, NativeWindow window) {
    this.window = window;
    this.modal = modal;
    this.agenda = agenda;
    // On a thread of their own, the window goes on drawing; macOS allows them only on the first.
    dialogThread =
        Display.isMac() ? agenda::later : Executors.newSingleThreadExecutor(FileDialogs::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "dialogs");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void openFiles(String title, List<Kind> kinds, Consumer<List<Path>> chosen) {
    ask(
        new Request(Purpose.FILES, title, kinds, folder, ""),
        (paths, system) -> chosen.accept(paths));
  }

  @Override
  public void openFolder(String title, Consumer<Path> chosen) {
    ask(
        new Request(Purpose.FOLDER, title, List.of(), folder, ""),
        (paths, system) -> chosen.accept(paths.get(0)));
  }

  @Override
  public void saveFile(String title, List<Kind> kinds, Path suggestion, Consumer<Path> chosen) {
    Path start = Objects.requireNonNullElse(folder.resolve(suggestion).getParent(), folder);
    Request request =
        new Request(Purpose.SAVE, title, kinds, start, String.valueOf(suggestion.getFileName()));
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

  private interface Answer {
    void take(List<Path> paths, boolean fromSystem);
  }

  private void ask(Request request, Answer answer) {
    if (asking) {
      return;
    }
    asking = true;
    dialogThread.execute(
        () -> {
          try {
            Optional<List<Path>> paths = SystemDialogs.ask(request, window.handle());
            agenda.later(() -> answered(request, paths, answer));
          } catch (RuntimeException e) {
            agenda.later(
                () -> {
                  asking = false;
                  throw e;
                });
          }
        });
  }

  private void answered(Request request, Optional<List<Path>> paths, Answer answer) {
    asking = false;
    if (paths.isEmpty()) {
      new PathDialog(modal, request, path -> take(List.of(path), false, answer)).show();
    } else if (!paths.get().isEmpty()) {
      take(paths.get(), true, answer);
    }
  }

  private void take(List<Path> paths, boolean fromSystem, Answer answer) {
    folder = Objects.requireNonNullElse(paths.get(0).getParent(), folder);
    answer.take(paths, fromSystem);
  }
}
