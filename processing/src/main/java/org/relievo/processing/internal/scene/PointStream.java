package org.relievo.processing.internal.scene;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.outofcore.ParallelSteps;

/**
 * Streams a scene's points on several threads, as often as asked: filtered, finite and in the
 * working frame. A layer is read from its octree if it has one, and otherwise from its source.
 *
 * <p>Parts that are expensive to decode, such as LAZ chunks, are kept in a {@link PartCache}.
 */
public final class PointStream {
  /** Receives the batches that one thread reads. It must neither change nor keep them. */
  public interface BatchSink {
    void accept(int layer, PointBatch batch);
  }

  /** What a thread reads at once: an octree node, a cloud's part or a mesh, by layer index. */
  public record ScenePart(int layer, int number, @Nullable OctreeNode node) {
    public static ScenePart of(int layer, OctreeNode node) {
      return new ScenePart(layer, node.number(), node);
    }
  }

  private final Scene scene;
  private final List<String> columns;
  private final JobContext job;
  private final List<ScenePart> parts;
  private final PartBounds partBounds;
  private final Memo<List<VertexRun>> vertexRuns = new Memo<>();
  private final PartCache cache;
  private final @Nullable SpillStore spill;

  /** The parts that a view of the stream is restricted to. */
  private final Predicate<ScenePart> included;

  /** The indices of the parts to read, or null to read all without recording their bounds. */
  private final int @Nullable [] selected;

  /** A stream of every point that may pass its layer's filter. */
  public PointStream(Scene scene, Collection<String> columns, JobContext job) {
    this(scene, columns, job, allParts(scene, true), null, null);
  }

  /** A stream of every point, from a scene whose parts' bounds an earlier pass recorded. */
  public PointStream(Scene scene, Collection<String> columns, JobContext job, PartBounds known) {
    this(scene, columns, job, allParts(scene, true), known, null);
  }

  private PointStream(
      Scene scene,
      Collection<String> columns,
      JobContext job,
      List<ScenePart> parts,
      @Nullable PartBounds known,
      @Nullable SpillStore spill) {
    this.spill = spill;
    this.scene = scene;
    this.columns = List.copyOf(columns);
    this.job = job;
    this.parts = parts;
    partBounds = known == null ? new PartBounds(parts.size()) : known;
    cache = new PartCache(parts.size(), job.memory().forDecodedPoints(), spill);
    selected = null;
    included = part -> true;
  }

  private PointStream(
      PointStream whole,
      int @Nullable [] selected,
      Predicate<ScenePart> included,
      Progress progress) {
    this.included = included;
    scene = whole.scene;
    columns = whole.columns;
    job = whole.job.withProgress(progress);
    parts = whole.parts;
    partBounds = whole.partBounds;
    cache = whole.cache;
    spill = whole.spill;
    this.selected = selected;
  }

  /** A stream of some octree nodes, and of every layer that has no octree. */
  public static PointStream ofNodes(
      Scene scene, Collection<String> columns, JobContext job, List<ScenePart> nodes) {
    List<ScenePart> parts = allParts(scene, false);
    parts.addAll(nodes);
    // Each change of layer costs a thread a new reader.
    parts.sort(Comparator.comparingInt(ScenePart::layer));
    return new PointStream(scene, columns, job, parts, null, null);
  }

  private static List<ScenePart> allParts(Scene scene, boolean withNodes) {
    List<ScenePart> parts = new ArrayList<>();
    for (int index = 0; index < scene.layers().size(); index++) {
      Layer layer = scene.layer(index);
      int count =
          layer.octree() != null ? 0 : layer.mesh() != null ? 1 : layer.source().partCount();
      for (int number = 0; number < count; number++) {
        parts.add(new ScenePart(index, number, null));
      }
      Deque<OctreeNode> nodes = new ArrayDeque<>(withNodes ? layer.roots() : List.of());
      for (OctreeNode node = nodes.poll(); node != null; node = nodes.poll()) {
        if (layer.mayShow(node)) {
          parts.add(ScenePart.of(index, node));
          nodes.addAll(node.children());
        }
      }
    }
    return parts;
  }

  /** A new stream of the same parts, from this scene in another frame or with other columns. */
  public PointStream withScene(Scene other, Collection<String> otherColumns) {
    return new PointStream(other, otherColumns, job, parts, null, spill).restrictedTo(included);
  }

  /** A view of some of all the parts, whatever this one is restricted to. It shares the cache. */
  public PointStream restrictedTo(Predicate<ScenePart> some) {
    return new PointStream(this, null, some, job.progress());
  }

  /** A new stream that caches in a store what does not fit the memory. The caller closes that. */
  public PointStream spillingTo(SpillStore store) {
    return new PointStream(scene, columns, job, parts, null, store);
  }

  /** A new stream of just the positions of the same parts, for a pass that is made only once. */
  public PointStream uncached() {
    return new PointStream(scene, List.of(), job.withMemory(MemoryBudget.NONE), parts, null, null)
        .restrictedTo(included);
  }

