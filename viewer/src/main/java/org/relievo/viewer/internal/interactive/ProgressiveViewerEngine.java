package org.relievo.viewer.internal.interactive;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.interactive.pick.PickHit;
import org.relievo.viewer.internal.interactive.preview.PreviewRenderer;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.options.StructuredOptionTypes;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.output.SceneStatistics;
import org.relievo.viewer.internal.render.profile.Profile;

/** The stage: it hands each frame's work to the parts that do it, and gathers what they say. */
public final class ProgressiveViewerEngine implements ViewerEngine {
  private final TaskQueues queues;
  private final NoticeQueue notices = new NoticeQueue();
  private final Renderer renderer;
  private final OpenLayers openLayers;
  private final DerivedColumnLoader derivedColumns;
  private final StatisticsService summaries;
  private final MeasurementService measurer;
  private final FrameUpdater frameUpdater;
  private final SceneInfoBuilder sceneInfoBuilder;
  private final PickingService picking;
  private final ProgressiveRenderer easel;
  private final ProgressiveRenderer plainEasel;
  private final boolean sharesCores;

  /** What is to be closed, once no work can be using it. */
  private final List<Runnable> retired = new ArrayList<>();

  private final Deque<CancellableTask> jobs = new ArrayDeque<>();
  private final Memo<Settings> plainSettings = new Memo<>();
  private @Nullable Brief brief;
  private @Nullable SceneInfo info;

  /**
   * A stage that draws with the window's context.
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
        machine,
        new LayerIndexer(memory, MachineSettings.workers(machine), IndexCache.userCache()),
        wake);
  }

  ProgressiveViewerEngine(
      Gpu gpu,
      Supplier<GlContext> background,
      Settings machine,
      LayerIndexer indexer,
      Runnable wake) {
    gpu.recycleTextures();
    queues = TaskQueues.start(wake);
    renderer = new Renderer(background);
    openLayers = new OpenLayers(queues, indexer, notices, retired::add);
    derivedColumns = new DerivedColumnLoader(queues.loading(), indexer, notices, retired::add);
    summaries = new StatisticsService(queues, notices);
    measurer = new MeasurementService(queues.measuring(), indexer.workers(), notices);
    frameUpdater = new FrameUpdater(openLayers, derivedColumns, summaries, measurer, notices);
    sceneInfoBuilder = new SceneInfoBuilder(queues.surveying(), indexer.workers(), notices);
    picking = new PickingService(queues.picking());
    Supplier<ProgressiveRenderer> easels =
        () ->
            new ProgressiveRenderer(
                gpu,
                new PreviewRenderer(
                    gpu, machine, indexer.forDrawing(), queues.quick(), notices::failed),
                renderer,
                queues.stills(),
                notices);
    easel = easels.get();
    plainEasel = easels.get();
    sharesCores =
        gpu.driver().isSoftware() || !MachineSettings.drawsPointsWithGl(machine, gpu.driver());
  }

  @Override
  public void open(
      List<Input> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<Input>> shown,
      Runnable undone) {
    openLayers.open(
        new OpenLayers.OpenRequest(List.copyOf(inputs), settings, replace, shown, undone));
  }

  @Override
  public List<LayerStatus> layers() {
    return openLayers.layers().stream().map(OpenLayer::describe).toList();
  }

  @Override
  public void setVisible(int layer, boolean visible) {
    openLayers.setVisible(layer, visible);
    queues.callbacks().wake();
  }

  @Override
  public void remove(int layer) {
    openLayers.remove(layer);
    queues.callbacks().wake();
  }

  @Override
  public @Nullable RenderedFrame frame(Settings settings, boolean moving, boolean comparing) {
    queues.hold(moving && sharesCores);
    queues.callbacks().deliver();
    brief = frameUpdater.brief(settings, moving);
    RenderedFrame frame = brief == null ? null : draw(brief, moving, comparing);
    if (brief == null) {
      clear();
    }
    if (queues.areIdle()) {
      retired.forEach(Runnable::run);
      retired.clear();
    }
    return frame;
  }

  private @Nullable RenderedFrame draw(Brief asked, boolean moving, boolean comparing) {
    SceneStatistics sample = Objects.requireNonNullElse(summaries.sample(), asked.summary());
    info = sceneInfoBuilder.of(asked, easel.coloring(asked), sample);
    ProgressiveRenderer.DisplayedFrame shown = easel.show(asked, moving);
    boolean settled = easel.isSettled(asked);
    ProgressiveRenderer.DisplayedFrame plain = null;
    if (comparing) {
      Brief compared =
          asked.with(plainSettings.get(() -> plain(asked.settings()), asked.settings()));
      plain = plainEasel.show(compared, moving);
      settled &= plainEasel.isSettled(compared);
    } else {
      plainEasel.clear();
    }
    if (shown == null) {
      return null;
    }
    return new RenderedFrame(
        shown.picture(),
        plain == null ? null : plain.picture(),
        asked.camera(),
        shown.points(),
        shown.share(),
        settled);
  }

  /** One flat colour with no shading would show nothing but an outline. */
  private static Settings plain(Settings settings) {
    Settings plain = settings.with(Options.LOOK, "plain");
    return StructuredOptionTypes.parseColor(plain.get(Options.COLOR)) == null
        ? plain
        : plain.without(Options.COLOR);
  }

