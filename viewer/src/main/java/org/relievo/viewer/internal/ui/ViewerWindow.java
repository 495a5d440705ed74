package org.relievo.viewer.internal.ui;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.relievo.io.internal.util.UserFolders;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.interactive.ProgressiveViewerEngine;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.ui.platform.InputQueue;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.viewfile.RecentFiles;

/** Opens the window. Call it on the process's first thread, with the display connected. */
public final class ViewerWindow {
  private static final PictureSize DEFAULT_PICTURE_SIZE = new PictureSize(1600, 1000);
  private static final PictureSize MIN_PICTURE_SIZE = new PictureSize(300, 300);

  /** The largest fraction of the monitor that the window takes, unless it is given a size. */
  private static final double MAX_MONITOR_FRACTION = 0.9;

  private ViewerWindow() {}

  /** Shows the window, and returns when the user has closed it. */
  public static void show(WindowLaunchOptions launch) {
    Consumer<Session> open = session -> session.start(launch.view(), launch.file());
    run(launch, true, open, (loop, gpu) -> runUntilQuit(loop));
  }

  private static boolean runUntilQuit(MainLoop loop) {
    loop.content().offerRecovery();
    while (!loop.content().isQuitting()) {
      loop.awaitEvents();
      loop.runIteration();
    }
    loop.content().discardRecoveryFile();
    return true;
  }

  /** Loads the view, orbits it, and returns the figures as a line of JSON. */
  public static String benchmark(WindowLaunchOptions launch) {
    Consumer<Session> open = session -> WindowBenchmark.open(launch.view(), session);
    return run(launch, false, open, (loop, gpu) -> new WindowBenchmark(loop, gpu).run());
  }

  private static <T> T run(
      WindowLaunchOptions launch,
      boolean vsync,
      Consumer<Session> open,
      BiFunction<MainLoop, Gpu, T> driver) {
    AtomicLong updates = new AtomicLong();
    Runnable wake =
        () -> {
          updates.incrementAndGet();
          InputQueue.wake();
        };
    try (NativeWindow window = new NativeWindow();
        Gpu gpu = new Gpu(window.makeCurrent(vsync));
        ViewerEngine engine =
            new ProgressiveViewerEngine(
                gpu,
                window::makeBackgroundCurrent,
                launch.view().settings(),
                launch.memory(),
                wake)) {
      Session session = new Session(engine, new RecentFiles(UserFolders.config()));
      // First, so that the files are read while the fonts are built.
      open.accept(session);
      double scale = launch.scaleFor(window);
      window.show(
          initialSize(launch, window.workAreaSize(), scale),
          WindowLayout.windowSizeFor(MIN_PICTURE_SIZE, scale));
      try (MainLoop loop = new MainLoop(launch, window, gpu, session, updates::get)) {
        return driver.apply(loop, gpu);
      } finally {
        // Hide at once, because the engine may take a moment to stop its background work.
        window.hide();
      }
    }
  }

  /** Returns the first window size: that of the view file's picture, if the monitor has room. */
  private static PictureSize initialSize(
      WindowLaunchOptions launch, PictureSize workArea, double scale) {
    if (launch.size() != null) {
      return WindowLayout.windowSizeFor(launch.size(), scale);
    }
    PictureSize saved =
        WindowLayout.windowSizeFor(launch.view().settings().get(Options.SIZE), scale);
    if (launch.file() != null
        && saved.width() <= workArea.width()
        && saved.height() <= workArea.height()) {
      return saved;
    }
    PictureSize standard = WindowLayout.windowSizeFor(DEFAULT_PICTURE_SIZE, scale);
    return new PictureSize(
        Math.min(standard.width(), (int) (MAX_MONITOR_FRACTION * workArea.width())),
        Math.min(standard.height(), (int) (MAX_MONITOR_FRACTION * workArea.height())));
  }
}
