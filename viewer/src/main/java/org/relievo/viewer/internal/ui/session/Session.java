package org.relievo.viewer.internal.ui.session;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.ShellQuoting;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.CameraNavigator;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.viewfile.Bookmark;
import org.relievo.viewer.internal.viewfile.Demos;
import org.relievo.viewer.internal.viewfile.RecentFiles;
import org.relievo.viewer.internal.viewfile.RenderCommandLine;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * The open document, which the window and its panels share. Use it from the window's thread. What
 * the user can get wrong never throws: it gives a notice, and changes nothing.
 */
public final class Session {
  private final ViewerEngine engine;
  private final RecentFiles recent;
  private final InputOpener opener;
  private final AnnotationStore annotations = new AnnotationStore(this);
  private final AnnotationEditor editor = new AnnotationEditor(this, annotations);
  private final List<Notice> notices = new ArrayList<>();
  private Document document = Document.of(View.EMPTY, null, View.EMPTY);
  private Settings sizeSettings = Settings.defaults();

  /**
   * The document's settings in the picture area; kept, as they are asked for many times a frame.
   */
  private Settings settings = Settings.defaults();

  private boolean comparing;
  private double split = 0.5;

  public Session(ViewerEngine engine, RecentFiles recent) {
    this.engine = engine;
    this.recent = recent;
    opener = new InputOpener(this, engine);
  }

  public ViewerEngine stage() {
    return engine;
  }

  public AnnotationStore annotations() {
    return annotations;
  }

  public AnnotationEditor editor() {
    return editor;
  }

  public RecentFiles recent() {
    return recent;
  }

  /** Everything about the picture, with the picture area's size and scale. */
  public Settings settings() {
    return settings;
  }

  /** Sets the picture area's size in logical pixels, and its device pixels for each. */
  public void resize(int width, int height, double scale) {
    String size = Math.max(1, width) + "x" + Math.max(1, height);
    String factor =
        BigDecimal.valueOf(Math.max(0.25, Math.min(16, scale)))
            .stripTrailingZeros()
            .toPlainString();
    if (!size.equals(sizeSettings.text(Options.SIZE))
        || !factor.equals(sizeSettings.text(Options.SCALE))) {
      sizeSettings = sizeSettings.with(Options.SIZE, size).with(Options.SCALE, factor);
      setDocument(document);
    }
  }

  /** Changes a setting as its flag would, and says whether the text was allowed. */
  public boolean set(Option<?> option, String text) {
    return attempt(
        () -> {
          if (option.equals(Options.LOOK)) {
            setDocument(document.withLook(text));
          } else {
            change(settings.with(option, text));
          }
        });
  }

  /** Puts a setting back to what the look makes it. */
  public void reset(Option<?> option) {
    if (option.equals(Options.LOOK)) {
      set(option, option.fallback());
    } else {
      change(settings.taking(settings.get(Options.LOOK).preset(), option::equals));
    }
  }

  /** Takes all but the size and scale. New input settings hold once the layers have reopened. */
  public void change(Settings next) {
    boolean reopens =
        !engine.layers().isEmpty()
            && !next.only(Session::isInput).equals(settings.only(Session::isInput));
    setDocument(document.withSettings(reopens ? next.taking(settings, Session::isInput) : next));
    if (reopens) {
      opener.reopen(next);
    }
  }

  /**
   * Opens what the command line gave, with its settings as they are, the machine's included.
   *
   * @param file the view file that it came from, or null
   */
  public void start(View view, @Nullable Path file) {
    attempt(() -> opener.start(view, file));
  }

  /**
   * Opens scans, folders of them, or a view file. It does not ask about unsaved work.
   *
   * @param replace whether they take the place of what is open, or join it as layers
   */
  public void open(List<Path> paths, boolean replace) {
    opener.open(paths, replace);
  }

  /** Opens one of {@link Demos#WORDS} in place of what is open. */
  public void openDemo(String word) {
    attempt(() -> opener.openDemo(word));
  }

  /** Saves the view, and says whether it could. A name with no ending gets {@code .json}. */
  public boolean save(Path path) {
    Path ended = Path.of(path + ".json");
    Path target = InputFile.extensionOf(path).isEmpty() && Files.notExists(ended) ? ended : path;
    return attempt(
        () -> {
          View view = view();
          ViewFile.write(view, target);
          setDocument(document.savedAs(target, view));
          recent.add(List.of(target));
          showInfo("Saved " + target.getFileName());
        });
  }

