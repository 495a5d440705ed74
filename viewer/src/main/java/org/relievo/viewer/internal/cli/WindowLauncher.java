package org.relievo.viewer.internal.cli;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.interactive.task.FailureMessages;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.ui.ViewerWindow;
import org.relievo.viewer.internal.ui.WindowLaunchOptions;
import org.relievo.viewer.internal.ui.platform.WindowSystem;
import org.relievo.viewer.internal.viewfile.View;

/** Opens the window. It is a separate class so that other commands do not load the UI classes. */
final class WindowLauncher {
  private WindowLauncher() {}

  static boolean hasDisplay() {
    return WindowSystem.connect() == null;
  }

  static void show(View view, @Nullable Path file, Invocation invocation) {
    ViewerWindow.show(launchOptions(view, file, invocation));
  }

  static void benchmark(View view, Invocation invocation) {
    invocation.print(ViewerWindow.benchmark(launchOptions(view, null, invocation)));
  }

  private static WindowLaunchOptions launchOptions(
      View view, @Nullable Path file, Invocation invocation) {
    Settings settings = view.settings();
    Double scale = invocation.has(Options.SCALE) ? settings.get(Options.SCALE) : null;
    if (scale != null && (scale < 0.5 || scale > 4)) {
      throw new UsageException(
          "--scale: the window takes 0.5 to 4; choose a larger scale when you export a picture");
    }
    String problem = WindowSystem.connect();
    if (problem != null) {
      throw new RelievoException(
          "there is no display for the window (%s); make a picture instead, with relievo render INPUT -o OUT.png"
              .formatted(problem));
    }
    OverwriteGuard.endRun();
    return new WindowLaunchOptions(
        view,
        file,
        invocation.has(Options.SIZE) ? settings.get(Options.SIZE) : null,
        scale,
        invocation.has(Options.MEMORY) ? settings.get(Options.MEMORY) : defaultMemory(),
        failure -> describeFailure(failure, invocation),
        failure -> invocation.console().error(describeFailure(failure, invocation)));
  }

  private static String describeFailure(Throwable failure, Invocation invocation) {
    if (invocation.has(Flag.DEBUG)) {
      invocation.console().printStackTrace(failure);
    }
    return FailureMessages.describe(failure);
  }

  private static long defaultMemory() {
    long heap = Runtime.getRuntime().maxMemory();
    return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        ? Math.min(heap / 2, system.getTotalMemorySize() / 4)
        : heap / 3;
  }
}
