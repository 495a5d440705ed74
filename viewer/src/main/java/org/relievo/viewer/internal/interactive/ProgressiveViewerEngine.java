package org.relievo.viewer.internal.interactive;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.interactive.ProgressiveRenderer.DisplayedFrame;
import org.relievo.viewer.internal.interactive.StatisticsService.StatisticsQuality;
import org.relievo.viewer.internal.interactive.ViewerEngine.Activity;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.interactive.WindowFrameUpdater.CurrentFrame;
import org.relievo.viewer.internal.interactive.pick.FloorFinder;
import org.relievo.viewer.internal.interactive.pick.PickHit;
import org.relievo.viewer.internal.interactive.preview.GpuBudget;
import org.relievo.viewer.internal.interactive.preview.PreviewRenderer;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.FrameStateBuilder;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.profile.Profile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * The {@link ViewerEngine} behind the window. On each frame it delivers finished background work,
 * has the {@link WindowFrameUpdater} decide what to show, and has a {@link ProgressiveRenderer}
 * show it.
 */
public final class ProgressiveViewerEngine implements ViewerEngine {
  private final TaskQueues queues;
  private final NoticeQueue notices = new NoticeQueue();
  private final Renderer renderer;
  private final OpenLayers layers;
  private final DerivedColumnLoader derivedColumns;
  private final StatisticsService statistics;
  private final MeasurementService measurer;
  private final WindowFrameUpdater updater;
  private final SceneInfoBuilder infoBuilder;
  private final PickingService picking;
  private final FloorService floors;
  private final GpuBudget gpuBudget;
  private final ProgressiveRenderer picture;

  /** For the picture in the plain look that the user can compare with. */
  private final ProgressiveRenderer plainPicture;

  /** Whether drawing competes with background work for the cores. */
  private final boolean drawsOnCpu;

  /** What is to be closed once no background work can be using it. */
  private final List<Runnable> toClose = new ArrayList<>();

  private final Deque<CancellableTask> jobs = new ArrayDeque<>();
  private final Memo<RenderSettings> parsed = new Memo<>();
  private final Memo<RenderSettings> parsedPlain = new Memo<>();
  private @Nullable FrameStateBuilder plainBuilder;
  private @Nullable CurrentFrame current;
  private @Nullable SceneInfo info;

  /**
   * An engine that draws with the window's OpenGL context.
   *
   * @param background opens a second context, on the thread that asks
   * @param memory the budget for points, in bytes
   * @param wake makes the window ask for a frame; it is called from any thread
   */
  public ProgressiveViewerEngine(
      Gpu gpu, Supplier<GlContext> background, Settings machine, long memory, Runnable wake) {
    this(
        gpu,
        background,
        MachineSettings.of(machine),
        new LayerIndexer(
            new MemoryBudget(memory),
            MachineSettings.of(machine).workers(),
            IndexCache.userCache()),
        ViewInput::open,
        wake);
  }

  ProgressiveViewerEngine(
      Gpu gpu,
      Supplier<GlContext> background,
      MachineSettings machine,
      LayerIndexer indexer,
      BiFunction<ViewInput, Settings, PointSource> opener,
      Runnable wake) {
    gpu.recycleTextures();
    queues = TaskQueues.start(wake);
    renderer = new Renderer(background);
    layers = new OpenLayers(opener, queues, indexer, notices, toClose::add);
    derivedColumns = new DerivedColumnLoader(queues.loading(), indexer, notices, toClose::add);
    statistics = new StatisticsService(queues, indexer.workers(), notices);
    measurer = new MeasurementService(queues.measuring(), indexer.workers(), notices);
    updater = new WindowFrameUpdater(layers, derivedColumns, statistics, measurer, notices);
    infoBuilder = new SceneInfoBuilder(queues.statistics(), indexer.workers(), notices);
    picking = new PickingService(queues.picking(), notices);
    floors = new FloorService(queues.picking(), notices);
    gpuBudget = GpuBudget.of(gpu.driver(), indexer.memory());
    Supplier<PreviewRenderer> previews =
        () -> new PreviewRenderer(gpu, machine, gpuBudget, queues.preview(), notices::reportError);
    picture =
        new ProgressiveRenderer(gpu, previews.get(), renderer, queues.stills(), notices, wake);
    plainPicture =
        new ProgressiveRenderer(gpu, previews.get(), renderer, queues.stills(), notices, wake);
    plainPicture.setBudget(gpuBudget.halved());
    drawsOnCpu = gpu.driver().isSoftware() || !machine.drawsPointsWithGl(gpu.driver());
  }

  @Override
  public void open(
      List<ViewInput> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<ViewInput>> shown,
      Runnable undone) {
    layers.open(new OpenLayers.OpenRequest(List.copyOf(inputs), settings, replace, shown, undone));
  }

  @Override
  public List<LayerStatus> layers() {
    return layers.layers().stream().map(OpenLayer::status).toList();
  }

  @Override
  public void setVisible(int layer, boolean visible) {
    layers.setVisible(layer, visible);
    queues.callbacks().wake();
  }

  @Override
  public void remove(int layer) {
    layers.remove(layer);
    queues.callbacks().wake();
  }

