package org.relievo.processing.internal.features;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.geometry.PointVectors;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Station;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * A layer's source with computed normals, each turned to face the station of its own scan. That is
 * done as they are read, because the search for neighbours mixes the points of all scans.
 */
final class StationOrientedSource extends ForwardingSource {
  private final Layer layer;
  private final WorkingFrame frame;

  /** Wraps a source that has the layer's parts, and normals in the file's axes. */
  StationOrientedSource(PointSource withNormals, Layer layer, WorkingFrame frame) {
    super(withNormals);
    this.layer = layer;
    this.frame = frame;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    if (Collections.disjoint(attributeNames, FeatureRequest.NORMAL_NAMES)) {
      return wrapped.reader(attributeNames);
    }
    // The sign of one component depends on all three.
    Set<String> names = new HashSet<>(attributeNames);
    boolean widened = names.addAll(FeatureRequest.NORMAL_NAMES);
    Reader reader = wrapped.reader(names);
    PointBatch asked = new PointBatch(attributesNamed(attributeNames), 0);
    PointBatch working = new PointBatch(List.of(), 0);
    return (part, sink) -> {
      Vector3dc station = Station.positionOf(layer.scanOf(part), frame);
      reader.read(
          part,
          batch -> {
            if (station != null) {
              PointBatches.copyShared(batch, working);
              frame.apply(working);
              orient(batch, working, station);
            }
            if (widened) {
              PointBatches.copyShared(batch, asked);
            }
            sink.accept(widened ? asked : batch);
          });
    };
  }

  private void orient(PointBatch batch, PointBatch working, Vector3dc station) {
    double[] x = batch.column(Attributes.NORMAL_X).doubles();
    double[] y = batch.column(Attributes.NORMAL_Y).doubles();
    double[] z = batch.column(Attributes.NORMAL_Z).doubles();
    Vector3d normal = new Vector3d();
    Vector3d beam = new Vector3d();
    for (int i = 0; i < batch.size(); i++) {
      frame.rotate(normal.set(x[i], y[i], z[i]));
      if (PointVectors.position(working, i, beam).sub(station).dot(normal) > 0) {
        // Subtracting from zero keeps -0 out of text files.
        x[i] = 0 - x[i];
        y[i] = 0 - y[i];
        z[i] = 0 - z[i];
      }
    }
  }

  @Override
  public List<String> warnings() {
    return wrapped.warnings();
  }
}
