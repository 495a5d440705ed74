package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Formats;
import org.relievo.io.internal.crs.CommonCrs;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * Opens files when asked, on whichever thread asks, as the input settings say and in one CRS. It
 * closes those that it opened.
 */
final class OpenSources implements Supplier<List<PointSource>>, AutoCloseable {
  private final List<Path> paths;
  private final Settings settings;
  private final List<PointSource> opened = new ArrayList<>();

  OpenSources(Call call, Settings settings) {
    this(call.inputs(), settings);
  }

  OpenSources(List<Path> paths, Settings settings) {
    this.paths = paths;
    this.settings = settings;
  }

  @Override
  public synchronized List<PointSource> get() {
    while (opened.size() < paths.size()) {
      opened.add(Formats.open(paths.get(opened.size()), settings.get(Table.COLUMNS).orElse(null)));
    }
    return CommonCrs.align(opened, settings.get(Table.CRS).orElse(null));
  }

  @Override
  public synchronized void close() {
    for (PointSource source : opened) {
      source.close();
    }
  }
}
