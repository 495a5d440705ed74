package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.crs.OutputCrs;
import org.relievo.io.internal.crs.RemoteSources;
import org.relievo.io.internal.format.InputPlacement;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * Opens the inputs lazily, on the calling thread, and reprojects them to one CRS. Closing it closes
 * the sources that it opened.
 */
final class OpenSources implements Supplier<List<PointSource>>, AutoCloseable {
  private final List<ViewInput> inputs;
  private final Settings settings;
  private final List<PointSource> opened = new ArrayList<>();

  /** The input of each source that opened. */
  private final List<ViewInput> openedInputs = new ArrayList<>();

  private int nextInput;

  OpenSources(List<Path> paths, Settings settings) {
    this(View.EMPTY.withInputs(ViewInput.files(paths)).withSettings(settings));
  }

  /**
   * Supplies the view's visible inputs and scans. As in the window, hidden ones also affect the
   * CRS.
   */
  OpenSources(View view) {
    inputs = view.inputs();
    settings = view.settings();
  }

  @Override
  public synchronized List<PointSource> get() {
    openRemaining();
    List<PointSource> unified = InputPlacement.unify(opened, settings.orNull(Options.CRS));
    List<PointSource> visible = new ArrayList<>();
    for (int i = 0; i < unified.size(); i++) {
      if (openedInputs.get(i).visible()) {
        visible.add(Scans.without(unified.get(i), openedInputs.get(i).hiddenScans()));
      }
    }
    return visible;
  }

  /** All the inputs, each reprojected from its own CRS: see {@link OutputCrs#reproject}. */
  synchronized List<PointSource> reprojectedTo(Crs crs, boolean forLas) {
    openRemaining();
    Crs given = settings.orNull(Options.CRS);
    List<PointSource> checked = new ArrayList<>();
    for (PointSource source : given == null ? opened : CrsUnifier.applyUserCrs(opened, given)) {
      checked.addAll(InputPlacement.unifyMapSheets(List.of(source), null));
    }
    if (checked.stream().anyMatch(source -> RemoteOctree.of(source) != null)) {
      // They must have the same parts as the scene's sources, which are cropped.
      List<PointSource> cropped = sceneOfFiles().sources();
      for (int i = 0; i < checked.size(); i++) {
        checked.set(i, RemoteSources.croppedLike(checked.get(i), cropped.get(i)));
      }
    }
    return OutputCrs.reproject(checked, crs, forLas);
  }

  /** The scene of the visible inputs. */
  Scene scene() {
    return SceneSettings.of(settings).sceneOf(Layer.allOf(get()));
  }

  /** The same with a layer for each file, as {@link #reprojectedTo} has, and not for each scan. */
  Scene sceneOfFiles() {
    return SceneSettings.of(settings).sceneOf(Layer.ofFiles(get()));
  }

  private void openRemaining() {
    for (; nextInput < inputs.size(); nextInput++) {
      open(inputs.get(nextInput));
    }
  }

  private void open(ViewInput input) {
    try {
      opened.add(input.open(settings));
      openedInputs.add(input);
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
