package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.CommonCrs;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;

/**
 * Opens files when asked, on whichever thread asks, as the input settings say and in one CRS. It
 * closes those that it opened.
 */
final class OpenSources implements Supplier<List<PointSource>>, AutoCloseable {
  private final List<Source> inputs;
  private final Settings settings;
  private final List<PointSource> opened = new ArrayList<>();

  OpenSources(Call call, Settings settings) {
    this(call.inputs(), settings);
  }

  OpenSources(List<Path> paths, Settings settings) {
    this(settings, Source.files(paths));
  }

  /** The view's visible inputs. */
  OpenSources(View view) {
    this(view.settings(), view.visibleInputs());
  }

  private OpenSources(Settings settings, List<Source> inputs) {
    this.inputs = inputs;
    this.settings = settings;
  }

  @Override
  public synchronized List<PointSource> get() {
    while (opened.size() < inputs.size()) {
      opened.add(inputs.get(opened.size()).open(settings));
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
