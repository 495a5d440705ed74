package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The projection methods that WKT 1 or GeoTIFF keys can name. Others exist only in the EPSG data
 * and WKT 2. A method that EPSG lacks has a negative code.
 */
enum ProjectionMethod {
  TRANSVERSE_MERCATOR(9807, 1, "Transverse_Mercator Gauss_Kruger", "om*"),
  TRANSVERSE_MERCATOR_SOUTH(9808, 27, "Transverse_Mercator_South_Orientated", "om*"),
  LAMBERT_1SP(9801, 9, "Lambert_Conformal_Conic_1SP", "om*"),
  LAMBERT_2SP(9802, 8, "Lambert_Conformal_Conic_2SP Lambert_Conformal_Conic", "om12"),
  LAMBERT_BELGIUM(9803, 0, "Lambert_Conformal_Conic_2SP_Belgium", "om12"),
  MERCATOR_A(9804, 7, "Mercator_1SP Mercator", "m*"),
  MERCATOR_B(9805, 7, "Mercator_2SP", "1m"),
  PSEUDO_MERCATOR(1024, 0, "Popular_Visualisation_Pseudo_Mercator Mercator_Auxiliary_Sphere", "om"),
  CASSINI(9806, 18, "Cassini_Soldner Cassini", "om"),
  OBLIQUE_STEREOGRAPHIC(9809, 16, "Oblique_Stereographic Double_Stereographic", "om*"),
  POLAR_A(9810, 15, "Polar_Stereographic", "om*"),
  POLAR_B(9829, 15, "Polar_Stereographic Stereographic_North_Pole Stereographic_South_Pole", "pm"),
  NEW_ZEALAND(9811, 26, "New_Zealand_Map_Grid", "om"),
  HOTINE_A(
      9812,
      3,
      "Hotine_Oblique_Mercator Hotine_Oblique_Mercator_Azimuth_Natural_Origin"
          + " Rectified_Skew_Orthomorphic_Natural_Origin",
      "cazr*"),
  HOTINE_B(
      9815,
      9815,
      "Hotine_Oblique_Mercator_Azimuth_Center Oblique_Mercator"
          + " Rectified_Skew_Orthomorphic_Center Swiss_Oblique_Cylindrical",
      "cazr*"),
  LABORDE(9813, 4, "Laborde_Oblique_Mercator", "caz*"),
  POLYCONIC(9818, 22, "Polyconic", "om"),
  KROVAK(9819, 0, "Krovak", "cazs*"),
  KROVAK_NORTH(1041, 0, "Krovak", "cazs*"),
  AZIMUTHAL_EQUAL_AREA(9820, 10, "Lambert_Azimuthal_Equal_Area", "ca"),
  ALBERS(9822, 11, "Albers_Conic_Equal_Area Albers", "ca12"),
  AZIMUTHAL_EQUIDISTANT(1125, 12, "Azimuthal_Equidistant", "ca"),
  EQUIRECTANGULAR(1028, 17, "Equirectangular Equidistant_Cylindrical Plate_Carree", "1m"),
  CYLINDRICAL_EQUAL_AREA(9835, 28, "Cylindrical_Equal_Area Behrmann", "1m"),
  ORTHOGRAPHIC(9840, 21, "Orthographic", "om"),
  EQUIDISTANT_CONIC(1119, 13, "Equidistant_Conic", "ca12"),
  STEREOGRAPHIC(-1, 14, "Stereographic", "om*"),
  GNOMONIC(-2, 19, "Gnomonic", "om"),
  MILLER(-3, 20, "Miller_Cylindrical", "a"),
  ROBINSON(-4, 23, "Robinson", "a"),
  SINUSOIDAL(-5, 24, "Sinusoidal", "a"),
  VAN_DER_GRINTEN(-6, 25, "VanDerGrinten Van_der_Grinten_I", "m"),
  MOLLWEIDE(-7, 0, "Mollweide", "m");

  /** A parameter as GDAL names it in WKT 1, and its GeoTIFF key. */
  record NamedParameter(ProjectionParameter role, String wktName, int geoKey) {}

  final int code;

  /** The value of ProjCoordTransGeoKey, or 0. */
  final int geoTiffCode;

  private final String names;
  private final String parameters;

  /**
   * Describes a method.
   *
   * @param names GDAL's name, and then others
   * @param parameters a letter for each, besides the false origin: see {@link #parameter}
   */
  ProjectionMethod(int code, int geoTiffCode, String names, String parameters) {
    this.code = code;
    this.geoTiffCode = geoTiffCode;
    this.names = names;
    this.parameters = parameters;
  }

  String wktName() {
    return names.split(" ", 2)[0];
  }

  List<NamedParameter> parameters() {
    List<NamedParameter> list = new ArrayList<>();
    String chars = parameters + "en";
    for (int i = 0; i < chars.length(); i++) {
      char letter = chars.charAt(i);
      list.add(parameter(letter));
    }
    return list;
  }

  private static NamedParameter parameter(char letter) {
    return switch (letter) {
      case 'o' -> new NamedParameter(ProjectionParameter.LATITUDE, "latitude_of_origin", 3081);
      case 'm' -> new NamedParameter(ProjectionParameter.LONGITUDE, "central_meridian", 3080);
      case 'c' -> new NamedParameter(ProjectionParameter.LATITUDE, "latitude_of_center", 3089);
      case 'a' -> new NamedParameter(ProjectionParameter.LONGITUDE, "longitude_of_center", 3088);
      case '1' -> new NamedParameter(ProjectionParameter.PARALLEL_1, "standard_parallel_1", 3078);
      case '2' -> new NamedParameter(ProjectionParameter.PARALLEL_2, "standard_parallel_2", 3079);
      case 'p' -> new NamedParameter(ProjectionParameter.PARALLEL_1, "latitude_of_origin", 3081);
      case 's' ->
          new NamedParameter(ProjectionParameter.PARALLEL_1, "pseudo_standard_parallel_1", 3078);
      case 'z' -> new NamedParameter(ProjectionParameter.AZIMUTH, "azimuth", 3094);
      case 'r' -> new NamedParameter(ProjectionParameter.SKEW, "rectified_grid_angle", 3096);
      case '*' -> new NamedParameter(ProjectionParameter.SCALE, "scale_factor", 3092);
      case 'e' -> new NamedParameter(ProjectionParameter.EASTING, "false_easting", 3082);
      default -> new NamedParameter(ProjectionParameter.NORTHING, "false_northing", 3083);
    };
  }

  static @Nullable ProjectionMethod ofCode(int code) {
    for (ProjectionMethod method : values()) {
      if (method.code == code) {
        return method;
      }
    }
    return null;
  }

  static @Nullable ProjectionMethod ofGeoTiffCode(int code) {
    for (ProjectionMethod method : values()) {
      if (code != 0 && method.geoTiffCode == code) {
        return method;
      }
    }
    return null;
  }

  static @Nullable ProjectionMethod named(String name) {
    String wanted = CrsNames.letters(name);
    for (ProjectionMethod method : values()) {
      for (String known : method.names.split(" ", -1)) {
        if (CrsNames.letters(known).equals(wanted)) {
          return method;
        }
      }
    }
    return null;
  }
}
