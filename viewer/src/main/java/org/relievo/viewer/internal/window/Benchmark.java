package org.relievo.viewer.internal.window;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.lwjgl.glfw.GLFW;
import org.relievo.io.RelievoException;
import org.relievo.shaders.internal.screen.Box;
import org.relievo.shaders.internal.screen.Screen;
import org.relievo.viewer.internal.live.Frame;
import org.relievo.viewer.internal.live.Stage;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.platform.Event;
import org.relievo.viewer.internal.window.state.Session;

/** {@code view --benchmark}: it drives the loop with the events that a user's drag would give. */
final class Benchmark {
  private static final int FRAMES = 60;

  /** Logical pixels of drag for each frame, which come to a quarter turn in all. */
  private static final double STEP = 6;

  private final Loop loop;
  private final Stage stage;
  private final Screen screen;

  /** By the wall clock, in milliseconds; 0 until then. */
  private long firstFrame;

  Benchmark(Loop loop, Stage stage, Screen screen) {
    this.loop = loop;
    this.stage = stage;
    this.screen = screen;
  }

  /** Opens the inputs past the session, which would add them to the recent files. */
  static void open(View view, Session session) {
    session.start(view.withInputs(List.of()), null);
    session
        .stage()
        .open(
            view.inputs().stream().map(Source::toInput).toList(),
            session.settings(),
            true,
            shown -> {},
            () -> session.complain("loading was cancelled"));
  }

  String run() {
    turnUntil(this::isIndexed);
    long indexed = System.currentTimeMillis();
    turnUntil(() -> stage.isReady() && loop.frame() != null);
    firstFrame = firstFrame == 0 ? System.currentTimeMillis() : firstFrame;
    double[][] orbit = orbit();
    long orbitEnd = System.nanoTime();
    loop.events().add(new Event.Button(GLFW.GLFW_MOUSE_BUTTON_LEFT, false, 0, false));
    turnUntil(() -> shown().settled());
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
    return !stage.layers().isEmpty()
        && stage.layers().stream().allMatch(layer -> layer.box() != null);
  }

  /** The seconds, the points and the share of full resolution, for each frame. */
  private double[][] orbit() {
    Box area = loop.shell().pictureBox();
    double x = area.x() + area.width() / 2.0;
    double y = area.y() + area.height() / 2.0;
    loop.events().add(new Event.Move(x, y));
    loop.events().add(new Event.Button(GLFW.GLFW_MOUSE_BUTTON_LEFT, true, 0, false));
    double[][] figures = new double[3][FRAMES];
    for (int i = 0; i < FRAMES; i++) {
      long start = System.nanoTime();
      loop.events().add(new Event.Move(x + (i + 1) * STEP * Theme.scale(), y));
      turn();
      figures[0][i] = (System.nanoTime() - start) * 1e-9;
      figures[1][i] = (double) shown().points();
      figures[2][i] = shown().share();
    }
    return figures;
  }

  private void turnUntil(BooleanSupplier done) {
    do {
      turn();
    } while (!done.getAsBoolean());
  }

  private void turn() {
    loop.await();
    loop.turn();
    screen.finish();
    if (loop.firstError() != null) {
      throw new RelievoException(loop.firstError());
    }
    if (loop.shell().isQuitting()) {
      throw new RelievoException("the window was closed before the benchmark had ended");
    }
    Frame frame = loop.frame();
    if (firstFrame == 0 && frame != null && frame.points() > 0) {
      firstFrame = System.currentTimeMillis();
    }
  }

  private Frame shown() {
    Frame frame = loop.frame();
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
