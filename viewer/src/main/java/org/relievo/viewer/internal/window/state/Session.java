package org.relievo.viewer.internal.window.state;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputFile;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.live.Stage;
import org.relievo.viewer.internal.live.Stage.Notice;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Bookmark;
import org.relievo.viewer.internal.view.Demos;
import org.relievo.viewer.internal.view.RecentFiles;
import org.relievo.viewer.internal.view.RenderLine;
import org.relievo.viewer.internal.view.Shell;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.view.ViewFile;

/**
 * The open document, which the window and its panels share. Use it from the window's thread. What
 * the user can get wrong never throws: it gives a notice, and changes nothing.
 */
public final class Session {
  private final Stage stage;
  private final RecentFiles recent;
  private final Openings openings;
  private final Notebook notebook = new Notebook(this);
  private final Sketch sketch = new Sketch(this, notebook);
  private final List<Notice> notices = new ArrayList<>();
  private Document document = Document.of(View.EMPTY, null, View.EMPTY);
  private Settings area = Settings.defaults();

  /**
   * The document's settings in the picture area; kept, as they are asked for many times a frame.
   */
  private Settings settings = Settings.defaults();

  private boolean comparing;
  private double split = 0.5;

  public Session(Stage stage, RecentFiles recent) {
    this.stage = stage;
    this.recent = recent;
    openings = new Openings(this, stage);
  }

  public Stage stage() {
    return stage;
  }

  public Notebook notebook() {
    return notebook;
  }

  public Sketch sketch() {
    return sketch;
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
    if (!size.equals(area.text(Table.SIZE)) || !factor.equals(area.text(Table.SCALE))) {
      area = area.with(Table.SIZE, size).with(Table.SCALE, factor);
      adopt(document);
    }
  }

  /** Changes a setting as its flag would, and says whether the text was allowed. */
  public boolean set(Setting<?> setting, String text) {
    return attempt(
        () -> {
          if (setting.equals(Table.LOOK)) {
            adopt(document.inLook(text));
          } else {
            change(settings.with(setting, text));
          }
        });
  }

  /** Puts a setting back to what the look makes it. */
  public void reset(Setting<?> setting) {
    if (setting.equals(Table.LOOK)) {
      set(setting, setting.fallback());
    } else {
      change(settings.taking(settings.get(Table.LOOK).preset(), setting::equals));
    }
  }

  /** Takes all but the size and scale. New input settings hold once the layers have reopened. */
  public void change(Settings next) {
    boolean reopens =
        !stage.layers().isEmpty()
            && !next.only(Session::isInput).equals(settings.only(Session::isInput));
    adopt(document.withSettings(reopens ? next.taking(settings, Session::isInput) : next));
    if (reopens) {
      openings.reopen(next);
    }
  }

  /**
   * Opens what the command line gave, with its settings as they are, the machine's included.
   *
   * @param file the view file that it came from, or null
   */
  public void start(View view, @Nullable Path file) {
    attempt(() -> openings.start(view, file));
  }

  /**
   * Opens scans, folders of them, or a view file. It does not ask about unsaved work.
   *
   * @param replace whether they take the place of what is open, or join it as layers
   */
  public void open(List<Path> paths, boolean replace) {
    openings.open(paths, replace);
  }

  /** Opens one of {@link Demos#WORDS} in place of what is open. */
  public void openDemo(String word) {
    attempt(() -> openings.openDemo(word));
  }

  /** Saves the view, and says whether it could. A name with no ending gets {@code .json}. */
  public boolean save(Path path) {
    Path ended = Path.of(path + ".json");
    Path target = InputFile.extensionOf(path).isEmpty() && Files.notExists(ended) ? ended : path;
    return attempt(
        () -> {
          View view = view();
          ViewFile.write(view, target);
          adopt(document.savedAs(target, view));
          recent.add(List.of(target));
          tell("Saved " + target.getFileName());
        });
  }

  /** What would be saved now. */
  public View view() {
    return document.toView(stage.layers()).withSettings(settings);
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
    List<Layer> layers = stage.layers();
    String others = layers.size() > 1 ? " and " + (layers.size() - 1) + " more" : "";
    return layers.isEmpty() ? "" : layers.get(0).input().name() + others;
  }

  /** With a view file, any difference from it. Without, more than looking around or a look. */
  public boolean hasUnsavedWork() {
    return document.hasUnsavedWork(stage.layers());
  }

  public List<Bookmark> bookmarks() {
    return document.view().bookmarks();
  }

  public void setBookmarks(List<Bookmark> bookmarks) {
    adopt(document.withView(document.view().withBookmarks(bookmarks)));
  }

  /** Marks the camera as it is now. A blank name becomes the first free one of "View 1" and on. */
  public void addBookmark(String name) {
    List<String> taken = bookmarks().stream().map(Bookmark::name).toList();
    int number = 1;
    while (taken.contains("View " + number)) {
      number++;
    }
    change(pinned());
    List<Bookmark> all = new ArrayList<>(bookmarks());
    all.add(Bookmark.of(name.isBlank() ? "View " + number : name.strip(), settings));
    setBookmarks(all);
  }

  /** The settings after a move of the camera; unchanged while there is no picture to move in. */
  public Settings moved(Function<Navigator, Settings> move) {
    Facts facts = stage.facts();
    if (facts == null) {
      return settings;
    }
    WorkingFrame frame = facts.scene().frame();
    try {
      Camera camera = CameraFit.fit(facts.subject(), settings, frame);
      return move.apply(new Navigator(camera, facts.subject(), frame, settings));
    } catch (RelievoException e) {
      // These settings give no camera, which the stage has already said.
      return settings;
    }
  }

  /** The settings with the camera fixed where it is, so that a filter would not fit it anew. */
  public Settings pinned() {
    // A projection left to auto stays so: a fixed camera implies its own.
    return moved(Navigator::pinned).taking(settings, Table.PROJECTION::equals);
  }

  public void goTo(Bookmark bookmark) {
    change(bookmark.appliedTo(settings));
  }

  /** The command for exactly this picture, or null, with a notice, if there is none. */
  public @Nullable String renderLine() {
    View shown = view().withInputs(stage.layers().stream().map(Source::of).toList());
    try {
      Settings alone =
          LentCrs.stated(settings, stage.layers())
              .only(setting -> setting.group() != Setting.Group.PAPER);
      return RenderLine.of(shown.withSettings(alone), "picture.png", Shell.ofThisSystem());
    } catch (RelievoException e) {
      complain(String.valueOf(e.getMessage()));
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

  public void tell(String text) {
    notices.add(new Notice(false, text));
  }

  public void complain(String text) {
    notices.add(new Notice(true, text));
  }

  /** Its own notices and the stage's, since it was last asked. */
  public List<Notice> takeNotices() {
    List<Notice> all = new ArrayList<>(notices);
    notices.clear();
    all.addAll(stage.takeNotices());
    return all;
  }

  /** Runs a step, and says whether it worked. A failure that the user can mend is a notice. */
  public boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (RelievoException e) {
      complain(String.valueOf(e.getMessage()));
      return false;
    }
  }

  /** Opens a view as work that has no file yet. */
  void restore(View view) {
    openings.show(
        view.withSettings(settings.taking(view.settings(), Setting::isPartOfView)),
        null,
        View.EMPTY);
  }

  Document document() {
    return document;
  }

  void adopt(Document next) {
    document = next;
    settings = next.settings().taking(area, Document::isOfTheWindow);
  }

  static boolean isInput(Setting<?> setting) {
    return setting.group() == Setting.Group.INPUT;
  }
}