  /** What would be saved now. */
  public View view() {
    return document.toView(engine.layers()).withSettings(settings);
  }

  /** The view file that is open, or null. */
  public @Nullable Path file() {
    return document.file();
  }

  /** The name of the view or of its layers; empty if nothing is open. */
  public String title() {
    Path file = file();
    if (file != null) {
      return String.valueOf(file.getFileName());
    }
    List<LayerStatus> layers = engine.layers();
    String others = layers.size() > 1 ? " and " + (layers.size() - 1) + " more" : "";
    return layers.isEmpty() ? "" : layers.get(0).input().name() + others;
  }

  /** With a view file, any difference from it. Without, more than looking around or a look. */
  public boolean hasUnsavedWork() {
    return document.hasUnsavedWork(engine.layers());
  }

  public List<Bookmark> bookmarks() {
    return document.view().bookmarks();
  }

  public void setBookmarks(List<Bookmark> bookmarks) {
    setDocument(document.withView(document.view().withBookmarks(bookmarks)));
  }

  /** Marks the camera as it is now. A blank name becomes the first free one of "View 1" and on. */
  public void addBookmark(String name) {
    List<String> taken = bookmarks().stream().map(Bookmark::name).toList();
    int number = 1;
    while (taken.contains("View " + number)) {
      number++;
    }
    change(withFixedCamera());
    List<Bookmark> all = new ArrayList<>(bookmarks());
    all.add(Bookmark.of(name.isBlank() ? "View " + number : name.strip(), settings));
    setBookmarks(all);
  }

  /** The settings after a move of the camera; unchanged while there is no picture to move in. */
  public Settings withCameraMoved(Function<CameraNavigator, Settings> move) {
    SceneInfo info = engine.facts();
    if (info == null) {
      return settings;
    }
    WorkingFrame frame = info.scene().frame();
    try {
      Camera camera = CameraFit.fit(info.bounds(), settings, frame);
      return move.apply(new CameraNavigator(camera, info.bounds(), frame, settings));
    } catch (RelievoException e) {
      // These settings give no camera, which the stage has already said.
      return settings;
    }
  }

  /** The settings with the camera fixed where it is, so that a filter would not fit it anew. */
  public Settings withFixedCamera() {
    // A projection left to auto stays so: a fixed camera implies its own.
    return withCameraMoved(CameraNavigator::pinned).taking(settings, Options.PROJECTION::equals);
  }

  public void goTo(Bookmark bookmark) {
    change(bookmark.appliedTo(settings));
  }

  /** The command for exactly this picture, or null, with a notice, if there is none. */
  public @Nullable String renderCommand() {
    View shown = view().withInputs(engine.layers().stream().map(ViewInput::of).toList());
    try {
      Settings alone =
          InheritedCrs.makeExplicit(settings, engine.layers())
              .only(option -> option.group() != Option.OptionGroup.PAPER);
      return RenderCommandLine.of(
          shown.withSettings(alone), "picture.png", ShellQuoting.ofThisSystem());
    } catch (RelievoException e) {
      showError(String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** Whether the plain picture is shown beside this one. */
  public boolean comparing() {
    return comparing;
  }

  public void setComparing(boolean on) {
    comparing = on;
  }

  /** Where the two pictures meet, from 0 at the left to 1. */
  public double split() {
    return split;
  }

  public void setSplit(double share) {
    split = Math.max(0, Math.min(1, share));
  }

  public void showInfo(String text) {
    notices.add(new Notice(false, text));
  }

  public void showError(String text) {
    notices.add(new Notice(true, text));
  }

  /** Its own notices and the stage's, since it was last asked. */
  public List<Notice> takeNotices() {
    List<Notice> all = new ArrayList<>(notices);
    notices.clear();
    all.addAll(engine.takeNotices());
    return all;
  }

  /** Runs a step, and says whether it worked. A failure that the user can mend is a notice. */
  public boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (RelievoException e) {
      showError(String.valueOf(e.getMessage()));
      return false;
    }
  }

  /** Opens a view as work that has no file yet. */
  void restore(View view) {
    opener.show(
        view.withSettings(settings.taking(view.settings(), Option::isPartOfView)),
        null,
        View.EMPTY);
  }

  Document document() {
    return document;
  }

  void setDocument(Document next) {
    document = next;
    settings = next.settings().taking(sizeSettings, Document::isSetByWindow);
  }

  static boolean isInput(Option<?> option) {
    return option.group() == Option.OptionGroup.INPUT;
  }
}