  @Override
  public @Nullable RenderedFrame frame(Settings settings, boolean moving, boolean comparing) {
    queues.pauseLongWork(moving && drawsOnCpu);
    queues.callbacks().deliver();
    current = updater.update(parsed.get(() -> RenderSettings.of(settings), settings), moving);
    RenderedFrame frame =
        current == null ? null : draw(current, comparing ? settings : null, moving);
    if (current == null) {
      clear();
    }
    if (queues.areIdle()) {
      toClose.forEach(Runnable::run);
      toClose.clear();
    }
    return frame;
  }

  /** Draws a frame, and also the plain look of the compared settings unless they are null. */
  private @Nullable RenderedFrame draw(
      CurrentFrame frame, @Nullable Settings compared, boolean moving) {
    FrameState state = frame.state();
    info = infoBuilder.build(frame, statistics.sample());
    picture.setBudget(compared == null ? gpuBudget : gpuBudget.halved());
    DisplayedFrame shown = picture.show(frame, moving);
    boolean settled = picture.isSettled(frame);
    DisplayedFrame plain = null;
    if (compared != null) {
      plainBuilder = plainBuilder == null ? new FrameStateBuilder(failure -> {}) : plainBuilder;
      RenderSettings settings = parsedPlain.get(() -> RenderSettings.of(plain(compared)), compared);
      FrameState built = plainBuilder.build(state.statistics(), settings, state.measurements());
      CurrentFrame other = new CurrentFrame(built, frame.quality());
      plain = plainPicture.show(other, moving);
      settled &= plainPicture.isSettled(other);
    } else {
      plainPicture.clear();
      plainBuilder = null;
    }
    if (shown == null) {
      return null;
    }
    Texture other = plain == null ? null : plain.picture();
    return new RenderedFrame(
        shown.picture(), other, state.camera(), shown.points(), shown.resolution(), settled);
  }

  /** The plain look has no shading, so one flat colour would show nothing but an outline. */
  private static Settings plain(Settings settings) {
    Settings plain = settings.with(Options.LOOK, "plain");
    return plain.get(Options.COLOR).mode() == ColorSource.ColorMode.FLAT
        ? plain.without(Options.COLOR)
        : plain;
  }

  private void clear() {
    current = null;
    info = null;
    plainBuilder = null;
    picture.clear();
    plainPicture.clear();
    infoBuilder.clear();
    picking.clear();
    floors.clear();
  }

  @Override
  public @Nullable SceneInfo sceneInfo() {
    return info;
  }

  @Override
  public @Nullable Vector3d surfaceAt(double x, double y) {
    return picture.depthProbe().surfaceAt(x, y);
  }

  @Override
  public double @Nullable [] pointPositionAt(double x, double y) {
    PickHit hit = current == null ? null : picking.latestHit(current.state(), x, y);
    return hit == null ? null : hit.file();
  }

  @Override
  public void pick(
      double x, double y, boolean withAttributes, Consumer<@Nullable PickedPoint> answer) {
    picking.pick(current == null ? null : current.state(), x, y, withAttributes, answer);
  }

  @Override
  public void findFloor(
      Function<FloorFinder, @Nullable Vector3dc> query, Consumer<@Nullable Vector3dc> answer) {
    floors.find(current == null ? null : current.state(), query, answer);
  }

  @Override
  public Measurements measurements() {
    return current == null ? Measurements.NONE : current.state().measurements();
  }

  @Override
  public @Nullable Profile profile(Annotation section) {
    return current == null ? null : measurer.profile(current, section);
  }

  @Override
  public boolean isReady() {
    return current != null
        && (current.quality() == StatisticsQuality.EXACT
            || current.quality() == StatisticsQuality.FINAL_APPROXIMATE);
  }

  @Override
  public @Nullable Activity activity() {
    Activity loading = layers.activity();
    if (loading != null) {
      return loading;
    }
    jobs.removeIf(CancellableTask::hasEnded);
    CancellableTask task = jobs.isEmpty() ? derivedColumns.task() : jobs.peek();
    if (task != null) {
      return Activity.of(task, true);
    }
    task =
        (queues.measuring().current() == null ? queues.statistics() : queues.measuring()).current();
    return task != null && task.isSlow() ? Activity.of(task, false) : null;
  }

  @Override
  public void cancel() {
    jobs.removeIf(CancellableTask::hasEnded);
    if (layers.activity() != null) {
      layers.cancel();
    } else if (!jobs.isEmpty()) {
      jobs.element().cancel();
    } else {
      derivedColumns.cancel();
    }
    queues.callbacks().wake();
  }

  @Override
  public List<Notice> takeNotices() {
    return notices.take();
  }

  @Override
  public void export(Settings settings, Path output, @Nullable String view, Runnable done) {
    PictureExport export =
        new PictureExport(layers.visibleFiles(), current, settings, output, view);
    List<String> warnings = new ArrayList<>();
    start(
        queues.stills(),
        "Exporting " + output.getFileName(),
        progress -> warnings.addAll(export.run(renderer, progress)),
        () -> {
          warnings.forEach(notices::warn);
          done.run();
        });
  }

  @Override
  public void run(String title, BiConsumer<List<Layer>, Progress> job, Runnable done) {
    List<Layer> visible = layers.visibleFiles();
    start(queues.jobs(), title, progress -> job.accept(visible, progress), done);
  }

  private void start(TaskQueue queue, String title, Consumer<Progress> work, Runnable done) {
    jobs.add(queue.run(title, work, done, notices::reportError));
    queues.callbacks().wake();
  }

  @Override
  public void close() {
    clear();
    updater.clear();
    layers.close();
    queues.stop(renderer::close);
    toClose.forEach(Runnable::run);
  }
}
