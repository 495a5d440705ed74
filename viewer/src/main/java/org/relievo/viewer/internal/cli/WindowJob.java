package org.relievo.viewer.internal.cli;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import org.relievo.viewer.internal.task.Failures;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.window.Launch;
import org.relievo.viewer.internal.window.Window;
import org.relievo.viewer.internal.window.platform.Display;

/** Opens the window for a command. Apart, so that no other command loads the window's classes. */
final class WindowJob {
  private WindowJob() {}

  static boolean hasDisplay() {
    return Display.connect() == null;
  }

  static void show(View view, @Nullable Path file, Call call) {
    Window.show(launch(view, file, call));
  }

  static void benchmark(View view, Call call) {
    call.console().result(Window.benchmark(launch(view, null, call)));
  }

  private static Launch launch(View view, @Nullable Path file, Call call) {
    Settings settings = view.settings();
    Double scale = call.has(Table.SCALE.flag()) ? settings.get(Table.SCALE) : null;
    if (scale != null && (scale < 0.5 || scale > 4)) {
      throw new UsageException(
          "--scale: the window takes 0.5 to 4; choose a larger scale as you export a picture");
    }
    String problem = Display.connect();
    if (problem != null) {
      throw new RelievoException(
          "there is no display for the window ("
              + problem
              + "); make a picture instead, with relievo render INPUT -o OUT.png");
    }
    return new Launch(
        view,
        file,
        call.has(Table.SIZE.flag()) ? settings.get(Table.SIZE) : null,
        scale,
        call.has(Table.MEMORY.flag()) ? settings.get(Table.MEMORY) : shareOfMachine(),
        failure -> explain(failure, call),
        failure -> call.console().error(explain(failure, call)));
  }

  private static String explain(Throwable failure, Call call) {
    if (call.has(Syntax.DEBUG.flag())) {
      call.console().trace(failure);
    }
    return Failures.describe(failure);
  }

  private static long shareOfMachine() {
    long heap = Runtime.getRuntime().maxMemory();
    return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        ? Math.min(heap / 2, system.getTotalMemorySize() / 4)
        : heap / 3;
  }
}
