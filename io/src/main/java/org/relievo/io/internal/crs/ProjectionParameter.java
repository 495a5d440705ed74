package org.relievo.io.internal.crs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The role of a parameter in a map projection. EPSG, WKT and GeoTIFF each have several names for a
 * role, by method, and writers mix them.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its lists come from List.of.
enum ProjectionParameter {
  LATITUDE(
      List.of(8801, 8811, 8821),
      List.of(3081, 3085, 3089),
      "latitudeoforigin latitudeofcenter latitudeofcentre latitudeofnaturalorigin"
          + " latitudeofprojectioncentre latitudeoffalseorigin centralparallel"),
  LONGITUDE(
      List.of(8802, 8812, 8822, 8833),
      List.of(3080, 3084, 3088, 3095),
      "centralmeridian longitudeofcenter longitudeofcentre longitudeoforigin"
          + " longitudeofnaturalorigin longitudeofprojectioncentre longitudeoffalseorigin"),
  PARALLEL_1(
      List.of(8823, 8832, 8818),
      List.of(3078),
      "standardparallel1 pseudostandardparallel1 latitudeof1ststandardparallel"
          + " latitudeofstandardparallel latitudeofpseudostandardparallel"),
  PARALLEL_2(List.of(8824), List.of(3079), "standardparallel2 latitudeof2ndstandardparallel"),
  AZIMUTH(
      List.of(8813, 1036),
      List.of(3094),
      "azimuth azimuthofinitialline azimuthatprojectioncentre colatitudeofconeaxis"),
  SKEW(
      List.of(8814),
      List.of(3096),
      "rectifiedgridangle xyplanerotation anglefromrectifiedtoskewgrid"),
  SCALE(
      List.of(8805, 8815, 8819, 1038),
      List.of(3092, 3093),
      "scalefactor scalefactoratnaturalorigin scalefactoroninitialline ellipsoidscalingfactor"
          + " scalefactoratprojectioncentre scalefactoronpseudostandardparallel"),
  EASTING(
      List.of(8806, 8816, 8826),
      List.of(3082, 3086, 3090),
      "falseeasting eastingatfalseorigin eastingatprojectioncentre"),
  NORTHING(
      List.of(8807, 8817, 8827),
      List.of(3083, 3087, 3091),
      "falsenorthing northingatfalseorigin northingatprojectioncentre"),
  HEIGHT(List.of(1039), List.of(), "height projectionplaneoriginheight");

  private final List<Integer> codes;
  private final List<Integer> geoKeys;
  private final String names;

  ProjectionParameter(List<Integer> codes, List<Integer> geoKeys, String names) {
    this.codes = codes;
    this.geoKeys = geoKeys;
    this.names = " " + names + " ";
  }

  /** The EPSG parameters that play this role. */
  List<Integer> codes() {
    return codes;
  }

  List<Integer> geoKeys() {
    return geoKeys;
  }

  boolean isLength() {
    return this == EASTING || this == NORTHING || this == HEIGHT;
  }

  boolean isAngle() {
    return this != SCALE && !isLength();
  }

  static @Nullable ProjectionParameter ofCode(int code) {
    for (ProjectionParameter role : values()) {
      if (role.codes.contains(code)) {
        return role;
      }
    }
    return null;
  }

  static @Nullable ProjectionParameter named(String name) {
    String word = " " + CrsNames.letters(name) + " ";
    for (ProjectionParameter role : values()) {
      if (role.names.contains(word)) {
        return role;
      }
    }
    return null;
  }
}
