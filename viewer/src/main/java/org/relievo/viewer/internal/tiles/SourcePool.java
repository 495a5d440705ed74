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
import org.relievo.io.internal.format.table.ColumnSpec;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.util.LruCache;

/** Any number of files as sources, of which only those being read and a few more are open. */
final class SourcePool implements AutoCloseable {
  private static final int MOST_IDLE = 64;

  private final @Nullable ColumnSpec columns;
  private final LruCache<Path, OpenSource> open =
      new LruCache<>(MOST_IDLE, file -> 1, OpenSource::closeIfIdle);
  private final List<PointSource> meshes = new ArrayList<>();

  /** A file could not be read, which spoils only the work that needs it. */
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

  /** Reads a file's header. A mesh is read whole, and stays in memory. */
  PointSource list(Path path, String name, String fingerprint) {
    PointSource source = FormatRegistry.open(path, columns);
    if (source.mesh() != null) {
      meshes.add(source);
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
          source.isCheapToRead());
    }
  }

  private synchronized OpenSource take(PooledSource file) {
    OpenSource opening = open.get(file.path);
    if (opening == null) {
      if (!Fingerprint.ofFile(file.path).equals(file.fingerprint)) {
        throw new RelievoException(file.name + ": has changed since the job began; run it again");
      }
      opening = new OpenSource(FormatRegistry.open(file.path, columns));
    }
    opening.readers++;
    open.put(file.path, opening);
    return opening;
  }

  private synchronized List<String> warningsOf(Path path) {
    OpenSource opening = open.get(path);
    return opening == null ? List.of() : opening.source.warnings();
  }

  private synchronized void giveBack(OpenSource opening) {
    opening.readers--;
  }

  @Override
  public synchronized void close() {

    open.clear();
    meshes.forEach(PointSource::close);
  }

  /** A file by what its header says. */
  private record PooledSource(
      SourcePool shelf,
      Path path,
      String fingerprint,
      String name,
      String format,
      List<Attribute> attributes,
      @Nullable Crs crs,
      long estimatedPoints,
      int partCount,
      boolean isCheapToRead)
      implements PointSource {
    @Override
    public Reader reader(Collection<String> names) {
      return new PooledReader(this, names);
    }

    /** Those found since it was last opened, so ask right after reading. */
    @Override
    public List<String> warnings() {
      return shelf.warningsOf(path);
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
        OpenSource opening = file.shelf.take(file);
        try {
          if (reader == null || !opening.equals(last)) {
            reader = opening.source.reader(names);
            last = opening;
          }
          reader.read(part, sink);
        } finally {
          file.shelf.giveBack(opening);
        }
      } catch (RelievoException e) {
        throw new UnreadableInputException(e);
      }
    }
  }
}
