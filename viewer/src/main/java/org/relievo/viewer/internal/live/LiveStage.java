package org.relievo.viewer.internal.live;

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
import org.relievo.processing.internal.lod.IndexCache;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.draft.Drafter;
import org.relievo.viewer.internal.live.Stage.Notice;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.pick.Hit;
import org.relievo.viewer.internal.profile.Profile;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Forms;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Memo;
import org.relievo.viewer.internal.task.Task;

/** The stage: it hands each frame's work to the parts that do it, and gathers what they say. */
public final class LiveStage implements Stage {
  private final Lanes lanes;
  private final Notices notices = new Notices();
  private final Renderer renderer;
  private final Library library;
  private final Extras extras;
  private final Summaries summaries;
  private final Assessor assessor;
  private final Director director;
  private final Census census;
  private final Pointer pointer;
  private final Easel easel;
  private final Easel plainEasel;
  private final boolean sharesCores;

  /** What is to be closed, once no work can be using it. */
  private final List<Runnable> retired = new ArrayList<>();

  private final Deque<Task> jobs = new ArrayDeque<>();
  private final Memo<Settings> plainSettings = new Memo<>();
  private @Nullable Brief brief;
  private @Nullable Facts facts;

  /**
   * A stage that draws with the window's context.
   *
   * @param background opens a second context, on the thread that asks
   * @param memory the budget for points, in bytes
   * @param wake makes the window ask for a frame; it is called from any thread
   */
  public LiveStage(
      Gpu gpu, Supplier<GlContext> background, Settings machine, long memory, Runnable wake) {
    this(
        gpu,
        background,
        machine,
        new Indexing(memory, Machine.workers(machine), IndexCache.standard()),
        wake);
  }

  LiveStage(
      Gpu gpu, Supplier<GlContext> background, Settings machine, Indexing indexing, Runnable wake) {
    gpu.recycleTextures();
    lanes = Lanes.start(wake);
    renderer = new Renderer(background);
    library = new Library(lanes, indexing, notices, retired::add);
    extras = new Extras(lanes.loading(), indexing, notices, retired::add);
    summaries = new Summaries(lanes, notices);
    assessor = new Assessor(lanes.measuring(), indexing.workers(), notices);
    director = new Director(library, extras, summaries, assessor, notices);
    census = new Census(lanes.surveying(), indexing.workers(), notices);
    pointer = new Pointer(lanes.picking());
    Supplier<Easel> easels =
        () ->
            new Easel(
                gpu,
                new Drafter(gpu, machine, indexing.forDrawing(), lanes.quick(), notices::failed),
                renderer,
                lanes.stills(),
                notices);
    easel = easels.get();
    plainEasel = easels.get();
    sharesCores = gpu.driver().isSoftware() || !Machine.drawsPointsWithGl(machine, gpu.driver());
  }

  @Override
  public void open(
      List<Input> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<Input>> shown,
      Runnable undone) {
    library.open(new Library.Request(List.copyOf(inputs), settings, replace, shown, undone));
  }

  @Override
  public List<Layer> layers() {
    return library.layers().stream().map(OpenLayer::describe).toList();
  }

  @Override
  public void setVisible(int layer, boolean visible) {
    library.setVisible(layer, visible);
    lanes.mailbox().wake();
  }

  @Override
  public void remove(int layer) {
    library.remove(layer);
    lanes.mailbox().wake();
  }

  @Override
  public @Nullable Frame frame(Settings settings, boolean moving, boolean comparing) {
    lanes.hold(moving && sharesCores);
    lanes.mailbox().deliver();
    brief = director.brief(settings, moving);
    Frame frame = brief == null ? null : draw(brief, moving, comparing);
    if (brief == null) {
      clear();
    }
    if (lanes.areIdle()) {
      retired.forEach(Runnable::run);
      retired.clear();
    }
    return frame;
  }

