package org.relievo.io.internal.image;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.EpsgDatabase;
import org.relievo.io.internal.crs.GeoKeySource;
import org.relievo.io.internal.crs.GeoKeys;
import org.relievo.io.internal.crs.ProjectedWkt;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.source.InputPaths;

/**
 * The CRS of a raster, in the forms that GIS programs read.
 *
 * @param epsg null unless the code alone defines the CRS, including its unit
 * @param wkt null if there is no definition
 */
public record RasterCrs(@Nullable Integer epsg, @Nullable String wkt) {

  /** The longest GeoTIFF citation that GDAL reads. */
  private static final int MAX_CITATION_LENGTH = 2300;

  /** The CRS for a raster made from these layers, which share {@code crs}. */
  public static RasterCrs of(@Nullable Crs crs, List<PointSource> layers) {
    if (crs == null) {
      return new RasterCrs(null, null);
    }
    Integer code = crs.epsg();
    Unit unit = crs.horizontalUnit();
    Unit unitOfCode = CrsResolver.complete(CrsResolver.codeOnly(code)).horizontalUnit();
    boolean otherUnit = unitOfCode != null && !unitOfCode.equals(unit);
    if (code != null && !otherUnit && code < GeoKeys.USER_DEFINED) {
      return new RasterCrs(code, crs.wkt() != null ? crs.wkt() : EpsgDatabase.wkt(code));
    }
    String wkt = Wkt.definitionOf(new Crs(code, crs.name(), unit, null, crs.wkt()));
    String table = code == null ? null : EpsgDatabase.wkt(code);
    if (wkt == null && table != null && unit != null) {
      wkt = ProjectedWkt.inUnit(table, unit);
    }
    return new RasterCrs(null, wkt != null ? wkt : wktFromGeoKeys(crs, layers));
  }

  /** An azimuthal equidistant projection in metres, centred on a WGS 84 position. */
  public static RasterCrs localEquidistant(double longitude, double latitude) {
    String name = "Local azimuthal equidistant";
    String base = Objects.requireNonNull(EpsgDatabase.wkt(4326));
    Map<String, Double> center =
        Map.of("longitude_of_center", longitude, "latitude_of_center", latitude);
    return new RasterCrs(
        null, ProjectedWkt.of(name, base, "Azimuthal_Equidistant", center, Unit.METRE));
  }

  /** Reopens the first LAS layer for a user-defined projection, which {@link Crs} omits. */
  private static @Nullable String wktFromGeoKeys(Crs crs, List<PointSource> layers) {
    for (PointSource layer : layers) {
      if (layer.format().matches("(LA[SZ]|COPC).*")) {
        try (PointSource file = Sources.open(InputPaths.pathOf(layer.name()))) {
          return file instanceof GeoKeySource las && crs.equals(las.crs()) ? las.geoKeyWkt() : null;
        }
      }
    }
    return null;
  }

  public boolean isKnown() {
    return epsg != null || wkt != null;
  }

  /** Whether the CRS is known, and GeoTIFF keys can hold it. */
  boolean fitsGeoKeys() {
    if (epsg != null || wkt == null) {
      return epsg != null;
    }
    return wkt.length() <= MAX_CITATION_LENGTH && wkt.chars().allMatch(c -> c < 128 && c != '|');
  }

  /** Adds the CRS to a TIFF directory as GeoTIFF keys, if they can hold it. */
  void addGeoKeys(TiffDirectory tags) {
    if (epsg != null) {
      tags.shorts(34_735, 1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, epsg);
    } else if (wkt != null && fitsGeoKeys()) {
      // Esri's way to embed a definition, which GDAL follows.
      String text = "ESRI PE String = " + wkt.replaceAll("\\s*\n\\s*", "") + "|";
      int model = GeoKeys.USER_DEFINED;
      int length = text.length();
      tags.shorts(34_735, 1, 1, 0, 3, 1024, 0, 1, model, 1025, 0, 1, 1, 3073, 34_737, length, 0);
      tags.text(34_737, text);
    }
  }

  /** An azimuthal equidistant projection in metres: see {@link Wkt#localEquidistant}. */
  public static RasterCrs localEquidistant(@Nullable Crs crs, double longitude, double latitude) {
    return new RasterCrs(null, Wkt.localEquidistant(crs, longitude, latitude));
  }
}
