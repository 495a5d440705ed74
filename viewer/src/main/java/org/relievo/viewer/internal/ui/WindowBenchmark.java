package org.relievo.viewer.internal.ui;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.lwjgl.glfw.GLFW;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.GpuUsage;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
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

  /** The steps of the orbit in which each frame is a still, and of the drag of a colour range. */
  private static final int STILL_FRAMES = 3;

  private static final int RANGE_STEPS = 5;

  private final MainLoop loop;
  private final Session session;
  private final ViewerEngine engine;
  private final Gpu gpu;

  /** When points were first drawn, in epoch milliseconds; 0 until then. */
  private long firstFrame;

  WindowBenchmark(MainLoop loop, Gpu gpu) {
    this.gpu = gpu;
    this.loop = loop;
    session = loop.session();
    engine = session.engine();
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
    long beforeOrbit = GpuUsage.pointUploads();
    double[][] orbit = orbit();
    long beforeRest = GpuUsage.pointUploads();
    long texturesBeforeRest = GpuUsage.textureUploads();
    double settled = releaseAndSettle(System.nanoTime());
    long stillPoints = currentFrame().points();
    long afterRest = GpuUsage.pointUploads();
    long restTextures = GpuUsage.textureUploads() - texturesBeforeRest;

    double[] stills = new double[STILL_FRAMES];
    for (int i = 0; i < STILL_FRAMES; i++) {
      stills[i] = stillFrame();
    }

    long start = ManagementFactory.getRuntimeMXBean().getStartTime();
    String times =
        String.format(
            Locale.ROOT,
            "\"first_frame\": %.3f, \"indexed\": %.3f, \"orbit_frame\": %.4f, \"orbit_points\": %d,"
                + " \"orbit_scale\": %.3f, \"settled\": %.3f, \"still_frame\": %.3f, \"still_points\": %d",
            (firstFrame - start) / 1e3,
            (indexed - start) / 1e3,
            median(orbit[0]),
            Math.round(median(orbit[1])),
            median(orbit[2]),
            settled,
            median(stills),
            stillPoints);
    if (!MachineSettings.of(session.settings()).drawsPointsWithGl(gpu.driver())) {
      return "{" + times + "}";
    }

    long laterRest = (GpuUsage.pointUploads() - afterRest) / STILL_FRAMES;
    long range = dragColorRange();
    return String.format(
        Locale.ROOT,
        "{%s, \"orbit_upload_bytes\": %d, \"rest_upload_bytes\": %d, \"later_rest_upload_bytes\": %d,"
            + " \"range_upload_bytes\": %d, \"rest_texture_bytes\": %d, \"gpu_peak_bytes\": %d}",
        times,
        beforeRest - beforeOrbit,
        afterRest - beforeRest,
        laterRest,
        range,
        restTextures,
        GpuUsage.peak());
  }

  /** Ends a drag, and returns the seconds from a start until the still is shown. */
  private double releaseAndSettle(long start) {
    loop.events().add(new MouseButton(GLFW.GLFW_MOUSE_BUTTON_LEFT, false, 0, false));
    runUntil(() -> currentFrame().settled());
    return (System.nanoTime() - start) * 1e-9;
  }

  /** Orbits one more step, and returns the seconds until that view is shown as a still. */
  private double stillFrame() {
    long start = System.nanoTime();
    MouseMove center = press();
    loop.events().add(new MouseMove(center.x() + 2 * DRAG_STEP * Theme.scale(), center.y()));
    return releaseAndSettle(start);
  }

  /** Starts a drag in the middle of the picture, and returns that place. */
  private MouseMove press() {
    ScreenRect area = loop.content().pictureBox();
    MouseMove center = new MouseMove(area.x() + area.width() / 2.0, area.y() + area.height() / 2.0);
    loop.events().add(center);
    loop.events().add(new MouseButton(GLFW.GLFW_MOUSE_BUTTON_LEFT, true, 0, false));
    return center;
  }

  /**
   * Narrows the range of heights in steps, and returns the bytes of points uploaded until it
   * settles.
   */
  private long dragColorRange() {
    session.set(Options.COLOR, "elevation");
    runUntil(engine::isReady);

    long before = GpuUsage.pointUploads();
    BoundingBox bounds = Objects.requireNonNull(engine.layers().get(0).bounds());
    for (int step = 0; step < RANGE_STEPS; step++) {
      double high = bounds.minZ() + (1 + bounds.size(2)) * (1 - 0.1 * step);
      session.set(Options.COLOR_RANGE, bounds.minZ() + "," + high);
      runIteration();
    }
    runUntil(() -> currentFrame().settled());
    return GpuUsage.pointUploads() - before;
  }

  private boolean isIndexed() {
    return !engine.layers().isEmpty()
        && engine.layers().stream().allMatch(layer -> layer.bounds() != null);
  }

  /** Returns three series by frame: seconds, points drawn, and fraction of full resolution. */
  private double[][] orbit() {
    MouseMove center = press();

    double[][] series = new double[3][FRAMES];
    for (int i = 0; i < FRAMES; i++) {
      long start = System.nanoTime();
      loop.events()
          .add(new MouseMove(center.x() + (i + 1) * DRAG_STEP * Theme.scale(), center.y()));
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
