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

  /** GeoTIFF's key directory, and the text that it refers to. */
  public record GeoKeyDirectory(int[] directory, String text) {}

  /** The CRS for a raster made from these layers, which share {@code crs}. */
  public static RasterCrs of(@Nullable Crs crs, List<PointSource> layers) {
    if (crs == null) {
      return new RasterCrs(null, null);
    }
    Integer code = crs.epsg();
    Unit unit = crs.horizontalUnit();
    Crs coded = code == null ? null : CrsResolver.complete(CrsResolver.codeOnly(code));
    boolean otherUnit =
        coded != null && coded.horizontalUnit() != null && !coded.horizontalUnit().equals(unit);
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
    return new RasterCrs(
        null,
        ProjectedWkt.of(
            "Local azimuthal equidistant",
            Objects.requireNonNull(EpsgDatabase.wkt(4326)),
            "Azimuthal_Equidistant",
            Map.of("longitude_of_center", longitude, "latitude_of_center", latitude),
            Unit.METRE));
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

  /** The CRS as GDAL's XML files state it. */
  String gdalSrs() {
    return epsg != null ? "EPSG:" + epsg : Objects.requireNonNullElse(wkt, "");
  }

  /** The CRS as GeoTIFF keys, or null if it is unknown or does not fit in them. */
  public @Nullable GeoKeyDirectory geoKeys() {
    if (epsg != null) {
      return new GeoKeyDirectory(
          new int[] {1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, epsg}, "");
    }
    if (wkt == null
        || wkt.length() > MAX_CITATION_LENGTH
        || !wkt.chars().allMatch(next -> next < 128 && next != '|')) {
      return null;
    }
    // Esri's way to embed a definition, which GDAL follows.
    String text = "ESRI PE String = " + wkt.replaceAll("\\s*\n\\s*", "") + "|";
    return new GeoKeyDirectory(
        new int[] {
          1,
          1,
          0,
          3,
          1024,
          0,
          1,
          GeoKeys.USER_DEFINED,
          1025,
          0,
          1,
          1,
          3073,
          34_737,
          text.length(),
          0
        },
        text);
  }
}
