package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Measures distances, angles and areas, which need only an annotation's vertices. */
record VertexMeasurements(WorkingFrame frame) {
  /**
   * The vector between two positions, in the working unit. Degrees are projected about the first
   * position, so that lengths and bearings are true anywhere in the scene.
   */
  private Vector3d step(FileCoordinates from, FileCoordinates to) {
    WorkingFrame local = frame.centeredOn(from.toArray());
    return local.toWorking(to.toArray()).sub(local.toWorking(from.toArray()));
  }

  Measurement distance(Measurement empty) {
    List<FileCoordinates> vertices = empty.annotation().positions();
    List<List<MeasuredValue>> legs = new ArrayList<>();
    double length = 0;
    double horizontal = 0;
    for (int i = 1; i < vertices.size(); i++) {
      Vector3d step = step(vertices.get(i - 1), vertices.get(i));
      legs.add(lineValues(step.length(), Math.hypot(step.x, step.y), step));
      length += step.length();
      horizontal += Math.hypot(step.x, step.y);
    }
    List<MeasuredValue> total =
        lineValues(length, horizontal, step(vertices.get(0), vertices.get(vertices.size() - 1)));
    return empty
        .withValues(total, total.get(0).text())
        .withLegs(legs.size() > 1 ? legs : List.of());
  }

  private List<MeasuredValue> lineValues(double length, double horizontal, Vector3d chord) {
    UnitFormatter units = new UnitFormatter(frame);
    List<MeasuredValue> values = new ArrayList<>();
    values.add(units.length("length", "Length", length));
    values.add(units.length("horizontal", "Horizontal", horizontal));
    values.add(units.height("height_difference", "Height difference", chord.z));
    if (length > 0) {
      values.add(
          UnitFormatter.degrees("slope", "Slope", Math.toDegrees(Math.atan2(chord.z, horizontal))));
    }
    if (chord.x != 0 || chord.y != 0) {
      values.add(UnitFormatter.percent("grade", "Grade", chord.z / horizontal));
      String name = frame.projection() == null ? "Grid bearing" : "True bearing";
      values.add(UnitFormatter.degrees("bearing", name, bearing(chord)));
    }
    return values;
  }

  private static double bearing(Vector3dc direction) {
    return (Math.toDegrees(Math.atan2(direction.x(), direction.y())) + 360) % 360;
  }

  /** The bearing of a direction at a position, both in the working frame. */
  double bearingAt(Vector3dc origin, Vector3dc direction) {
    if (frame.projection() == null || direction.lengthSquared() == 0) {
      return bearing(direction);
    }
    Vector3d ahead = direction.normalize(100, new Vector3d()).add(origin);
    return bearing(
        step(FileCoordinates.of(frame.toFile(origin)), FileCoordinates.of(frame.toFile(ahead))));
  }

  Measurement angle(Measurement empty) {
    List<FileCoordinates> vertices = empty.annotation().positions();
    Vector3d one = step(vertices.get(1), vertices.get(0));
    Vector3d other = step(vertices.get(1), vertices.get(2));
    if (one.lengthSquared() == 0 || other.lengthSquared() == 0) {
      throw new UnmeasurableException("an arm has no length; drag its end away from the corner");
    }
    List<MeasuredValue> values =
        new ArrayList<>(List.of(UnitFormatter.degrees("angle", "Angle", angleOf(one, other))));
    if (one.mul(1, 1, 0).lengthSquared() > 0 && other.mul(1, 1, 0).lengthSquared() > 0) {
      values.add(UnitFormatter.degrees("horizontal_angle", "In plan", angleOf(one, other)));
    }
    return empty.withValues(values, values.get(0).text());
  }

  private static double angleOf(Vector3dc one, Vector3dc other) {
    return Math.toDegrees(Math.atan2(one.cross(other, new Vector3d()).length(), one.dot(other)));
  }

  Measurement area(Measurement empty) {
    List<FileCoordinates> vertices = empty.annotation().positions();
    List<Vector3d> corners = vertices.stream().map(at -> step(vertices.get(0), at)).toList();
    double twicePlan = 0;
    double perimeter = 0;
    for (int i = 0; i < corners.size(); i++) {
      Vector3d from = corners.get(i);
      Vector3d to = corners.get((i + 1) % corners.size());
      twicePlan += from.x * to.y - from.y * to.x;
      perimeter += from.distance(to);
    }
    UnitFormatter units = new UnitFormatter(frame);
    MeasuredValue area = units.area("area", "Area", new PolygonSlab(corners, 0).area());
    MeasuredValue plan = units.area("plan_area", "In plan", Math.abs(twicePlan) / 2);
    MeasuredValue around = units.length("perimeter", "Perimeter", perimeter);
    return empty.withValues(List.of(area, plan, around), area.text());
  }

  Measurement section(Measurement empty) {
    double length = empty.corridor().length();
    MeasuredValue value = new UnitFormatter(frame).length("horizontal", "Length in plan", length);
    return empty.withValues(List.of(value), "");
  }
}
