package org.relievo.viewer.internal.ui.session;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.ShellQuoting;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.options.AutomaticUp;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Choices.UpAxis;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.CameraNavigator;
import org.relievo.viewer.internal.viewfile.Bookmark;
import org.relievo.viewer.internal.viewfile.Demos;
import org.relievo.viewer.internal.viewfile.RecentFiles;
import org.relievo.viewer.internal.viewfile.RenderCommandLine;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/**
 * The open document and its operations, shared by all parts of the window. Use it from the window's
 * thread. A user's mistake never throws: it shows a notice and changes nothing.
 */
public final class Session {
  private final ViewerEngine engine;
  private final RecentFiles recent;
  private final InputOpener opener;
  private final AnnotationStore annotations = new AnnotationStore(this);
  private final AnnotationEditor editor;
  private final Walker walker = new Walker(this);
  private final ProtectedFiles protectedFiles = new ProtectedFiles(this);
  private final List<Notice> notices = new ArrayList<>();
  private Document document = Document.of(View.EMPTY, null, View.EMPTY);
  private Settings sizeSettings = Settings.defaults();

  /** The document's settings with the picture's size; cached, as each frame reads them often. */
  private Settings settings = Settings.defaults();

  private boolean comparing;
  private @Nullable ServerQuestion question;

  /** A request for the user's consent to contact the servers that a view names. */
  public record ServerQuestion(List<String> servers, Runnable onAgreed) {}

  public Session(ViewerEngine engine, RecentFiles recent) {
    this.engine = engine;
    this.recent = recent;
    opener = new InputOpener(this, engine);
    editor = new AnnotationEditor(this, annotations);
  }

  public ViewerEngine engine() {
    return engine;
  }

  public AnnotationStore annotations() {
    return annotations;
  }

  public AnnotationEditor editor() {
    return editor;
  }

  public Walker walker() {
    return walker;
  }

  public RecentFiles recent() {
    return recent;
  }

  /** The current settings, with the picture area's size and scale. */
  public Settings settings() {
    return settings;
  }

  /** Sets the picture area's size in logical pixels, and its display scale. */
  public void resize(int width, int height, double scale) {
    String size = Math.max(1, width) + "x" + Math.max(1, height);
    BigDecimal clamped = BigDecimal.valueOf(Math.max(0.25, Math.min(16, scale)));
    String factor = clamped.stripTrailingZeros().toPlainString();
    if (!size.equals(sizeSettings.text(Options.SIZE))
        || !factor.equals(sizeSettings.text(Options.SCALE))) {
      sizeSettings = sizeSettings.with(Options.SIZE, size).with(Options.SCALE, factor);
      setDocument(document);
    }
  }

  /** Changes a setting as its flag would, and returns whether the text was valid. */
  public boolean set(Option<?> option, String text) {
    return attempt(
        option.equals(Options.LOOK)
            ? () -> setDocument(document.withLook(text))
            : () -> change(settings.with(option, text)));
  }

  /** Resets a setting to the current look's value. */
  public void reset(Option<?> option) {
    if (option.equals(Options.LOOK)) {
      set(option, option.defaultText());
    } else if (option.equals(Options.UP)) {
      setUpAxis(option.defaultText());
    } else {
      change(settings.withValuesFrom(settings.get(Options.LOOK).preset(), option::equals));
    }
  }

  /** Sets the up axis and fits the camera again, as the old one would lie on its side. */
  public void setUpAxis(String axis) {
    walker.stop();
    change(withoutCameraPosition().with(Options.UP, axis));
  }

  /** Returns the settings with the camera left to be fitted. */
  public Settings withoutCameraPosition() {
    return settings.without(Options.EYE).without(Options.TARGET).without(Options.HEIGHT);
  }

  /** Applies all but the size and scale. Input settings apply once the layers have reloaded. */
  public void change(Settings next) {
    boolean reopens =
        !engine.layers().isEmpty()
            && !next.only(Session::isInput).equals(settings.only(Session::isInput));
    setDocument(
        document.withSettings(reopens ? next.withValuesFrom(settings, Session::isInput) : next));
    if (reopens) {
      opener.reopen(next);
    }
  }

  /**
   * Opens the command line's view with all its settings, including those for the machine.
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
    if (replace) {
      protectedFiles.clearImports();
    }
    opener.open(paths, replace);
  }

  /** Opens one of {@link Demos#NAMES} in place of what is open. */
  public void openDemo(String word) {
    attempt(() -> opener.openDemo(word));
  }

  /** Saves the view, and returns whether it could. A name with no extension gets {@code .json}. */
  public boolean save(Path path) {
    Path withExtension = Path.of(path + ".json");
    Path target =
        InputFile.extensionOf(path).isEmpty() && Files.notExists(withExtension)
            ? withExtension
            : path;
    return attempt(
        () -> {
          View view = view();
          OverwriteGuard.run(protectedFiles.fromSaving(), () -> ViewFile.write(view, target));
          setDocument(document.savedAs(target, view));
          recent.add(List.of(target));
          showInfo("Saved " + target.getFileName());
          view.notesOnSaving(target).forEach(this::showInfo);
        });
  }

  /** What would be saved now. */
  public View view() {
    return document.toView(engine.layers()).withSettings(settings);
  }

  public ProtectedFiles protectedFiles() {
    return protectedFiles;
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
    List<List<LayerStatus>> files = LayerStatus.byFile(engine.layers());
    String others = files.size() > 1 ? " and " + (files.size() - 1) + " more" : "";
    return files.isEmpty() ? "" : files.get(0).get(0).input().name() + others;
  }

