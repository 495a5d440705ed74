package org.relievo.io.internal.crs;

import java.util.Arrays;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.sis.measure.Units;
import org.apache.sis.referencing.operation.transform.DefaultMathTransformFactory;
import org.jspecify.annotations.Nullable;
import org.opengis.parameter.GeneralParameterDescriptor;
import org.opengis.parameter.ParameterValue;
import org.opengis.parameter.ParameterValueGroup;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/** A map projection by Apache SIS. It is made from parameters, so SIS opens no database. */
record SisProjector(MathTransform projection, MathTransform unprojection) implements Projector {
  /** Held so that its level lasts. SIS logs to stderr, which is for Relievo's own warnings. */
  private static final Logger SIS_LOG = Logger.getLogger("org.apache.sis");

  static {
    SIS_LOG.setLevel(Level.OFF);
  }

  /** The projection by SIS's method of that name, or null if SIS refuses the parameters. */
  static @Nullable Projector of(String method, MapProjection projection, Ellipsoid ellipsoid) {
    try {
      var builder = DefaultMathTransformFactory.provider().builder(method);
      ParameterValueGroup group = builder.parameters();
      group.parameter("semi_major").setValue(ellipsoid.semiMajor());
      group.parameter("semi_minor").setValue(ellipsoid.semiMinor());
      for (GeneralParameterDescriptor descriptor : group.getDescriptor().descriptors()) {
        String name = descriptor.getName().getCode();
        ProjectionParameter role = ProjectionParameter.named(name);
        if (role != null && projection.has(role)) {
          set(group.parameter(name), role, projection.get(role));
        }
      }
      MathTransform transform = builder.create();
      return new SisProjector(transform, transform.inverse());
    } catch (FactoryException
        | TransformException
        | IllegalArgumentException
        | IllegalStateException e) {
      return null;
    }
  }

  private static void set(ParameterValue<?> parameter, ProjectionParameter role, double value) {
    if (role.isAngle()) {
      parameter.setValue(Math.IEEEremainder(value, 360), Units.DEGREE);
    } else {
      parameter.setValue(value, role.isLength() ? Units.METRE : Units.UNITY);
    }
  }

  @Override
  public void forward(double[] pairs, int count) {
    apply(projection, pairs, count);
  }

  @Override
  public void inverse(double[] pairs, int count) {
    apply(unprojection, pairs, count);
  }

  private static void apply(MathTransform transform, double[] pairs, int count) {
    double[] given = Arrays.copyOf(pairs, 2 * count);
    if (!tryTransform(transform, given, pairs, 0, count)) {
      for (int i = 0; i < count; i++) {
        if (!tryTransform(transform, given, pairs, 2 * i, 1)) {
          Arrays.fill(pairs, 2 * i, 2 * i + 2, Double.NaN);
        }
      }
    }
  }

  private static boolean tryTransform(
      MathTransform transform, double[] from, double[] to, int at, int count) {
    try {
      transform.transform(from, at, to, at, count);
      return true;
    } catch (TransformException e) {
      return false;
    }
  }
}
