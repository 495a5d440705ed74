package org.relievo.viewer.internal.window.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.live.Input;
import org.relievo.viewer.internal.live.Stage;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Demos;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.view.ViewFile;

/** Has the stage open inputs, and keeps the session's document true to what is shown. */
final class Openings {
  private final Session session;
  private final Stage stage;

  /** Until something has been shown, the settings are those meant for the first data. */
  private boolean hasShownData;

  Openings(Session session, Stage stage) {
    this.session = session;
    this.stage = stage;
  }

  void start(View view, @Nullable Path file) {
    session.adopt(session.document().withSettings(view.settings()).asOpened());
    if (!view.inputs().isEmpty()) {
      show(view, file, file == null ? view : ViewFile.read(file));
    }
  }

  void openDemo(String word) {
    load(
        List.of(Source.demo(word)),
        fresh().settings(),
        List.of(),
        shown -> fresh().withSettings(Demos.labelled(word, fresh().settings())).asOpened());
  }

  /** Reads the layers again with other input settings. Other columns put the points elsewhere. */
  void reopen(Settings next) {
    boolean moves = !next.text(Table.COLUMNS).equals(session.settings().text(Table.COLUMNS));
    load(
        stage.layers().stream().map(Source::of).toList(),
        next,
        List.of(),
        shown -> {
          Settings reread = session.settings().taking(next, Session::isInput);
          return session
              .document()
              .withSettings(reread.only(setting -> !moves || !Navigator.isCamera(setting)));
        });
  }

  void open(List<Path> paths, boolean replace) {
    boolean adding = !replace && !stage.layers().isEmpty();
    List<Source> scans = new ArrayList<>();
    for (Path path : paths) {
      if (!View.isNamedBy(path.toString()) || Files.isDirectory(path)) {
        session.attempt(() -> scans.addAll(Source.in(path)));
      } else if (adding || paths.size() > 1) {
        session.complain(path + ": is a view, and cannot be a layer; open it by itself");
      } else {
        session.attempt(() -> openView(path));
      }
    }
    if (adding) {
      add(scans, paths);
    } else if (!scans.isEmpty()) {
      load(scans, fresh().settings(), paths, shown -> fresh());
    }
  }

  private Document fresh() {
    return hasShownData ? session.document().forOtherData() : session.document().asOpened();
  }

  private void openView(Path file) {
    View saved = ViewFile.read(file);
    saved.warnings(file).forEach(session::tell);
    View view =
        saved.withSettings(session.settings().taking(saved.settings(), Setting::isPartOfView));
    if (view.inputs().isEmpty()) {
      // Such a view is a style, for whatever is open, and must not cost the user's annotations.
      Set<Annotation> both = new LinkedHashSet<>(session.settings().get(Table.ANNOTATION));
      both.addAll(view.settings().get(Table.ANNOTATION));
      session.change(view.settings().withAnnotations(List.copyOf(both)));
    } else {
      show(view, file, saved);
    }
  }

  void show(View view, @Nullable Path file, View saved) {
    List<Source> present = new ArrayList<>();
    for (Source input : view.inputs()) {
      if (file != null && input.isMissing()) {
        session.complain(input.absence(file));
      } else {
        present.add(input);
      }
    }
    if (!present.isEmpty()) {
      List<Path> named =
          file != null ? List.of(file) : view.withSettings(Settings.defaults()).files();
      load(present, view.settings(), named, shown -> Document.of(view, file, saved).lacking(shown));
    }
  }

  private void add(List<Source> scans, List<Path> named) {
    Set<String> open = new HashSet<>();
    stage.layers().forEach(layer -> open.add(Source.of(layer).identity()));
    List<Input> inputs = new ArrayList<>();
    for (Source scan : scans) {
      if (open.add(scan.identity())) {
        inputs.add(scan.toInput());
      }
    }
    if (!inputs.isEmpty()) {
      stage.open(inputs, session.settings(), false, shown -> remember(named, shown), () -> {});
    } else if (!scans.isEmpty()) {
      session.tell(scans.get(0).name() + " is open already");
    }
  }

  /** Replaces the layers. The document follows only as they show, and goes back if they do. */
  private void load(
      List<Source> inputs,
      Settings opening,
      List<Path> named,
      Function<List<Input>, Document> next) {
    List<Runnable> undo = new ArrayList<>();
    stage.open(
        inputs.stream().map(Source::toInput).toList(),
        opening,
        true,
        shown -> {
          Document before = session.document();
          boolean hadShownData = hasShownData;
          undo.add(
              () -> {
                session.adopt(before);
                hasShownData = hadShownData;
              });
          session.sketch().putDown();
          session.adopt(next.apply(shown));
          hasShownData = true;
          remember(named, shown);
        },
        () -> undo.forEach(Runnable::run));
  }

  /** Adds to the recent files those that the user named, but for scans that did not open. */
  private void remember(List<Path> named, List<Input> shown) {
    List<Path> good = new ArrayList<>();
    for (Path path : named) {
      boolean opened =
          shown.stream().map(Input::path).anyMatch(file -> file != null && file.startsWith(path));
      if (opened || path.equals(session.file())) {
        good.add(path);
      }
    }
    if (!good.isEmpty()) {
      session.recent().add(good);
    }
  }
}
