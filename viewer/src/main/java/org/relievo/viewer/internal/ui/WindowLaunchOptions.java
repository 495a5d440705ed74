package org.relievo.viewer.internal.ui;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.ui.platform.NativeWindow;
import org.relievo.viewer.internal.viewfile.View;

/**
 * The options with which the command line opens the window.
 *
 * @param file the view file that the view came from, or null
 * @param size the picture's initial size in logical pixels; null to suit the monitor
 * @param scale the display scale; null to follow the system
 * @param memory the budget for points, in bytes
 * @param describeFailure returns a one-line message for the user, and may log the failure
 * @param reportFatalFailure reports a failure that is about to end the process
 */
public record WindowLaunchOptions(
    View view,
    @Nullable Path file,
    @Nullable PictureSize size,
    @Nullable Double scale,
    long memory,
    Function<Throwable, String> describeFailure,
    Consumer<Throwable> reportFatalFailure) {
  double scaleFor(NativeWindow window) {
    return scale == null ? window.scale() : scale;
  }
}