  private void clear() {
    brief = null;
    info = null;
    easel.clear();
    plainEasel.clear();
    sceneInfoBuilder.forget();
    picking.forget();
  }

  @Override
  public @Nullable SceneInfo facts() {
    return info;
  }

  @Override
  public @Nullable Vector3d surfaceAt(double x, double y) {
    return easel.surface().at(x, y);
  }

  @Override
  public double @Nullable [] placeAt(double x, double y) {
    PickHit hit = brief == null ? null : picking.at(brief, x, y);
    return hit == null ? null : hit.file();
  }

  @Override
  public void pick(
      double x, double y, boolean withAttributes, Consumer<@Nullable PickedPoint> answer) {
    picking.pick(brief, x, y, withAttributes, answer, notices);
  }

  @Override
  public Measurements findings() {
    return brief == null ? Measurements.NONE : brief.measurements();
  }

  @Override
  public @Nullable Profile profile(Annotation section) {
    return brief == null ? null : measurer.profile(brief, easel.coloring(brief), section);
  }

  @Override
  public boolean isReady() {
    StatisticsService.StatisticsQuality quality = brief == null ? null : brief.best().quality();
    return quality == StatisticsService.StatisticsQuality.EXACT
        || quality == StatisticsService.StatisticsQuality.LAST;
  }

  @Override
  public @Nullable Activity activity() {
    Activity loading = openLayers.activity();
    CancellableTask task = jobs.isEmpty() ? derivedColumns.task() : jobs.peek();
    if (loading != null) {
      return loading;
    }
    if (task != null) {
      return new Activity(task.title(), task.share(), true);
    }
    task =
        (queues.measuring().current() == null ? queues.surveying() : queues.measuring()).current();
    return task != null && task.isSlow() ? new Activity(task.title(), task.share(), false) : null;
  }

  @Override
  public void cancel() {
    if (openLayers.activity() != null) {
      openLayers.cancel();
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
    PictureExport export = new PictureExport(openLayers.visible(), brief, settings, output, view);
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
  public void run(String title, BiConsumer<List<PointSource>, Progress> job, Runnable done) {
    List<PointSource> sources = openLayers.visible().stream().map(layer -> layer.source).toList();
    start(queues.jobs(), title, progress -> job.accept(sources, progress), done);
  }

  private void start(TaskQueue queue, String title, Consumer<Progress> work, Runnable done) {
    jobs.add(
        queue.run(
            title,
            work,
            () -> {
              jobs.removeIf(CancellableTask::hasEnded);
              done.run();
            },
            failure -> {
              jobs.removeIf(CancellableTask::hasEnded);
              notices.failed(failure);
            }));
    queues.callbacks().wake();
  }

  @Override
  public void close() {
    clear();
    frameUpdater.forget();
    openLayers.close();
    queues.stop(renderer::close);
    retired.forEach(Runnable::run);
  }
}
