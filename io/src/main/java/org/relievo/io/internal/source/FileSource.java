package org.relievo.io.internal.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;

/**
 * Base class of the sources that stream their points from an open file, which they close. Unless a
 * subclass says otherwise, the file states no CRS and is expensive to read again.
 */
public abstract class FileSource implements PointSource {
  protected final InputFile file;

  private final PlaceholderFilter placeholders;

  protected FileSource(InputFile file) {
    this.file = file;
    placeholders = new PlaceholderFilter(this, () -> rawReader(List.of()));
  }

  /** A reader of the points as the file has them, placeholders included. */
  protected abstract Reader rawReader(Collection<String> attributeNames);

  /** The warnings of the format's own reader. */
  protected abstract List<String> defects();

  /** The octree of a file on a server; null for a local file. */
  protected @Nullable RemoteOctree remote() {
    return null;
  }

  /** The filter that {@link #reader} applies, for those who read the file's records themselves. */
  public final PlaceholderFilter placeholders() {
    return placeholders;
  }

  @Override
  public final Reader reader(Collection<String> attributeNames) {
    return placeholders.applyTo(rawReader(attributeNames));
  }

  @Override
  public final List<String> warnings() {
    List<String> warnings = new ArrayList<>(defects());
    warnings.addAll(placeholders.warnings());
    return warnings;
  }

  @Override
  public final String name() {
    return file.path().toString();
  }

  @Override
  public @Nullable Crs crs() {
    return null;
  }

  @Override
  public boolean isCheapToRead() {
    return false;
  }

  @Override
  public final void close() {
    file.close();
  }
}
