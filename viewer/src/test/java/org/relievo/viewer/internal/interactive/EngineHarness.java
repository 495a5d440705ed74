package org.relievo.viewer.internal.interactive;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BackgroundTask;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** An engine with no window, and the loop that a window would run. */
final class EngineHarness implements AutoCloseable {
  private static final long TIMEOUT_SECONDS = 60;

  private static final Map<ViewInput, PointSource> SOURCES =
      Collections.synchronizedMap(new IdentityHashMap<>());

  final Gpu gpu = new Gpu(GlContext.offscreen());
  final ViewerEngine engine;
  final List<ViewerEngine.Notice> notices = new ArrayList<>();
  final Semaphore wakes = new Semaphore(0);
  Settings settings;
  boolean moving;
  boolean comparing;
  int undone;
  RenderedFrame frame;

  EngineHarness(String options, long memory, Path cache) {
    settings = Pictures.settings("size=480x300 " + options);
    LayerIndexer indexer =
        new LayerIndexer(new MemoryBudget(memory), new Workers(2), new IndexCache(cache, 1L << 40));
    engine =
        new ProgressiveViewerEngine(
            gpu,
            GlContext::offscreen,
            MachineSettings.of(settings),
            indexer,
            EngineHarness::open,
            wakes::release);
  }

  static ViewInput input(PointSource source) {
    ViewInput input = new ViewInput(source.name(), null, true, List.of(), Map.of());
    SOURCES.put(input, source);
    return input;
  }

  private static PointSource open(ViewInput input, Settings settings) {
    return input.path() == null ? SOURCES.get(input) : input.open(settings);
  }

  void open(boolean replace, ViewInput... inputs) {
    engine.open(List.of(inputs), settings, replace, shown -> {}, () -> undone++);
  }

  void set(String options) {
    for (String word : options.split(" ")) {
      settings = settings.with(word.split("=")[0], word.split("=", 2)[1]);
    }
  }

  RenderedFrame nextFrame() {
    frame = engine.frame(settings, moving, comparing);
    notices.addAll(engine.takeNotices());
    return frame;
  }

  /** Draws only when the engine wakes it, as a window does, so a lost wake-up fails the test. */
  void runUntil(BooleanSupplier condition) {
    for (nextFrame(); !condition.getAsBoolean(); nextFrame()) {
      assertTrue(awaitWake(TIMEOUT_SECONDS * 1000), "never woken; notices: " + notices);
    }
  }

  boolean awaitWake(long millis) {
    try {
      boolean woken = wakes.tryAcquire(millis, TimeUnit.MILLISECONDS);
      wakes.drainPermits();
      return woken;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  Image settle() {
    moving = false;
    runUntil(() -> frame != null && frame.settled() && engine.activity() == null);
    return read(frame.picture());
  }

  /** The preview of the current view, once all its nodes are ready. */
  Image preview() {
    moving = true;
    do {
      nextFrame();
    } while (awaitWake(300) || frame == null);
    return read(frame.picture());
  }

  Image read(Texture texture) {
    int width = texture.width();
    return new Image(width, texture.height(), gpu.read(texture, 0, 0, width, texture.height()));
  }

  Image rendered(PointSource... sources) {
    return BackgroundTask.start(
            () -> {
              try (Renderer renderer = new Renderer()) {
                return renderer.render(() -> List.of(sources), settings, Progress.NONE).image();
              }
            })
        .get();
  }

  @Override
  public void close() {
    engine.close();
    gpu.close();
  }
}
