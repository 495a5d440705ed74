package org.relievo.viewer.internal;

import java.util.List;
import org.joml.Vector3d;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.Ellipsoid;
import org.relievo.processing.internal.geometry.DegreeProjection;
import org.relievo.processing.internal.geometry.LocalProjection;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.FrameChooser;

/** Each way in which a file's coordinates can differ from the working frame. */
public enum WorkingFrameCase {
  UTM,
  Y_UP,
  HEIGHTS_IN_FEET,
  DEGREES,
  GRADS_Y_UP,
  SOUTH_WEST_DOWN,
  WEB_MERCATOR,
  GEOCENTRIC;

  public WorkingFrame frame() {
    LocalProjection map = new LocalProjection(-122.3, 47.6, Ellipsoid.WGS_84);
    Crs feetOverMetres = new Crs(null, null, Unit.METRE, Unit.FOOT, null);
    return switch (this) {
      case UTM -> WorkingFrame.of(CrsResolver.parse("m"), false);
      case Y_UP -> WorkingFrame.of(null, true);
      case HEIGHTS_IN_FEET -> WorkingFrame.of(feetOverMetres, false);
      case DEGREES ->
          WorkingFrame.of(feetOverMetres, false).withProjection(new DegreeProjection(map, 1));
      case GRADS_Y_UP -> WorkingFrame.of(null, true).withProjection(new DegreeProjection(map, 0.9));
      case SOUTH_WEST_DOWN -> WorkingFrame.of(CrsResolver.parse("EPSG:5513+5715"), false);
      case WEB_MERCATOR -> onGround("EPSG:3857", 1_113_200, 8_399_750, 0);
      case GEOCENTRIC -> onGround("EPSG:4978", 3_148_600, 555_200, 5_500_600);
    };
  }

  private static WorkingFrame onGround(String code, double... center) {
    Crs crs = CrsResolver.parse(code);
    return FrameChooser.about(new Scene(List.of(), crs, WorkingFrame.of(crs, false), null), center)
        .frame();
  }

  /** A typical position for data, in the working frame. */
  public Vector3d typicalPosition() {
    return frame().projection() == null
        ? new Vector3d(512_345.678, 5_412_345.678, 321.5)
        : new Vector3d(1234.5, -2345.6, 321.5);
  }
}
