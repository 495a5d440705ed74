package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * Opens files when asked, on whichever thread asks, as the input settings say and in one CRS. It
 * closes those that it opened.
 */
final class OpenSources implements Supplier<List<PointSource>>, AutoCloseable {
  private final List<ViewInput> inputs;
  private final Settings settings;
  private final List<PointSource> opened = new ArrayList<>();
  private final BitSet hidden = new BitSet();
  private int tried;

  OpenSources(List<Path> paths, Settings settings) {
    this(settings, ViewInput.files(paths));
  }

  /** The view's visible inputs. As in the window, hidden ones have a say in the CRS. */
  OpenSources(View view) {
    this(view.settings(), view.inputs());
  }

  private OpenSources(Settings settings, List<ViewInput> inputs) {
    this.inputs = inputs;
    this.settings = settings;
  }

  @Override
  public synchronized List<PointSource> get() {
    for (; tried < inputs.size(); tried++) {
      open(inputs.get(tried));
    }
    List<PointSource> aligned = CrsUnifier.unify(opened, settings.get(Options.CRS).orElse(null));
    List<PointSource> visible = new ArrayList<>();
    for (int i = hidden.nextClearBit(0); i < aligned.size(); i = hidden.nextClearBit(i + 1)) {
      visible.add(aligned.get(i));
    }
    return visible;
  }

  /** The scene of the visible inputs. */
  Scene scene() {
    return SceneSettings.of(settings).sceneOf(Layer.allOf(get()));
  }

  private void open(ViewInput input) {
    try {
      opened.add(input.open(settings));
      hidden.set(opened.size() - 1, !input.visible());
    } catch (RelievoException e) {
      if (input.visible()) {
        throw e;
      }
    }
  }

  @Override
  public synchronized void close() {
    for (PointSource source : opened) {
      source.close();
    }
  }
}