  /**
   * Whether closing would lose work: any change since the view file was saved or, if there is no
   * file, any change other than to the camera and the look.
   */
  public boolean hasUnsavedWork() {
    return document.hasUnsavedWork(engine.layers());
  }

  public List<Bookmark> bookmarks() {
    return document.view().bookmarks();
  }

  public void setBookmarks(List<Bookmark> bookmarks) {
    setDocument(document.withView(document.view().withBookmarks(bookmarks)));
  }

  /** Bookmarks the camera. A blank name becomes the first free one of "View 1", "View 2"... */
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

  /** Returns the settings after a camera move, or unchanged if no scene is shown. */
  public Settings withCameraMoved(Function<CameraNavigator, CameraSettings> move) {
    try {
      CameraNavigator navigator = navigator();
      return navigator == null ? settings : move.apply(navigator).applyTo(settings);
    } catch (RelievoException e) {
      // These settings give no valid camera, which the engine has already reported.
      return settings;
    }
  }

  /** Moves the camera, which ends a walk. */
  public void moveCamera(Function<CameraNavigator, CameraSettings> move) {
    walker.stop();
    change(withCameraMoved(move));
  }

  public boolean hasScene() {
    return engine.sceneInfo() != null;
  }

  /** The camera of the current settings. Many moves may have come since the last frame's. */
  public Camera camera(SceneInfo info) {
    return CameraFit.fit(info.bounds(), CameraSettings.of(settings), info.scene().frame());
  }

  /** Returns a navigator that starts from the current camera, or null if no scene is shown. */
  public @Nullable CameraNavigator navigator() {
    SceneInfo info = engine.sceneInfo();
    return info == null
        ? null
        : new CameraNavigator(
            camera(info), info.bounds(), info.scene().frame(), CameraSettings.of(settings));
  }

  /** Returns the settings with the camera fixed where it is, so that a filter does not refit it. */
  public Settings withFixedCamera() {
    // An automatic projection stays automatic: a fixed camera implies its own.
    return withCameraMoved(CameraNavigator::pinned)
        .withValuesFrom(settings, Options.PROJECTION::equals);
  }

  public void goTo(Bookmark bookmark) {
    walker.stop();
    change(bookmark.applyTo(settings));
  }

  /** Returns the command that renders this picture, or shows an error and returns null. */
  public @Nullable String renderCommand() {
    View shown = view().withInputs(LayerStatus.inputsOf(engine.layers()));
    try {
      Settings standalone =
          InheritedCrs.madeExplicit(settings, engine.layers())
              .only(option -> option.group() != OptionGroup.PAPER);
      boolean needsAxis = hasMeshOrGltf() || settings.get(Options.UP) == UpAxis.Y;
      return RenderCommandLine.of(
          shown.withSettings(needsAxis ? standalone : standalone.without(Options.UP)),
          "picture.png",
          ShellQuoting.forCurrentSystem());
    } catch (RelievoException e) {
      showError(String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** Whether the plain picture is shown beside this one. */
  public boolean comparing() {
    return comparing;
  }

  public void toggleComparing() {
    comparing = !comparing;
  }

  public void showInfo(String text) {
    notices.add(new Notice(false, text));
  }

  public void showError(String text) {
    notices.add(new Notice(true, text));
  }

  /** Returns and clears the session's and the engine's notices. */
  public List<Notice> takeNotices() {
    List<Notice> all = new ArrayList<>(notices);
    notices.clear();
    all.addAll(engine.takeNotices());
    return all;
  }

  void ask(ServerQuestion next) {
    question = next;
  }

  /** Returns and clears the question that waits to be shown, if there is one. */
  public @Nullable ServerQuestion takeQuestion() {
    ServerQuestion waiting = question;
    question = null;
    return waiting;
  }

  /** Runs a step, and returns whether it succeeded. A {@link RelievoException} becomes a notice. */
  public boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (RelievoException e) {
      showError(String.valueOf(e.getMessage()));
      return false;
    }
  }

  /** Opens a view as unsaved work with no file. */
  void restore(View view) {
    Settings restored = settings.withValuesFrom(view.settings(), Option::isPartOfView);
    opener.show(view.withSettings(restored), null, View.EMPTY);
  }

  Document document() {
    return document;
  }

  /** Decides an automatic up axis after a layer was added. */
  void layersAdded() {
    setDocument(document);
  }

  /** The axis is decided once, so that it stays as the camera or the layers change. */
  private Document withUpAxisChosen(Document next) {
    if (next.settings().get(Options.UP) != UpAxis.AUTO || !hasMeshOrGltf()) {
      return next;
    }
    List<PointSource> visible =
        engine.layers().stream().filter(LayerStatus::visible).map(LayerStatus::source).toList();
    boolean yUp = AutomaticUp.choosesY(next.settings(), visible);
    if (yUp && AutomaticUp.isGuess(visible)) {
      showInfo(AutomaticUp.note(visible.get(0).name()) + "; click Stand up to undo that");
    }
    return next.withUpAxisChosen(yUp ? "y" : "z");
  }

  private boolean hasMeshOrGltf() {
    return engine.layers().stream().map(LayerStatus::source).anyMatch(AutomaticUp::mayBeY);
  }

  void setDocument(Document next) {
    document = withUpAxisChosen(next);
    settings = document.settings().withValuesFrom(sizeSettings, Document::isSetByWindow);
  }

  static boolean isInput(Option<?> option) {
    return option.group() == OptionGroup.INPUT;
  }
}
