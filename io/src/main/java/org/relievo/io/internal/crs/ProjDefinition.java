package org.relievo.io.internal.crs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The PROJ string of a CRS, for proj4j, and what it says about the datum. */
record ProjDefinition(String text) {
  /** The mean NAD27 shift. proj4j has no grid for the United States, and would apply none. */
  private static final String NAD27_SHIFT = "+ellps=clrk66 +towgs84=-8,160,176";

  private static final List<String> DATUMS_NEAR_WGS84 =
      List.of("WGS84||", "NAD83||", "|GRS80|", "|WGS84|");

  static @Nullable ProjDefinition of(@Nullable Integer code) {
    String text = code == null ? null : Proj4jTables.projParameters(code);
    return text == null ? null : new ProjDefinition(text.replace("+datum=NAD27", NAD27_SHIFT));
  }

  /** Describes the accuracy of the shift to another datum, or returns null if none is known. */
  @Nullable String accuracyNote(ProjDefinition to) {
    if (isNearWgs84() && to.isNearWgs84()) {
      return "; any change of datum, which can reach 2 m, is left out";
    }
    if (datum().equals(to.datum())) {
      return "";
    }
    return hasDatumShift() && to.hasDatumShift()
        ? "; the change of datum is approximate and can be tens of metres out, so for survey work"
            + " reproject it first with PDAL or PROJ"
        : null;
  }

  /** Whether its datum is within a couple of metres of WGS 84. */
  private boolean isNearWgs84() {
    return DATUMS_NEAR_WGS84.contains(datum());
  }

  /** Whether the shift to WGS 84 is known. Ignoring it can cost hundreds of metres. */
  private boolean hasDatumShift() {
    return isNearWgs84() || text.contains("+datum=") || text.contains("+towgs84=");
  }

  private String datum() {
    String shift = Proj4jTables.parameter(text, "+towgs84=");
    String name = Proj4jTables.parameter(text, "+datum=");
    String shape = Proj4jTables.parameter(text, "+ellps=") + Proj4jTables.parameter(text, "+a=");
    return name + "|" + shape + "|" + (shift.matches("[0,.]*") ? "" : shift);
  }
}
