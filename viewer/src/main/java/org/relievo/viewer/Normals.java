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
import org.relievo.processing.internal.stats.DegreeCoordinates;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Works out normals, as {@code relievo convert --normals} does, for a source of any size. */
public final class Normals {
  private Normals() {}

  /** As {@link #addTo(PointSource, int)}, from 16 neighbours. */
  public static PointSource addTo(PointSource source) {
    return addTo(source, FeatureRequest.DEFAULT_NEIGHBORS);
  }

  /**
   * The same points with unit normals as {@code nx}, {@code ny} and {@code nz}. Past 512 MB they
   * are kept in a temporary file. Closing the result frees them, and leaves the source open.
   *
   * @param neighbours from 3 to 256
   * @throws org.relievo.io.RelievoException if that is out of range, or the source cannot be read
   */
  public static PointSource addTo(PointSource source, int neighbours) {
    Settings settings = Settings.defaults().with(Options.NEIGHBORS, String.valueOf(neighbours));

    JobContext job = MachineSettings.of(settings).job(Progress.NONE);
    Scene scene =
        DegreeCoordinates.projectIfNeeded(Scene.of(Layer.allOf(List.of(source)), false), job);
    FeatureRequest normals =
        new FeatureRequest(true, List.of(), settings.get(Options.NEIGHBORS), OrientationMode.AUTO);
    return new SourceWithNormals(DerivedSources.of(scene, job, normals, PointMask.NONE));
  }

  private static final class SourceWithNormals extends ForwardingSource {
    private final DerivedSources values;

    SourceWithNormals(DerivedSources values) {
      super(values.sources().get(0));
      this.values = values;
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
      values.close();
    }
  }
}
