package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.crs.EpsgDump.EpsgRow;

/** Extracts EPSG's current datum transformations that need no grid file, as {@link DatumShift}s. */
final class EpsgShifts {
  private static final String OPERATIONS = "Coordinate_Operation";
  private static final int LONGITUDE_ROTATION = 9601;
  private static final Set<Integer> OFFSETS = Set.of(9619, 9660);
  private static final Set<Integer> POSITION_VECTOR =
      Set.of(9603, 1031, 1035, 9604, 9605, 9606, 1033, 1037, 1061, 1062, 1063, 1053, 1054, 1055);
  private static final Set<Integer> COORDINATE_FRAME =
      Set.of(9607, 1032, 1038, 9636, 1034, 1039, 1056, 1057, 1058);

  /** The years in which scans are taken to be made, as files do not state their epoch. */
  private static final double FIRST_EPOCH = 2000;

  private static final double LAST_EPOCH = 2035;

  private final EpsgDump epsg;
  private final Map<Integer, Integer> frames = new HashMap<>();

  EpsgShifts(EpsgDump epsg) {
    this.epsg = epsg;
    for (EpsgRow rotation : epsg.where(OPERATIONS, "COORD_OP_METHOD_CODE", LONGITUDE_ROTATION)) {
      int target = datum(rotation, "TARGET_CRS_CODE");
      if (!rotation.isDeprecated()
          && epsg.one("Datum", "DATUM_CODE", target).code("PRIME_MERIDIAN_CODE") == 8901) {
        frames.putIfAbsent(datum(rotation, "SOURCE_CRS_CODE"), target);
      }
    }
  }

  /** The datum that differs from this one only in counting from Greenwich. */
  int frameOf(int datum) {
    return frames.getOrDefault(datum, datum);
  }

  private int datum(EpsgRow operation, String column) {
    return epsg.datumOf(epsg.system(operation.code(column)));
  }

  /** Every shift, both ways. */
  List<DatumShift> list() {
    List<DatumShift> shifts = new ArrayList<>();
    for (EpsgRow operation : epsg.all(OPERATIONS)) {
      int method = operation.code("COORD_OP_METHOD_CODE");
      boolean usable =
          OFFSETS.contains(method)
              || POSITION_VECTOR.contains(method)
              || COORDINATE_FRAME.contains(method);
      DatumShift shift =
          usable && !operation.isDeprecated() && !isSuperseded(operation)
              ? shiftOf(operation, method)
              : null;
      if (shift != null) {
        shifts.add(shift);
      }
    }
    for (EpsgRow member : epsg.all("Datum Ensemble Member")) {
      int ensemble = member.code("DATUM_ENSEMBLE_CODE");
      int datum = member.code("DATUM_CODE");
      if (epsg.one("Datum", "DATUM_CODE", datum).code("ELLIPSOID_CODE") != 0) {
        String name =
            "membership of the " + epsg.one("Datum", "DATUM_CODE", ensemble).text("DATUM_NAME");
        double accuracy =
            epsg.one("Datum Ensemble", "DATUM_ENSEMBLE_CODE", ensemble).number("ENSEMBLE_ACCURACY");
        shifts.add(
            new DatumShift(
                name, datum, ensemble, accuracy, epsg.area("Datum", datum), new double[7], false));
      }
    }
    shifts.addAll(shifts.stream().map(DatumShift::reversed).toList());
    return shifts;
  }

  /** Whether a later operation between the same systems replaces it, and needs no grid. */
  private boolean isSuperseded(EpsgRow operation) {
    for (EpsgRow row : epsg.about("Supersession", OPERATIONS, operation.code("COORD_OP_CODE"))) {
      for (EpsgRow later : epsg.where(OPERATIONS, "COORD_OP_CODE", row.code("SUPERSEDED_BY"))) {
        int method = later.code("COORD_OP_METHOD_CODE");
        if (!later.isDeprecated()
            && (POSITION_VECTOR.contains(method) || COORDINATE_FRAME.contains(method))
            && later.code("SOURCE_CRS_CODE") == operation.code("SOURCE_CRS_CODE")
            && later.code("TARGET_CRS_CODE") == operation.code("TARGET_CRS_CODE")) {
          return true;
        }
      }
    }
    return false;
  }

  private @Nullable DatumShift shiftOf(EpsgRow operation, int method) {
    int code = operation.code("COORD_OP_CODE");
    int from = frameOf(datum(operation, "SOURCE_CRS_CODE"));
    int to = frameOf(datum(operation, "TARGET_CRS_CODE"));
    if (from == to || from == 0 || to == 0) {
      return null;
    }
    Map<Integer, Double> values = epsg.parameters(code);
    double[] parameters =
        OFFSETS.contains(method)
            ? new double[] {values.getOrDefault(8602, 0.0), values.getOrDefault(8601, 0.0)}
            : helmert(values, COORDINATE_FRAME.contains(method) ? -1 : 1);
    double accuracy = operation.number("COORD_OP_ACCURACY") + drift(values);
    return new DatumShift(
        operation.text("COORD_OP_NAME"),
        from,
        to,
        accuracy,
        epsg.area(OPERATIONS, code),
        parameters,
        false);
  }

  /** The seven parameters. Molodensky-Badekas's rotation about a point becomes a translation. */
  private static double[] helmert(Map<Integer, Double> values, int rotationSign) {
    double[] p = new double[7];
    for (int i = 0; i < 3; i++) {
      p[3 + i] = rotationSign * 3600 * values.getOrDefault(8608 + i, 0.0);
    }
    p[6] = values.getOrDefault(8611, 0.0) * 1e6;
    double[] pivot = {
      values.getOrDefault(8617, 0.0), values.getOrDefault(8618, 0.0), values.getOrDefault(8667, 0.0)
    };
    double[] moved =
        new DatumShift("", 0, 0, 0, pivot, p, false).applyGeocentric(pivot[0], pivot[1], pivot[2]);
    for (int i = 0; i < 3; i++) {
      p[i] = values.getOrDefault(8605 + i, 0.0) + (pivot[i] - moved[i]);
    }
    return p;
  }

  /** How far a time-dependent transformation may have moved from its reference epoch, in metres. */
  private static double drift(Map<Integer, Double> values) {
    double shift = 0;
    double turn = 0;
    for (int i = 0; i < 3; i++) {
      shift = Math.hypot(shift, values.getOrDefault(1040 + i, 0.0));
      turn = Math.hypot(turn, Math.toRadians(values.getOrDefault(1043 + i, 0.0)));
    }
    double epoch = values.getOrDefault(1047, 0.0);
    double years = Math.max(Math.abs(epoch - FIRST_EPOCH), Math.abs(epoch - LAST_EPOCH));
    return (shift + turn * Ellipsoid.WGS_84.semiMajor()) * years;
  }
}
