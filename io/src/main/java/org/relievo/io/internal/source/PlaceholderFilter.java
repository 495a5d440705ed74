package org.relievo.io.internal.source;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;

/**
 * Leaves out a file's placeholder positions, such as a z of -9999. The first point that may be one
 * starts a {@link PlaceholderCensus} of the whole file, so other files are read only once. It is
 * thread-safe.
 */
public final class PlaceholderFilter {
  /** So many real points at the origin are worth a warning. */
  private static final int SUSPICIOUS_REPEATS = 1000;

  private static final int NEARBY = 2048;

  private final PointSource source;
  private final Supplier<PointSource.Reader> rawReaders;

  /** For each value met so far, whether it stands for no data. */
  private final Map<Placeholder, Boolean> decisions = new ConcurrentSkipListMap<>();

  private final Map<Placeholder, String> warnings = new ConcurrentSkipListMap<>();
  private final BitSet cleanParts = new BitSet();

  /** A filter for a source, given readers of its unfiltered positions. */
  PlaceholderFilter(PointSource source, Supplier<PointSource.Reader> rawReaders) {
    this.source = source;
    this.rawReaders = rawReaders;
  }

  /** A source without its placeholders. A mesh keeps its indices, and loses their positions. */
  public static PointSource applyTo(MemorySource source) {
    PlaceholderFilter filter = new PlaceholderFilter(source, () -> source.reader(List.of()));
    PointBatch points = source.points();
    BitSet found = filter.find(points);
    Mesh mesh = source.mesh();
    if (mesh == null) {
      remove(points, found);
    } else {
      for (int i = found.nextSetBit(0); i >= 0; i = found.nextSetBit(i + 1)) {
        points.x()[i] = Double.NaN;
        points.y()[i] = Double.NaN;
        points.z()[i] = Double.NaN;
      }
    }
    List<String> all = new ArrayList<>(source.warnings());
    return all.addAll(filter.warnings())
        ? new MemorySource(source.name(), source.format(), points, mesh, source.crs(), all)
        : source;
  }

  /** Filters a reader. Parts that had no placeholder are not searched again. */
  PointSource.Reader applyTo(PointSource.Reader raw) {
    return (part, sink) -> {
      if (isClean(part)) {
        raw.read(part, sink);
        return;
      }
      boolean[] changed = {false};
      raw.read(
          part,
          batch -> {
            BitSet found = find(batch);
            changed[0] |= !found.isEmpty();
            remove(batch, found);
            if (batch.size() > 0) {
              sink.accept(batch);
            }
          });
      synchronized (cleanParts) {
        cleanParts.set(part, !changed[0]);
      }
    };
  }

  private boolean isClean(int part) {
    synchronized (cleanParts) {
      return cleanParts.get(part);
    }
  }

  private static void remove(PointBatch batch, BitSet found) {
    if (!found.isEmpty()) {
      int[] kept = indicesWithout(found, batch.size());
      batch.gather(batch, kept, kept.length);
    }
  }

  /** The indices below a size that are not in a set. */
  public static int[] indicesWithout(BitSet found, int size) {
    int[] kept = new int[size - found.cardinality()];
    for (int i = 0, at = found.nextClearBit(0); at < size; at = found.nextClearBit(at + 1)) {
      kept[i++] = at;
    }
    return kept;
  }

  /** The indices of the placeholders among some of the file's unfiltered points. */
  public BitSet find(PointBatch batch) {
    BitSet found = new BitSet(0);
    Placeholder last = null;
    boolean isPlaceholder = false;
    for (int i = nextPossible(batch, 0); i < batch.size(); i = nextPossible(batch, i + 1)) {
      Placeholder value = Placeholder.at(batch.x()[i], batch.y()[i], batch.z()[i]);
      if (value != null && (last == null || value.compareTo(last) != 0)) {
        if (!decisions.containsKey(value)) {
          decide(value, batch, i);
        }
        last = value;
        isPlaceholder = decisions.getOrDefault(value, false);
      }
      if (value != null && isPlaceholder) {
        found.set(i);
      }
    }
    return found;
  }

  private static int nextPossible(PointBatch batch, int from) {
    double[] x = batch.x();
    double[] y = batch.y();
    double[] z = batch.z();
    int size = batch.size();
    for (int i = from; i < size; i++) {
      if (Placeholder.isPossible(x[i], y[i], z[i])) {
        return i;
      }
    }
    return size;
  }

  /**
   * Decides about a value from the points near it in its batch if that is enough, and else from the
   * whole file.
   */
  private synchronized void decide(Placeholder value, PointBatch batch, int index) {
    if (decisions.containsKey(value)) {
      return;
    }
    PlaceholderCensus local = new PlaceholderCensus(value);
    boolean mesh = source.mesh() != null;
    local.add(
        batch, Math.max(0, index - NEARBY), (int) Math.min(batch.size(), (long) index + NEARBY));
    if (local.provesReal(0, mesh)) {
      decisions.put(value, false);
      return;
    }
    Set<Placeholder> open = local.found();
    open.removeAll(decisions.keySet());
    Placeholder[] watched = open.toArray(new Placeholder[0]);
    PlaceholderCensus census = censusOfFile(watched);
    for (int i = 0; i < watched.length; i++) {
      boolean isPlaceholder = census.isPlaceholder(i, mesh);
      long count = census.count(watched[i]);
      String points =
          (RemoteOctree.of(source) != null
                  ? "the points"
                  : StringUtils.pluralize(
                      count, mesh ? "vertex" : "point", mesh ? "vertices" : "points"))
              + " "
              + watched[i].describe();
      if (isPlaceholder) {
        warnings.put(
            watched[i], "left out " + points + ", as a placeholder for a missing position");
      } else if (!mesh
          && watched[i].kind() == Placeholder.PlaceholderKind.ORIGIN
          && count >= SUSPICIOUS_REPEATS) {
        warnings.put(watched[i], "kept " + points + ", though they may be missed returns");
      }
      decisions.put(watched[i], isPlaceholder);
    }
  }

  private record CensusReader(PointSource.Reader reader, PlaceholderCensus census) {}

  private PlaceholderCensus censusOfFile(Placeholder[] watched) {
    PlaceholderCensus whole = new PlaceholderCensus(watched);
    RemoteOctree remote = RemoteOctree.of(source);
    // A census must not download a whole file, and its coarse levels show what is isolated.
    int[] parts =
        remote == null
            ? IntStream.range(0, source.partCount()).toArray()
            : remote.coarseNodes(RemoteOctree.SAMPLE_POINTS).stream()
                .mapToInt(RemoteOctree.RemoteNode::part)
                .toArray();
    IntConsumer ahead = remote == null ? part -> {} : remote.readAhead(parts);
    Workers.configured()
        .forEach(
            parts.length,
            () -> new CensusReader(rawReaders.get(), new PlaceholderCensus(watched)),
            (thread, i) -> {
              ahead.accept(parts[i]);
              thread.reader.read(parts[i], thread.census::add);
            })
        .forEach(thread -> whole.add(thread.census));
    return whole;
  }

  /** What has been left out so far. */
  List<String> warnings() {
    return List.copyOf(warnings.values());
  }
}
