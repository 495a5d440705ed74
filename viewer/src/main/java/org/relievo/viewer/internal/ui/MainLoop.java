package org.relievo.viewer.internal.ui;

import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.WindowSurface;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.ui.platform.ImGuiBackend;
import org.relievo.viewer.internal.ui.platform.InputEvent;
import org.relievo.viewer.internal.ui.platform.InputQueue;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** The window's loop. It draws only when something looks different, and otherwise sleeps. */
final class MainLoop implements AutoCloseable {
  /** ImGui sizes and focuses things a pass late, so this many must change nothing before a rest. */
  private static final int IDLE_ITERATIONS = 2;

  /** Passes in a row that may fail before the window gives up. */
  private static final int MAX_FAILURES = 4;

  private final WindowLaunchOptions launch;
  private final NativeWindow window;
  private final WindowSurface windowSurface;
  private final Session session;
  private final LongSupplier engineUpdates;
  private final InputQueue inputQueue;
  private final UiTaskQueue tasks = new UiTaskQueue(InputQueue::wake);
  private final ImGuiBackend gui;
  private final WindowContent content;
  private @Nullable RenderedFrame frame;
  private @Nullable DrawnState drawn;
  private @Nullable String firstError;
  private @Nullable PictureSize swappedSize;
  private int unchangedIterations;
  private int failures;
  private long iterations;
  private long draws;

  /**
   * All that decides the window's pixels. Equal frames may differ, as the stage reuses textures;
   * but only if it was asked for something else, or had news.
   */
  private record DrawnState(
      @Nullable RenderedFrame frame,
      Settings settings,
      boolean moving,
      long engineUpdates,
      long widgetChecksum,
      PictureSize size) {}

  /** Takes a count of the times that the stage has woken the window. */
  MainLoop(
      WindowLaunchOptions launch,
      NativeWindow window,
      WindowSurface windowSurface,
      Session session,
      LongSupplier stageNews) {
    this.engineUpdates = stageNews;
    this.launch = launch;
    this.window = window;
    this.windowSurface = windowSurface;
    this.session = session;
    inputQueue = new InputQueue(window);
    gui = new ImGuiBackend(window, windowSurface, launch.reportFatalFailure()::accept);
    content = new WindowContent(session, tasks, window);
    arrange();
  }

  InputQueue events() {
    return inputQueue;
  }

  WindowContent content() {
    return content;
  }

  /** What is on the screen, or null. */
  @Nullable RenderedFrame frame() {
    return frame;
  }

  /** The first error that the user was shown, or null. */
  @Nullable String firstError() {
    return firstError;
  }

  /** Sleeps until there is something to do. */
  void awaitEvents() {
    double rest = tasks.takeSleepSeconds();
    if (unchangedIterations < IDLE_ITERATIONS) {
      inputQueue.poll(0);
    } else {
      inputQueue.poll(rest);
      unchangedIterations = 0;
    }
  }

  /** Acts on the events that have been gathered, and shows the result. */
  void runIteration() {
    iterations++;
    unchangedIterations++;
    arrange();
    for (List<InputEvent> step = inputQueue.nextBatch();
        !step.isEmpty();
        step = inputQueue.nextBatch()) {
      processEvents(step);
      unchangedIterations = 0;
    }
    if (tasks.runPending(this::report)) {
      unchangedIterations = 0;
    }
    if (inputQueue.isHidden() || content.isQuitting()) {
      drawn = null;
      return;
    }
    arrange();
    runReportingFailure(content::advance);
    Settings settings = session.settings();
    boolean moving = content.isMoving();
    long news = engineUpdates.getAsLong();
    // If the stage fails, the last frame's textures may be gone.
    frame = null;
    runReportingFailure(() -> frame = session.stage().frame(settings, moving, session.comparing()));
    session.takeNotices().forEach(this::showNotice);
    if (layOut()) {
      present(new DrawnState(frame, settings, moving, news, gui.checksum(), inputQueue.size()));
      publishProbe(settings);
    }
  }

  private void arrange() {
    double scale = launch.scale() == null ? window.scale() : launch.scale();
    gui.prepare(scale);
    if (!inputQueue.isHidden()) {
      content.arrange(inputQueue.size(), scale);
    }
  }

  private void processEvents(List<InputEvent> step) {
    for (InputEvent event : step) {
      gui.feed(event, content.widgetsHaveKeyboard());
      runReportingFailure(() -> content.handle(event));
    }
    runReportingFailure(content::advance);
    // No widget heeds a drag in the picture, so the pass that is drawn will do.
    if (!(step.get(0) instanceof InputEvent.MouseMove && content.isDraggingPicture())) {
      layOut();
    }
    tasks.runPending(this::report);
  }

  /** Returns whether the pass came to its end. */
  private boolean layOut() {
    try {
      gui.runPass(inputQueue.size(), inputQueue.time(), () -> content.layOut(frame));
      failures = 0;
      return true;
    } catch (RuntimeException e) {
      if (++failures == MAX_FAILURES) {
        throw e;
      }
      if (failures > 1) {
        // The menus can still save the user's work.
        content.hidePanel();
      }
      gui.reset();
      arrange();
      report(e);
      unchangedIterations = 0;
      return false;
    }
  }

  private void present(DrawnState now) {
    if (inputQueue.takeDamage() || !now.equals(drawn)) {
      windowSurface.begin(now.size().width(), now.size().height());
      content.paint(windowSurface, frame);
      gui.draw();
      windowSurface.end();
      window.swap();
      // Some drivers resize the back buffer only as they swap, so a new size is drawn twice.
      drawn = now.size().equals(swappedSize) ? now : null;
      swappedSize = now.size();
      draws++;
      unchangedIterations = 0;
    }
    // Opening a view changes the settings from inside the stage's frame.
    if (FontAtlas.isStale() || !now.settings().equals(session.settings())) {
      unchangedIterations = 0;
    }
    window.setTitle(content.title());
  }

  private void publishProbe(Settings settings) {
    if (WidgetProbe.isEnabled()) {
      WidgetProbe.note("turns", iterations);
      WidgetProbe.note("draws", draws);
      WidgetProbe.note("calm", unchangedIterations >= IDLE_ITERATIONS);
      WidgetProbe.note("typing", ImGuiBackend.isTyping());
      WidgetProbe.note("settled", frame != null && frame.settled() && session.stage().isReady());
      WidgetProbe.note("title", content.title());
      for (Option<?> option : Options.all()) {
        WidgetProbe.note(option.flag(), settings.text(option));
      }
      WidgetProbe.publish();
    }
  }

  private void runReportingFailure(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      report(e);
    }
  }

  private void report(Throwable failure) {
    showNotice(new Notice(true, launch.describeFailure().apply(failure)));
  }

  private void showNotice(Notice notice) {
    firstError = firstError == null && notice.error() ? notice.text() : firstError;
    content.showNotice(notice);
    unchangedIterations = 0;
  }

  @Override
  public void close() {
    gui.close();
  }
}