  /**
   * A view of this stream that skips parts whose bounds, in the working frame, fail a test. It
   * reads the parts whose bounds are not yet known, and records them.
   */
  public PointStream culledBy(Predicate<BoundingBox> test, Progress progress) {
    Predicate<ScenePart> reaches =
        RemoteParts.reaching(scene, parts.stream().filter(included), test);
    IntPredicate passes =
        index -> {
          ScenePart part = parts.get(index);
          return part.node == null
              ? partBounds.mayPass(index, test) && reaches.test(part)
              : test.test(scene.workingBounds(scene.layer(part.layer), part.node));
        };
    return new PointStream(
        this, IntStream.range(0, parts.size()).filter(passes).toArray(), included, progress);
  }

  public Scene scene() {
    return scene;
  }

  public List<String> columns() {
    return columns;
  }

  public JobContext job() {
    return job;
  }

  /** The bounds of the parts that have been read through {@link #culledBy}. */
  public PartBounds partBounds() {
    return partBounds;
  }

  /** Streams the clouds and the vertices of the meshes, and returns each thread's sink. */
  public <S extends BatchSink> List<S> readAll(String step, Supplier<S> newSink) {
    return read(step, true, newSink, sink -> sink);
  }

  /** Streams the clouds alone, and returns each thread's sink. */
  public <S extends BatchSink> List<S> readClouds(String step, Supplier<S> newSink) {
    return read(step, false, newSink, sink -> sink);
  }

  /** Adds each batch to its thread's result, whatever its layer, and returns those results. */
  public <S> List<S> collect(
      String step, boolean meshes, Supplier<S> newResult, BiConsumer<S, PointBatch> add) {
    return read(step, meshes, newResult, result -> (layer, batch) -> add.accept(result, batch));
  }

  private <S> List<S> read(
      String step, boolean meshes, Supplier<S> newResult, Function<S, BatchSink> sinkOf) {
    int partTasks = selected == null ? parts.size() : selected.length;
    // A mesh is one part, with one box. Where no box is recorded, threads share its vertices.
    List<VertexRun> runs = meshes && selected == null ? vertexRuns() : List.of();
    Consumer<ScenePart> readAhead =
        RemoteParts.readAhead(
            scene,
            (selected == null ? parts.stream() : IntStream.of(selected).mapToObj(parts::get))
                .filter(included));
    List<StreamCursor<S>> cursors =
        ParallelSteps.run(
            job,
            step,
            partTasks + runs.size(),
            () -> new StreamCursor<>(newResult.get(), sinkOf, readAhead),
            (cursor, task) -> {
              if (task >= partTasks) {
                VertexRun run = runs.get(task - partTasks);
                cursor.reader.readVertices(run, batch -> cursor.sink.accept(run.layer(), batch));
                return;
              }
              int index = selected == null ? task : selected[task];
              if ((meshes && selected != null)
                  || scene.layer(parts.get(index).layer).mesh() == null) {
                cursor.read(index);
              }
            });
    return cursors.stream().map(cursor -> cursor.result).toList();
  }

  private synchronized List<VertexRun> vertexRuns() {
    return vertexRuns.get(() -> VertexRun.allOf(scene));
  }

  /** One thread's reader and sink, and what it has gathered of the part that it is reading. */
  private final class StreamCursor<S> implements Consumer<PointBatch> {
    private final S result;
    private final BatchSink sink;
    private final Consumer<ScenePart> readAhead;
    private final LayerReader reader = new LayerReader(scene, columns);
    private int layer;
    private final PartCache.PartCursor cached = cache.new PartCursor();
    private @Nullable BoundsBuilder bounds;
    private long points;

    StreamCursor(S result, Function<S, BatchSink> sinkOf, Consumer<ScenePart> readAhead) {
      this.result = result;
      this.readAhead = readAhead;
      sink = sinkOf.apply(result);
    }

    void read(int index) {
      ScenePart part = parts.get(index);
      if (!included.test(part)) {
        return;
      }
      layer = part.layer;
      points = 0;
      boolean needsBounds = selected != null && part.node == null && !partBounds.isKnown(index);
      bounds = needsBounds ? new BoundsBuilder() : null;

      Mesh mesh = scene.layer(layer).mesh();
      if (part.node != null) {
        readAhead.accept(part);
        reader.readNode(layer, part.node, this);
      } else if (mesh != null) {
        reader.readVertices(VertexRun.whole(layer, mesh), this);
      } else if (scene.layer(layer).source().isCheapToRead()) {
        readAhead.accept(part);
        reader.readPart(layer, part.number, this);
      } else if (!cached.replay(index, this)) {
        readAhead.accept(part);
        readAndCache(index, part);
      }
      if (bounds != null) {
        partBounds.set(index, bounds.build(), points);
      }
    }

    @Override
    public void accept(PointBatch batch) {
      if (bounds != null) {
        bounds.add(batch);
        points += batch.size();
      }
      sink.accept(layer, batch);
    }

    private void readAndCache(int index, ScenePart part) {
      PointSource source = scene.layer(layer).source();
      List<Attribute> attributes = source.attributesNamed(columns);
      cached.start();
      reader.readPart(
          layer, part.number, andThen(batch -> cached.record(batch, attributes, source)));
      cached.finish(index);
    }
  }
}
