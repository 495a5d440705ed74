package org.relievo.viewer.internal;

import org.joml.Vector3d;
import org.relievo.io.Unit;
import org.relievo.processing.internal.geometry.LocalProjection;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Each way in which a file's coordinates can differ from the working frame. */
public enum WorkingFrameCase {
  UTM,
  Y_UP,
  HEIGHTS_IN_FEET,
  DEGREES,
  GRADS_Y_UP;

  public WorkingFrame frame() {
    LocalProjection map = new LocalProjection(-122.3, 47.6);
    return switch (this) {
      case UTM -> new WorkingFrame(false, 1, Unit.METRE, Unit.METRE, null, 1);
      case Y_UP -> new WorkingFrame(true, 1, null, null, null, 1);
      case HEIGHTS_IN_FEET -> new WorkingFrame(false, 0.3048, Unit.METRE, Unit.FOOT, null, 1);
      case DEGREES -> new WorkingFrame(false, 0.3048, Unit.METRE, Unit.FOOT, map, 1);
      case GRADS_Y_UP -> new WorkingFrame(true, 1, Unit.METRE, Unit.METRE, map, 0.9);
    };
  }

  /** A typical position for data, in the working frame. */
  public Vector3d typicalPosition() {
    return frame().projection() == null
        ? new Vector3d(512_345.678, 5_412_345.678, 321.5)
        : new Vector3d(1234.5, -2345.6, 321.5);
  }
}
