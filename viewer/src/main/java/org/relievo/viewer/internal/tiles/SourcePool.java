package org.relievo.viewer.internal.tiles;

import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.FormatRegistry;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.format.geotiff.DemFile;
import org.relievo.io.internal.format.table.ColumnSpec;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.source.MultiScanSource;
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.util.LruCache;

/** Presents any number of files as sources, but keeps open only those in use and a few more. */
final class SourcePool implements AutoCloseable {
  private static final int MAX_IDLE_FILES = 64;

  private final @Nullable ColumnSpec columns;
  private final LruCache<Path, OpenSource> open =
      new LruCache<>(MAX_IDLE_FILES, file -> 1, OpenSource::closeIfIdle);
  private final List<PointSource> keptOpen = new ArrayList<>();

  /** Thrown when an input cannot be read. It fails only the tasks that need that file. */
  static final class UnreadableInputException extends RelievoException {
    private static final long serialVersionUID = 1;

    UnreadableInputException(RelievoException cause) {
      super(String.valueOf(cause.getMessage()), cause);
    }
  }

  private static final class OpenSource {
    private final PointSource source;
    private int readers;

    OpenSource(PointSource source) {
      this.source = source;
    }

    boolean closeIfIdle() {
      if (readers == 0) {
        source.close();
      }
      return readers == 0;
    }
  }

  SourcePool(@Nullable ColumnSpec columns) {
    this.columns = columns;
  }

  /** Reads a file's header. A mesh is read whole, and stays open, as does a remote file. */
  PointSource register(Path path, String name, String fingerprint) {
    PointSource source = FormatRegistry.open(path, columns);
    if (source.mesh() != null || RemoteOctree.of(source) != null) {
      keptOpen.add(source);
      return source;
    }
    try (source) {
      return new PooledSource(
          this,
          path,
          fingerprint,
          name,
          source.format(),
          source.attributes(),
          source.crs(),
          source.estimatedPoints(),
          source.partCount(),
          source.isCheapToRead(),
          Scans.of(source),
          DemFile.of(source));
    }
  }

  private synchronized OpenSource acquire(PooledSource file) {
    OpenSource opened = open.get(file.path);
    if (opened == null) {
      if (!Fingerprint.ofFile(file.path).equals(file.fingerprint)) {
        throw new RelievoException(file.name + ": has changed since the job began; run it again");
      }
      opened = new OpenSource(FormatRegistry.open(file.path, columns));
    }
    opened.readers++;
    open.put(file.path, opened);
    return opened;
  }

  private synchronized List<String> warningsOf(Path path) {
    OpenSource opened = open.get(path);
    return opened == null ? List.of() : opened.source.warnings();
  }

  private synchronized void release(OpenSource opened) {
    opened.readers--;
  }

  @Override
  public synchronized void close() {

    open.clear();
    keptOpen.forEach(PointSource::close);
  }

  /** A source that remembers a file's header, and opens the file only to read points. */
  private record PooledSource(
      SourcePool pool,
      Path path,
      String fingerprint,
      String name,
      String format,
      List<Attribute> attributes,
      @Nullable Crs crs,
      long estimatedPoints,
      int partCount,
      boolean isCheapToRead,
      List<Scan> scans,
      @Nullable DemFile dem)
      implements PointSource, MultiScanSource, DemFile.DemHolder {
    @Override
    public Reader reader(Collection<String> names) {
      return new PooledReader(this, names);
    }

    /** The warnings since the file was last opened, so call this straight after reading. */
    @Override
    public List<String> warnings() {
      return pool.warningsOf(path);
    }
  }

  private static final class PooledReader implements PointSource.Reader {
    private final PooledSource file;
    private final Collection<String> names;
    private @Nullable OpenSource last;
    private PointSource.@Nullable Reader reader;

    PooledReader(PooledSource file, Collection<String> names) {
      this.file = file;
      this.names = names;
    }

    @Override
    public void read(int part, Consumer<PointBatch> sink) {
      try {
        OpenSource opened = file.pool.acquire(file);
        try {
          if (reader == null || !opened.equals(last)) {
            reader = opened.source.reader(names);
            last = opened;
          }
          reader.read(part, sink);
        } finally {
          file.pool.release(opened);
        }
      } catch (RelievoException e) {
        throw new UnreadableInputException(e);
      }
    }
  }
}
