package org.relievo.viewer.internal.ui.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.Demos;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** Opens inputs in the engine, and keeps the session's document in step with what is shown. */
final class InputOpener {
  private final Session session;
  private final ViewerEngine engine;

  /** Until data has been shown, the settings are meant for the first data and are all kept. */
  private boolean hasShownData;

  /** The servers that the user has agreed to contact since the window opened. */
  private final Set<String> allowedServers = new HashSet<>();

  InputOpener(Session session, ViewerEngine engine) {
    this.session = session;
    this.engine = engine;
  }

  void start(View view, @Nullable Path file) {
    session.setDocument(session.document().withSettings(view.settings()).asOpened());
    if (!view.inputs().isEmpty()) {
      show(view, file, file == null ? view : ViewFile.read(file));
    }
  }

  void openDemo(String word) {
    Function<List<ViewInput>, Document> next =
        shown -> {
          Document fresh = documentForNewData();
          return fresh.withSettings(Demos.withLabels(word, fresh.settings())).asOpened();
        };
    load(List.of(ViewInput.demo(word)), documentForNewData().settings(), List.of(), next);
  }

  /** Reloads the layers with new input settings. If the columns change, the camera is reset. */
  void reopen(Settings next) {
    boolean columnsChanged =
        !next.text(Options.COLUMNS).equals(session.settings().text(Options.COLUMNS));
    load(
        LayerStatus.inputsOf(engine.layers()),
        next,
        List.of(),
        shown -> {
          Settings reread = session.settings().withValuesFrom(next, Session::isInput);
          Settings kept =
              reread.only(option -> !columnsChanged || !CameraSettings.isCameraOption(option));
          return session.document().withSettings(kept);
        });
  }

  void open(List<Path> paths, boolean replace) {
    boolean adding = !replace && !engine.layers().isEmpty();
    List<ViewInput> scans = new ArrayList<>();
    for (Path path : paths) {
      if (!View.isViewFileName(path.toString()) || Files.isDirectory(path)) {
        session.attempt(() -> scans.addAll(ViewInput.expand(path)));
      } else if (adding || paths.size() > 1) {
        session.showError(path + ": is a view, and cannot be a layer; open it by itself");
      } else {
        session.attempt(() -> openView(path));
      }
    }
    if (adding) {
      add(scans, paths);
    } else if (!scans.isEmpty()) {
      load(scans, documentForNewData().settings(), paths, shown -> documentForNewData());
    }
  }

  private Document documentForNewData() {
    return hasShownData ? session.document().forOtherData() : session.document().asOpened();
  }

  private void openView(Path file) {
    View saved = ViewFile.read(file);
    saved.warnings(file).forEach(session::showInfo);
    View view =
        saved.withSettings(
            session.settings().withValuesFrom(saved.settings(), Option::isPartOfView));
    if (view.inputs().isEmpty()) {
      // A view with no inputs is a style for the open data, and must keep the user's annotations.
      Set<Annotation> merged = new LinkedHashSet<>(session.settings().get(Options.ANNOTATION));
      merged.addAll(view.settings().get(Options.ANNOTATION));
      session.change(view.settings().withAnnotations(List.copyOf(merged)));
    } else {
      show(view, file, saved);
    }
  }

  /** Shows a view, after asking whether to contact any servers that it names. */
  void show(View view, @Nullable Path file, View saved) {
    List<String> servers = view.serversToAllow();
    if (allowedServers.containsAll(servers)) {
      showAllowed(view.withServersAllowed(), file, saved);
      return;
    }
    Runnable agree =
        () -> {
          allowedServers.addAll(servers);
          show(view, file, saved);
        };
    session.ask(new Session.ServerQuestion(servers, agree));
  }

  private void showAllowed(View view, @Nullable Path file, View saved) {
    List<ViewInput> present = new ArrayList<>();
    for (ViewInput input : view.inputs()) {
      if (file != null && input.isMissing()) {
        session.showError(input.missingMessage(file));
      } else {
        present.add(input);
      }
    }
    if (!present.isEmpty()) {
      List<Path> named =
          file != null ? List.of(file) : view.withSettings(Settings.defaults()).files();
      Document opened = Document.of(view, file, saved);
      load(present, view.settings(), named, opened::withMissingInputs);
    }
  }

  private void add(List<ViewInput> scans, List<Path> named) {
    Set<String> open = new HashSet<>();
    engine.layers().forEach(layer -> open.add(layer.input().identity()));
    List<ViewInput> inputs = new ArrayList<>(scans);
    inputs.removeIf(scan -> !open.add(scan.identity()));
    if (!inputs.isEmpty()) {
      engine.open(
          inputs,
          session.settings(),
          false,
          shown -> {
            session.layersAdded();
            addToRecentFiles(named, shown);
          },
          () -> {});
    } else if (!scans.isEmpty()) {
      session.showInfo(scans.get(0).name() + " is already open");
    }
  }

  /** Replaces the layers. The document changes once they show, and reverts if loading is undone. */
  private void load(
      List<ViewInput> inputs,
      Settings opening,
      List<Path> named,
      Function<List<ViewInput>, Document> next) {
    List<Runnable> undo = new ArrayList<>();
    engine.open(
        inputs.stream().toList(),
        opening,
        true,
        shown -> {
          session.walker().stop();
          Document before = session.document();
          boolean hadShownData = hasShownData;
          undo.add(
              () -> {
                session.setDocument(before);
                hasShownData = hadShownData;
              });
          session.editor().cancel();
          session.setDocument(next.apply(shown));
          hasShownData = true;
          addToRecentFiles(named, shown);
        },
        () -> undo.forEach(Runnable::run));
  }

  /** Adds the paths that the user named to the recent files, except scans that did not open. */
  private void addToRecentFiles(List<Path> named, List<ViewInput> shown) {
    List<Path> recent = new ArrayList<>(named);
    recent.removeIf(path -> !path.equals(session.file()) && !containsAny(path, shown));
    if (!recent.isEmpty()) {
      session.recent().add(recent);
    }
  }

  private static boolean containsAny(Path path, List<ViewInput> inputs) {
    return inputs.stream().map(ViewInput::path).anyMatch(at -> at != null && at.startsWith(path));
  }
}
