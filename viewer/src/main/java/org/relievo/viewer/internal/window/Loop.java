package org.relievo.viewer.internal.window;

import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.Screen;
import org.relievo.viewer.internal.live.Frame;
import org.relievo.viewer.internal.live.Stage.Notice;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Agenda;
import org.relievo.viewer.internal.window.kit.Fonts;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.platform.Event;
import org.relievo.viewer.internal.window.platform.Events;
import org.relievo.viewer.internal.window.platform.Gui;
import org.relievo.viewer.internal.window.platform.NativeWindow;
import org.relievo.viewer.internal.window.state.Session;

/** The window's loop. It draws only when something looks different, and otherwise sleeps. */
final class Loop implements AutoCloseable {
  /** ImGui sizes and focuses things a pass late, so this many must change nothing before a rest. */
  private static final int CALM_TURNS = 2;

  /** Passes in a row that may fail before the window gives up. */
  private static final int MOST_FAILURES = 4;

  private final Launch launch;
  private final NativeWindow window;
  private final Screen screen;
  private final Session session;
  private final LongSupplier stageNews;
  private final Events events;
  private final Agenda agenda = new Agenda(Events::wake);
  private final Gui gui;
  private final Shell shell;
  private @Nullable Frame frame;
  private @Nullable Drawn drawn;
  private @Nullable String firstError;
  private @Nullable Size swappedSize;
  private int calm;
  private int failures;
  private long turns;
  private long draws;

  /**
   * All that decides the window's pixels. Equal frames may differ, as the stage reuses textures;
   * but only if it was asked for something else, or had news.
   */
  private record Drawn(
      @Nullable Frame frame,
      Settings settings,
      boolean moving,
      long news,
      long widgets,
      Size size) {}

  /** Takes a count of the times that the stage has woken the window. */
  Loop(Launch launch, NativeWindow window, Screen screen, Session session, LongSupplier stageNews) {
    this.stageNews = stageNews;
    this.launch = launch;
    this.window = window;
    this.screen = screen;
    this.session = session;
    events = new Events(window);
    gui = new Gui(window, screen, launch.lastWords()::accept);
    shell = new Shell(session, agenda, window);
    arrange();
  }

  Events events() {
    return events;
  }

  Shell shell() {
    return shell;
  }

  /** What is on the screen, or null. */
  @Nullable Frame frame() {
    return frame;
  }

  /** The first error that the user was shown, or null. */
  @Nullable String firstError() {
    return firstError;
  }

  /** Sleeps until there is something to do. */
  void await() {
    double rest = agenda.takeRest();
    if (calm < CALM_TURNS) {
      events.gather(0);
    } else {
      events.gather(rest);
      calm = 0;
    }
  }

  /** Acts on the events that have been gathered, and shows the result. */
  void turn() {
    turns++;
    calm++;
    arrange();
    for (List<Event> step = events.nextStep(); !step.isEmpty(); step = events.nextStep()) {
      take(step);
      calm = 0;
    }
    if (agenda.run(this::report)) {
      calm = 0;
    }
    if (events.isHidden() || shell.isQuitting()) {
      drawn = null;
      return;
    }
    arrange();
    guarded(shell::advance);
    Settings settings = session.settings();
    boolean moving = shell.isMoving();
    long news = stageNews.getAsLong();
    // If the stage fails, the last frame's textures may be gone.
    frame = null;
    guarded(() -> frame = session.stage().frame(settings, moving, session.comparing()));
    session.takeNotices().forEach(this::tell);
    if (layOut()) {
      present(new Drawn(frame, settings, moving, news, gui.fingerprint(), events.size()));
      publish(settings);
    }
  }

  private void arrange() {
    double scale = launch.scale() == null ? window.scale() : launch.scale();
    gui.prepare(scale);
    if (!events.isHidden()) {
      shell.arrange(events.size(), scale);
    }
  }

  private void take(List<Event> step) {
    for (Event event : step) {
      gui.feed(event, shell.widgetsHaveKeyboard());
      guarded(() -> shell.handle(event));
    }
    guarded(shell::advance);
    // No widget heeds a drag in the picture, so the pass that is drawn will do.
    if (!(step.get(0) instanceof Event.Move && shell.isDraggingPicture())) {
      layOut();
    }
    agenda.run(this::report);
  }

  /** Returns whether the pass came to its end. */
  private boolean layOut() {
    try {
      gui.pass(events.size(), events.time(), () -> shell.layOut(frame));
      failures = 0;
      return true;
    } catch (RuntimeException e) {
      if (++failures == MOST_FAILURES) {
        throw e;
      }
      if (failures > 1) {
        // The menus can still save the user's work.
        shell.hidePanel();
      }
      gui.reset();
      arrange();
      report(e);
      calm = 0;
      return false;
    }
  }

  private void present(Drawn now) {
    if (events.takeDamage() || !now.equals(drawn)) {
      screen.begin(now.size().width(), now.size().height());
      shell.paint(screen, frame);
      gui.draw();
      screen.end();
      window.swap();
      // Some drivers resize the back buffer only as they swap, so a new size is drawn twice.
      drawn = now.size().equals(swappedSize) ? now : null;
      swappedSize = now.size();
      draws++;
      calm = 0;
    }
    // Opening a view changes the settings from inside the stage's frame.
    if (Fonts.areStale() || !now.settings().equals(session.settings())) {
      calm = 0;
    }
    window.setTitle(shell.title());
  }

  private void publish(Settings settings) {
    if (Probe.isOn()) {
      Probe.note("turns", turns);
      Probe.note("draws", draws);
      Probe.note("calm", calm >= CALM_TURNS);
      Probe.note("typing", Gui.isTyping());
      Probe.note("settled", frame != null && frame.settled() && session.stage().isReady());
      Probe.note("title", shell.title());
      for (Setting<?> setting : Table.all()) {
        Probe.note(setting.flag(), settings.text(setting));
      }
      Probe.publish();
    }
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      report(e);
    }
  }

  private void report(Throwable failure) {
    tell(new Notice(true, launch.explain().apply(failure)));
  }

  private void tell(Notice notice) {
    firstError = firstError == null && notice.error() ? notice.text() : firstError;
    shell.tell(notice);
    calm = 0;
  }

  @Override
  public void close() {
    gui.close();
  }
}
