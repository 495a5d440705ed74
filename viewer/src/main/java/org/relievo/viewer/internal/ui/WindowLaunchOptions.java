package org.relievo.viewer.internal.ui;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.viewfile.View;

/**
 * What the command line asks of the window.
 *
 * @param file the view file that the view came from, or null
 * @param size of the picture at the start, in logical pixels; null to suit the monitor
 * @param scale null to follow the system
 * @param memory the budget for points, in bytes
 * @param describeFailure puts a failure in one line for the user, and may log it
 * @param reportFatalFailure reports a failure that is about to end the process
 */
public record WindowLaunchOptions(
    View view,
    @Nullable Path file,
    @Nullable PictureSize size,
    @Nullable Double scale,
    long memory,
    Function<Throwable, String> describeFailure,
    Consumer<Throwable> reportFatalFailure) {}
