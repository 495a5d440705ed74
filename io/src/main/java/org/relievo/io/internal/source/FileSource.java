package org.relievo.io.internal.source;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;

/**
 * Base class of the sources that stream their points from an open file, which they close. Unless a
 * subclass says otherwise, the file states no CRS and is expensive to read again.
 */
public abstract class FileSource implements PointSource {
  protected final InputFile file;

  protected FileSource(InputFile file) {
    this.file = file;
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
