package org.relievo.viewer.internal.ui;

import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.screen.WindowSurface;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.ui.platform.ImGuiBackend;
import org.relievo.viewer.internal.ui.platform.InputEvent;
import org.relievo.viewer.internal.ui.platform.InputEvent.KeyEvent;
import org.relievo.viewer.internal.ui.platform.InputQueue;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** The window's event loop. It redraws only when something has changed, and otherwise sleeps. */
final class MainLoop implements AutoCloseable {
  /** ImGui sizes and focuses widgets a pass late, so sleep only after this many with no change. */
  private static final int IDLE_ITERATIONS = 2;

  /** After this many failed ImGui passes in a row, the failure ends the program. */
  private static final int MAX_FAILURES = 4;

  private final WindowLaunchOptions launch;
  private final NativeWindow window;
  private final GlContext context;
  private final WindowSurface surface;
  private final Session session;
  private final LongSupplier engineUpdates;
  private final InputQueue input;
  private final UiTaskQueue tasks = new UiTaskQueue(InputQueue::wake);
  private final ImGuiBackend gui;
  private final Toasts toasts = new Toasts(tasks);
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
   * Everything that determines the window's pixels. The engine reuses textures, so equal frames may
   * look different, but only if the settings or its count of updates differ.
   */
  private record DrawnState(
      @Nullable RenderedFrame frame,
      Settings settings,
      boolean moving,
      long engineUpdates,
      long widgetChecksum,
      PictureSize size) {}

  /** {@code engineUpdates} counts the times that the engine has woken the window. */
  MainLoop(
      WindowLaunchOptions launch,
      NativeWindow window,
      Gpu gpu,
      Session session,
      LongSupplier engineUpdates) {
    this.engineUpdates = engineUpdates;
    this.launch = launch;
    this.window = window;
    context = gpu.context();
    surface = new WindowSurface(gpu);
    this.session = session;
    input = new InputQueue(window);
    gui = new ImGuiBackend(window, surface, launch.reportFatalFailure()::accept);
    content = new WindowContent(session, tasks, toasts, window);
    arrange();
  }

  Session session() {
    return session;
  }

  InputQueue events() {
    return input;
  }

  WindowContent content() {
    return content;
  }

  /** The frame on the screen, or null. */
  @Nullable RenderedFrame frame() {
    return frame;
  }

  /** The first error that the user was shown, or null. */
  @Nullable String firstError() {
    return firstError;
  }

  /** Sleeps until there is something to do. */
  void awaitEvents() {
    double sleepSeconds = tasks.takeSleepSeconds();
    if (unchangedIterations < IDLE_ITERATIONS) {
      input.poll(0);
    } else {
      input.poll(sleepSeconds);
      unchangedIterations = 0;
    }
  }

  /** Handles the queued events, and draws the result. */
  void runIteration() {
    if (context.wasReset()) {
      throw new RelievoException(content.saveAfterReset());
    }
    iterations++;
    unchangedIterations++;
    arrange();
    for (List<InputEvent> batch = input.nextBatch(); !batch.isEmpty(); batch = input.nextBatch()) {
      processEvents(batch);
      unchangedIterations = 0;
    }
    if (tasks.runPending(this::report)) {
      unchangedIterations = 0;
    }
    if (input.isHidden() || content.isQuitting()) {
      drawn = null;
      return;
    }
    arrange();
    runReportingFailure(content::advance);
    Settings settings = session.settings();
    boolean moving = content.isMoving();
    long updates = engineUpdates.getAsLong();
    // If the engine throws, the last frame's textures may already have been released.
    frame = null;
    runReportingFailure(
        () -> frame = session.engine().frame(settings, moving, session.comparing()));
    session.takeNotices().forEach(this::showNotice);
    if (layOut()) {
      present(new DrawnState(frame, settings, moving, updates, gui.checksum(), input.size()));
      toasts.startTimers(UiTaskQueue.now());
      publishProbe(settings);
    }
  }

  private void arrange() {
    double scale = launch.scaleFor(window);
    gui.prepare(scale);
    if (!input.isHidden()) {
      content.arrange(input.size(), scale);
    }
  }

  private void processEvents(List<InputEvent> batch) {
    for (InputEvent event : batch) {
      gui.feed(event, content.widgetsHaveKeyboard());
      runReportingFailure(() -> content.handle(event));
      if (event instanceof KeyEvent key && key.code() == GLFW.GLFW_KEY_PAUSE && key.down()) {
        // Tests press this unused key after their input, to learn when that has been handled.
        WidgetProbe.log("pause key", "");
      }
    }
    runReportingFailure(content::advance);
    // No widget reacts to a drag in the picture, so it needs no ImGui pass of its own.
    if (!(batch.get(0) instanceof InputEvent.MouseMove && content.isDraggingPicture())) {
      layOut();
    }
    tasks.runPending(this::report);
  }

  /** Runs one ImGui pass, and returns whether it completed. */
  private boolean layOut() {
    try {
      gui.runPass(input.size(), input.time(), () -> content.layOut(frame));
      failures = 0;
      return true;
    } catch (RuntimeException e) {
      if (++failures == MAX_FAILURES) {
        throw e;
      }
      if (failures > 1) {
        // Hide the panel, the likely cause, so that the user can still save from the menus.
        content.hidePanel();
      }
      gui.reset();
      arrange();
      report(e);
      unchangedIterations = 0;
      return false;
    }
  }

  private void present(DrawnState state) {
    if (input.takeDamage() || !state.equals(drawn)) {
      surface.begin(state.size().width(), state.size().height());
      content.paint(surface, frame);
      gui.draw();
      surface.end();
      window.swap();
      // Some drivers resize the back buffer only as they swap, so a new size is drawn twice.
      drawn = state.size().equals(swappedSize) ? state : null;
      swappedSize = state.size();
      draws++;
      unchangedIterations = 0;
    }
    // Opening a view changes the settings while the engine renders a frame.
    if (FontAtlas.isStale() || !state.settings().equals(session.settings())) {
      unchangedIterations = 0;
    }
    window.setTitle(content.title());
  }

  private void publishProbe(Settings settings) {
    if (WidgetProbe.isEnabled()) {
      WidgetProbe.note("iterations", iterations);
      WidgetProbe.note("draws", draws);
      WidgetProbe.note("stable", unchangedIterations >= IDLE_ITERATIONS);
      WidgetProbe.note("typing", ImGuiBackend.isTyping());
      boolean settled = frame != null && frame.settled() && session.engine().isReady();
      boolean measuring =
          session.engine().measurements().all().stream().anyMatch(Measurement::isPending);
      WidgetProbe.note("settled", settled);
      WidgetProbe.note(
          "busy", (frame != null && !settled) || measuring || session.engine().activity() != null);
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
    toasts.add(notice);
    WidgetProbe.log("past notice", notice.text());
    unchangedIterations = 0;
  }

  @Override
  public void close() {
    gui.close();
  }
}
