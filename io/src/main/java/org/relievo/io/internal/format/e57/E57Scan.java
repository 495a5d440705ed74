package org.relievo.io.internal.format.e57;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.internal.format.e57.E57Field.E57Encoding;
import org.relievo.io.internal.format.e57.E57Field.E57Limits;
import org.relievo.io.internal.format.scan.ScanPose;
import org.relievo.io.internal.source.Scan.ScanStation;
import org.relievo.io.internal.util.StringUtils;

/**
 * A scan as the XML section describes it.
 *
 * @param fields in the order of their streams; none if the scan cannot be read
 * @param position the fields of x, y and z, or else of range, azimuth and elevation
 * @param section the logical offset of its binary section
 */
record E57Scan(
    E57Element element,
    ScanPose pose,
    List<E57Field> fields,
    List<Integer> position,
    boolean isSpherical,
    long section,
    long records) {
  static final List<String> CARTESIAN = List.of("cartesianX", "cartesianY", "cartesianZ");
  static final List<String> SPHERICAL =
      List.of("sphericalRange", "sphericalAzimuth", "sphericalElevation");

  private static final int MAX_FIELDS = 1024;
  private static final int MAX_NAME_LENGTH = 100;
  private static final double QUATERNION_TOLERANCE = 0.01;

  /** Reads a child of data3D. One that cannot be read has no records, and gives a warning. */
  static E57Scan of(E57Element element, Consumer<String> warn) {
    try {
      return parse(element, warn);
    } catch (MalformedE57Exception e) {
      warn.accept("is left out, as " + e.getMessage());
      return new E57Scan(element, ScanPose.IDENTITY, List.of(), List.of(), false, 0, 0);
    }
  }

  private static E57Scan parse(E57Element element, Consumer<String> warn) {
    E57Element points = element.child("points");
    long records = points.integerAttribute("recordCount", -1);
    if (records < 0) {
      throw new MalformedE57Exception("it does not state its number of points");
    }
    for (E57Element codec : points.child("codecs").children()) {
      if (codec.children().size() > 1 && !codec.child("bitPackCodec").isPresent()) {
        throw new MalformedE57Exception("it is compressed with a codec that E57 does not define");
      }
    }
    List<E57Field> fields = new ArrayList<>();
    addFields("", points.child("prototype"), fields);
    boolean spherical = indicesOf(fields, CARTESIAN).contains(-1);
    List<Integer> position = indicesOf(fields, spherical ? SPHERICAL : CARTESIAN);
    if (position.contains(-1)) {
      throw new MalformedE57Exception("its points have neither x, y and z nor a range and angles");
    }
    long section = E57Pages.logical(points.integerAttribute("fileOffset", 0));
    ScanPose pose = pose(element.child("pose"), warn);
    return new E57Scan(element, pose, List.copyOf(fields), position, spherical, section, records);
  }

  /** The streams are those of the prototype's leaves, depth first. */
  private static void addFields(String path, E57Element parent, List<E57Field> fields) {
    for (E57Element child : parent.children()) {
      String type = child.attribute("type");
      String name = StringUtils.printable(path + child.name(), MAX_NAME_LENGTH);
      if (type.equals("Structure") || type.equals("Vector")) {
        addFields(name + "_", child, fields);
      } else if (fields.size() < MAX_FIELDS) {
        fields.add(E57Field.of(name, child));
      } else {
        throw new MalformedE57Exception("its points have over " + MAX_FIELDS + " fields");
      }
    }
  }

  private static ScanPose pose(E57Element pose, Consumer<String> warn) {
    E57Element shift = pose.child("translation");
    ScanStation origin =
        new ScanStation(
            shift.child("x").number(), shift.child("y").number(), shift.child("z").number());
    E57Element rotation = pose.child("rotation");
    double w = rotation.isPresent() ? rotation.child("w").number() : 1;
    double x = rotation.child("x").number();
    double y = rotation.child("y").number();
    double z = rotation.child("z").number();
    double length = Math.sqrt(w * w + x * x + y * y + z * z);
    ScanPose made = ScanPose.ofQuaternion(length == 0 ? 1 : w, x, y, z, origin);
    if (!made.isUsable()) {
      throw new MalformedE57Exception("its pose is not made of finite numbers");
    } else if (Math.abs(length - 1) > QUATERNION_TOLERANCE) {
      String outcome = length == 0 ? "it is not rotated" : "it is normalised";
      warn.accept("has a rotation that is not a unit quaternion; " + outcome);
    }
    return made;
  }

  private static List<Integer> indicesOf(List<E57Field> fields, List<String> names) {
    return names.stream().map(name -> indexOf(fields, name)).toList();
  }

  private static int indexOf(List<E57Field> fields, String name) {
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).name().equals(name) && fields.get(i).encoding() != E57Encoding.TEXT) {
        return i;
      }
    }
    return -1;
  }

  /** The index of a numeric field, or -1. */
  int indexOf(String name) {
    return indexOf(fields, name);
  }

  String name() {
    return element.child("name").text();
  }

  /** The field that is not 0 for a record without a position, or -1. */
  int invalidState() {
    int own = indexOf(isSpherical ? "sphericalInvalidState" : "cartesianInvalidState");
    return own >= 0
        ? own
        : indexOf(isSpherical ? "cartesianInvalidState" : "sphericalInvalidState");
  }

  /** Whether the points keep the scanner's rows and columns. */
  boolean isStructured() {
    return indexOf("rowIndex") >= 0 || indexOf("columnIndex") >= 0;
  }

  /** The sensor's range for a field, from a group such as colorLimits. */
  E57Limits statedLimits(String group, String field) {
    E57Element limits = element.child(group);
    return new E57Limits(
        limits.child(field + "Minimum").number(), limits.child(field + "Maximum").number());
  }
}
