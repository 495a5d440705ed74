package org.relievo.viewer.internal.window;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.relievo.io.internal.UserFolders;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.screen.Screen;
import org.relievo.viewer.internal.live.LiveStage;
import org.relievo.viewer.internal.live.Stage;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.RecentFiles;
import org.relievo.viewer.internal.window.platform.Events;
import org.relievo.viewer.internal.window.platform.NativeWindow;
import org.relievo.viewer.internal.window.state.Session;

/** Opens the window, on the process's first thread and with the display connected. */
public final class Window {
  private static final Size USUAL_PICTURE = new Size(1600, 1000);
  private static final Size LEAST_PICTURE = new Size(300, 300);

  /** The share of the monitor that the window takes at most, unless it is told its size. */
  private static final double MOST_OF_MONITOR = 0.9;

  private Window() {}

  /** Returns when the user has closed it. */
  public static void show(Launch launch) {
    run(
        launch,
        true,
        session -> session.start(launch.view(), launch.file()),
        (loop, session, screen) -> {
          loop.shell().offerRecovery();
          while (!loop.shell().isQuitting()) {
            loop.await();
            loop.turn();
          }
          loop.shell().end();
          return true;
        });
  }

  /** Loads the view, orbits it, and returns the figures as a line of JSON. */
  public static String benchmark(Launch launch) {
    return run(
        launch,
        false,
        session -> Benchmark.open(launch.view(), session),
        (loop, session, screen) -> new Benchmark(loop, session.stage(), screen).run());
  }

  private interface Driver<T> {
    T drive(Loop loop, Session session, Screen screen);
  }

  private static <T> T run(
      Launch launch, boolean waitForRefresh, Consumer<Session> open, Driver<T> driver) {
    AtomicLong news = new AtomicLong();
    Runnable wake =
        () -> {
          news.incrementAndGet();
          Events.wake();
        };
    try (NativeWindow window = new NativeWindow();
        Gpu gpu = new Gpu(window.enter(waitForRefresh));
        Stage stage =
            new LiveStage(
                gpu, window::enterBackground, launch.view().settings(), launch.memory(), wake)) {
      Session session = new Session(stage, new RecentFiles(UserFolders.config()));
      // First, so that the files are read while the fonts are built.
      open.accept(session);
      double scale = launch.scale() == null ? window.scale() : launch.scale();
      window.show(firstSize(launch, window.room(), scale), Layout.around(LEAST_PICTURE, scale));
      Screen screen = new Screen(gpu);
      try (Loop loop = new Loop(launch, window, screen, session, news::get)) {
        return driver.drive(loop, session, screen);
      } finally {
        // The stage may take a moment to stop its work.
        window.hide();
      }
    }
  }

  /** A view file gets the picture that it was saved with, if the monitor has room. */
  private static Size firstSize(Launch launch, Size room, double scale) {
    if (launch.size() != null) {
      return Layout.around(launch.size(), scale);
    }
    Size saved = Layout.around(launch.view().settings().get(Table.SIZE), scale);
    if (launch.file() != null && saved.width() <= room.width() && saved.height() <= room.height()) {
      return saved;
    }
    Size usual = Layout.around(USUAL_PICTURE, scale);
    return new Size(
        Math.min(usual.width(), (int) (MOST_OF_MONITOR * room.width())),
        Math.min(usual.height(), (int) (MOST_OF_MONITOR * room.height())));
  }
}
