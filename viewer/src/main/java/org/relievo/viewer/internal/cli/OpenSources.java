package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;

/** Opens files when first asked, on whichever thread asks, and closes those that it opened. */
final class OpenSources implements Supplier<List<PointSource>>, AutoCloseable {
  private final List<Path> paths;
  private final List<PointSource> opened = new ArrayList<>();

  OpenSources(List<Path> paths) {
    this.paths = paths;
  }

  @Override
  public synchronized List<PointSource> get() {
    while (opened.size() < paths.size()) {
      opened.add(Sources.open(paths.get(opened.size())));
    }
    return opened;
  }

  @Override
  public synchronized void close() {
    for (PointSource source : opened) {
      source.close();
    }
  }
}
