package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.scene.WorkingFrame;

/** The measurements that follow from an annotation's own places. */
record VertexMeasurements(WorkingFrame frame) {
  /**
   * From one place to another, in the working unit. A map of degrees is laid about the first, so
   * that lengths are true and north is north wherever in the scene it is.
   */
  private Vector3d step(FilePosition from, FilePosition to) {
    WorkingFrame local = frame.centeredOn(from.array());
    return local.toWorking(to.array()).sub(local.toWorking(from.array()));
  }

  Measurement distance(Measurement blank) {
    List<FilePosition> places = blank.annotation().places();
    List<List<MeasuredValue>> legs = new ArrayList<>();
    double length = 0;
    double level = 0;
    for (int i = 1; i < places.size(); i++) {
      Vector3d step = step(places.get(i - 1), places.get(i));
      legs.add(line(step.length(), Math.hypot(step.x, step.y), step));
      length += step.length();
      level += Math.hypot(step.x, step.y);
    }
    List<MeasuredValue> whole =
        line(length, level, step(places.get(0), places.get(places.size() - 1)));
    return blank.giving(whole, whole.get(0).text()).withLegs(legs.size() > 1 ? legs : List.of());
  }

  private List<MeasuredValue> line(double length, double level, Vector3d chord) {
    UnitFormatter units = new UnitFormatter(frame);
    List<MeasuredValue> figures = new ArrayList<>();
    figures.add(units.length("length", "Length", length));
    figures.add(units.length("horizontal", "Horizontal", level));
    figures.add(units.height("height_difference", "Height difference", chord.z));
    if (length > 0) {
      figures.add(
          UnitFormatter.degrees("slope", "Slope", Math.toDegrees(Math.atan2(chord.z, level))));
    }
    if (chord.x != 0 || chord.y != 0) {
      figures.add(UnitFormatter.percent("grade", "Grade", chord.z / level));
      figures.add(
          UnitFormatter.degrees(
              "bearing",
              frame.projection() == null ? "Grid bearing" : "True bearing",
              bearing(chord)));
    }
    return figures;
  }

  private static double bearing(Vector3dc direction) {
    return (Math.toDegrees(Math.atan2(direction.x(), direction.y())) + 360) % 360;
  }

  /** That of a direction at a place, both in the working frame. */
  double bearingAt(Vector3dc place, Vector3dc direction) {
    if (frame.projection() == null || direction.lengthSquared() == 0) {
      return bearing(direction);
    }
    Vector3d ahead = direction.normalize(100, new Vector3d()).add(place);
    return bearing(
        step(FilePosition.of(frame.toFile(place)), FilePosition.of(frame.toFile(ahead))));
  }

  Measurement angle(Measurement blank) {
    List<FilePosition> places = blank.annotation().places();
    Vector3d one = step(places.get(1), places.get(0));
    Vector3d other = step(places.get(1), places.get(2));
    if (one.lengthSquared() == 0 || other.lengthSquared() == 0) {
      throw new UnmeasurableException("an arm has no length; drag its end away from the corner");
    }
    List<MeasuredValue> figures =
        new ArrayList<>(List.of(UnitFormatter.degrees("angle", "Angle", between(one, other))));
    if (one.mul(1, 1, 0).lengthSquared() > 0 && other.mul(1, 1, 0).lengthSquared() > 0) {
      figures.add(UnitFormatter.degrees("horizontal_angle", "In plan", between(one, other)));
    }
    return blank.giving(figures, figures.get(0).text());
  }

  private static double between(Vector3dc one, Vector3dc other) {
    return Math.toDegrees(Math.atan2(one.cross(other, new Vector3d()).length(), one.dot(other)));
  }

  Measurement area(Measurement blank) {
    List<FilePosition> places = blank.annotation().places();
    List<Vector3d> corners = places.stream().map(at -> step(places.get(0), at)).toList();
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
    return blank.giving(
        List.of(
            area,
            units.area("plan_area", "In plan", Math.abs(twicePlan) / 2),
            units.length("perimeter", "Perimeter", perimeter)),
        area.text());
  }

  Measurement section(Measurement blank) {
    Corridor line = new Corridor(blank.corners(), blank.annotation().number(Annotation.WIDTH));
    return blank.giving(
        List.of(new UnitFormatter(frame).length("horizontal", "Length in plan", line.length())),
        "");
  }
}
