package org.relievo.viewer;

import java.io.Reader;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.FrameChooser;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Estimates point normals for a source of any size, as {@code relievo convert --normals} does. */
public final class Normals {
  private Normals() {}

  /**
   * Adds normals estimated from 16 neighbours, as {@link #addTo(PointSource, int)} does.
   *
   * @param source the points, which stay open
   * @return the same points with normals, which the caller must close
   * @throws org.relievo.io.RelievoException if the source cannot be read
   */
  public static PointSource addTo(PointSource source) {
    return addTo(source, FeatureRequest.DEFAULT_NEIGHBORS);
  }

  /**
   * Adds unit normals as the attributes {@code nx}, {@code ny} and {@code nz}. Normals that do not
   * fit in 512 MB are kept in a temporary file.
   *
   * @param source the points, which must stay open while the result is in use
   * @param neighbors how many nearest neighbours each normal is fitted to, from 3 to 256
   * @return the same points with normals; closing it frees the normals and leaves the source open
   * @throws org.relievo.io.RelievoException if the count is out of range or reading fails
   */
  public static PointSource addTo(PointSource source, int neighbors) {
    Settings settings = Settings.defaults().with(Options.NEIGHBORS, String.valueOf(neighbors));

    JobContext job = MachineSettings.of(settings).job(Progress.NONE);
    Scene scene = FrameChooser.choose(Scene.of(Layer.ofFiles(List.of(source)), false), job);
    FeatureRequest normals =
        new FeatureRequest(true, List.of(), settings.get(Options.NEIGHBORS), OrientationMode.AUTO);
    return new SourceWithNormals(DerivedSources.of(scene, job, normals, PointMask.NONE));
  }

  private static final class SourceWithNormals extends ForwardingSource {
    private final DerivedSources derived;

    SourceWithNormals(DerivedSources derived) {
      super(derived.sources().get(0));
      this.derived = derived;
    }

    @Override
    public Reader reader(Collection<String> attributeNames) {
      return wrapped.reader(attributeNames);
    }

    @Override
    public @Nullable Mesh mesh() {
      return wrapped.mesh();
    }

    @Override
    public List<String> warnings() {
      return wrapped.warnings();
    }

    @Override
    public void close() {
      derived.close();
    }
  }
}