  private @Nullable Frame draw(Brief asked, boolean moving, boolean comparing) {
    Summary sample = Objects.requireNonNullElse(summaries.sample(), asked.summary());
    facts = census.of(asked, easel.coloring(asked), sample);
    Easel.Shown shown = easel.show(asked, moving);
    boolean settled = easel.isSettled(asked);
    Easel.Shown plain = null;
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
    return new Frame(
        shown.picture(),
        plain == null ? null : plain.picture(),
        asked.camera(),
        shown.points(),
        shown.share(),
        settled);
  }

  /** One flat colour with no shading would show nothing but an outline. */
  private static Settings plain(Settings settings) {
    Settings plain = settings.with(Table.LOOK, "plain");
    return Forms.parseColor(plain.get(Table.COLOR)) == null ? plain : plain.without(Table.COLOR);
  }

  private void clear() {
    brief = null;
    facts = null;
    easel.clear();
    plainEasel.clear();
    census.forget();
    pointer.forget();
  }

  @Override
  public @Nullable Facts facts() {
    return facts;
  }

  @Override
  public @Nullable Vector3d surfaceAt(double x, double y) {
    return easel.surface().at(x, y);
  }

  @Override
  public double @Nullable [] placeAt(double x, double y) {
    Hit hit = brief == null ? null : pointer.at(brief, x, y);
    return hit == null ? null : hit.file();
  }

  @Override
  public void pick(double x, double y, boolean withAttributes, Consumer<@Nullable Picked> answer) {
    pointer.pick(brief, x, y, withAttributes, answer, notices);
  }

  @Override
  public Findings findings() {
    return brief == null ? Findings.NONE : brief.findings();
  }

  @Override
  public @Nullable Profile profile(Annotation section) {
    return brief == null ? null : assessor.profile(brief, easel.coloring(brief), section);
  }

  @Override
  public boolean isReady() {
    Summaries.Standing standing = brief == null ? null : brief.best().standing();
    return standing == Summaries.Standing.EXACT || standing == Summaries.Standing.LAST;
  }

  @Override
  public @Nullable Activity activity() {
    Activity loading = library.activity();
    Task task = jobs.isEmpty() ? extras.task() : jobs.peek();
    if (loading != null) {
      return loading;
    }
    if (task != null) {
      return new Activity(task.title(), task.share(), true);
    }
    task = (lanes.measuring().current() == null ? lanes.surveying() : lanes.measuring()).current();
    return task != null && task.isSlow() ? new Activity(task.title(), task.share(), false) : null;
  }

  @Override
  public void cancel() {
    if (library.activity() != null) {
      library.cancel();
    } else if (!jobs.isEmpty()) {
      jobs.element().cancel();
    } else {
      extras.cancel();
    }
    lanes.mailbox().wake();
  }

  @Override
  public List<Notice> takeNotices() {
    return notices.take();
  }

  @Override
  public void export(Settings settings, Path output, @Nullable String view, Runnable done) {
    Export export = new Export(library.visible(), brief, settings, output, view);
    List<String> warnings = new ArrayList<>();
    start(
        lanes.stills(),
        "Exporting " + output.getFileName(),
        progress -> warnings.addAll(export.run(renderer, progress)),
        () -> {
          warnings.forEach(notices::warn);
          done.run();
        });
  }

  @Override
  public void run(String title, BiConsumer<List<PointSource>, Progress> job, Runnable done) {
    List<PointSource> sources = library.visible().stream().map(layer -> layer.source).toList();
    start(lanes.jobs(), title, progress -> job.accept(sources, progress), done);
  }

  private void start(Lane lane, String title, Consumer<Progress> work, Runnable done) {
    jobs.add(
        lane.run(
            title,
            work,
            () -> {
              jobs.removeIf(Task::hasEnded);
              done.run();
            },
            failure -> {
              jobs.removeIf(Task::hasEnded);
              notices.failed(failure);
            }));
    lanes.mailbox().wake();
  }

  @Override
  public void close() {
    clear();
    director.forget();
    library.close();
    lanes.stop(renderer::close);
    retired.forEach(Runnable::run);
  }
}
