package org.relievo.viewer.internal.ui;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.lwjgl.glfw.GLFW;
import org.relievo.io.RelievoException;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.ui.platform.InputEvent.MouseButton;
import org.relievo.viewer.internal.ui.platform.InputEvent.MouseMove;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.viewfile.View;

/** Runs {@code view --benchmark}: feeds the main loop a mouse drag, and times the frames. */
final class WindowBenchmark {
  private static final int FRAMES = 60;

  /** Logical pixels dragged in each frame; the whole drag orbits a quarter turn. */
  private static final double DRAG_STEP = 6;

  private final MainLoop loop;
  private final ViewerEngine engine;
  private final Gpu gpu;

  /** When points were first drawn, in epoch milliseconds; 0 until then. */
  private long firstFrame;

  WindowBenchmark(MainLoop loop, Gpu gpu) {
    this.gpu = gpu;
    this.loop = loop;
    engine = loop.engine();
  }

  /** Opens the inputs directly in the engine, so that they stay out of the recent files. */
  static void open(View view, Session session) {
    session.start(view.withInputs(List.of()), null);
    Runnable onCancel = () -> session.showError("loading was cancelled");
    session.engine().open(view.inputs(), session.settings(), true, shown -> {}, onCancel);
  }

  String run() {
    runUntil(this::isIndexed);
    long indexed = System.currentTimeMillis();
    runUntil(() -> engine.isReady() && loop.frame() != null);
    firstFrame = firstFrame == 0 ? System.currentTimeMillis() : firstFrame;
    double[][] orbit = orbit();
    long orbitEnd = System.nanoTime();
    loop.events().add(new MouseButton(GLFW.GLFW_MOUSE_BUTTON_LEFT, false, 0, false));
    runUntil(() -> currentFrame().settled());
    double settled = (System.nanoTime() - orbitEnd) * 1e-9;
    long start = ManagementFactory.getRuntimeMXBean().getStartTime();
    return String.format(
        Locale.ROOT,
        "{\"first_frame\": %.3f, \"indexed\": %.3f, \"orbit_frame\": %.4f, \"orbit_points\": %d,"
            + " \"orbit_scale\": %.3f, \"settled\": %.3f}",
        (firstFrame - start) / 1e3,
        (indexed - start) / 1e3,
        median(orbit[0]),
        Math.round(median(orbit[1])),
        median(orbit[2]),
        settled);
  }

  private boolean isIndexed() {
    return !engine.layers().isEmpty()
        && engine.layers().stream().allMatch(layer -> layer.bounds() != null);
  }

  /** Returns three series by frame: seconds, points drawn, and fraction of full resolution. */
  private double[][] orbit() {
    ScreenRect area = loop.content().pictureBox();
    double x = area.x() + area.width() / 2.0;
    double y = area.y() + area.height() / 2.0;
    loop.events().add(new MouseMove(x, y));
    loop.events().add(new MouseButton(GLFW.GLFW_MOUSE_BUTTON_LEFT, true, 0, false));
    double[][] series = new double[3][FRAMES];
    for (int i = 0; i < FRAMES; i++) {
      long start = System.nanoTime();
      loop.events().add(new MouseMove(x + (i + 1) * DRAG_STEP * Theme.scale(), y));
      runIteration();
      series[0][i] = (System.nanoTime() - start) * 1e-9;
      series[1][i] = (double) currentFrame().points();
      series[2][i] = currentFrame().resolution();
    }
    return series;
  }

  private void runUntil(BooleanSupplier done) {
    do {
      runIteration();
    } while (!done.getAsBoolean());
  }

  private void runIteration() {
    loop.awaitEvents();
    loop.runIteration();
    gpu.finish();
    if (loop.firstError() != null) {
      throw new RelievoException(loop.firstError());
    }
    if (loop.content().isQuitting()) {
      throw new RelievoException("the window was closed before the benchmark had ended");
    }
    RenderedFrame frame = loop.frame();
    if (firstFrame == 0 && frame != null && frame.points() > 0) {
      firstFrame = System.currentTimeMillis();
    }
  }

  private RenderedFrame currentFrame() {
    RenderedFrame frame = loop.frame();
    if (frame == null) {
      throw new RelievoException("the scene was closed before the benchmark had ended");
    }
    return frame;
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
