package org.relievo.io.internal.image;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.GeoKeyWriter;
import org.relievo.io.internal.crs.GeoKeys;
import org.relievo.io.internal.crs.VerticalCrs;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.util.StringUtils;

/**
 * The CRS of a raster, in the forms that GIS programs read.
 *
 * @param epsg null unless the code alone defines the CRS, including its unit
 * @param wkt null if there is no definition
 * @param heightUnit the unit of its values, if they are heights in a known unit
 */
public record RasterCrs(@Nullable Integer epsg, @Nullable String wkt, @Nullable Unit heightUnit) {
  private static final int GDAL_METADATA = 42_112;

  public RasterCrs(@Nullable Integer epsg, @Nullable String wkt) {
    this(epsg, wkt, null);
  }

  /** The horizontal part of a CRS. */
  public static RasterCrs of(@Nullable Crs crs) {
    if (crs == null) {
      return new RasterCrs(null, null);
    }
    Crs named = CrsResolver.identify(crs);
    Integer code = named.epsg();
    boolean otherUnit =
        CrsResolver.unitsConflict(named, CrsResolver.complete(CrsResolver.codeOnly(code)));
    boolean byCode = code != null && !otherUnit && code < GeoKeys.USER_DEFINED;
    return new RasterCrs(byCode ? code : null, Wkt.horizontalOf(named));
  }

  /** An azimuthal equidistant projection in metres: see {@link Wkt#localEquidistant}. */
  public static RasterCrs localEquidistant(@Nullable Crs crs, double longitude, double latitude) {
    return new RasterCrs(null, Wkt.localEquidistant(crs, longitude, latitude));
  }

  /** This CRS for a raster whose values are the z of points in that one, such as a DEM. */
  public RasterCrs withHeights(@Nullable Crs points) {
    VerticalCrs vertical = points == null ? null : VerticalCrs.of(points);
    Unit unit = points == null ? null : CrsResolver.heightUnit(points);
    Crs horizontal = toCrs();
    return vertical != null && vertical.hasDatum() && wkt != null
        ? new RasterCrs(null, CrsResolver.withVertical(horizontal, vertical).wkt(), unit)
        : new RasterCrs(epsg, wkt, unit);
  }

  public boolean isKnown() {
    return epsg != null || wkt != null;
  }

  private Crs toCrs() {
    Crs defined = wkt == null ? null : Wkt.parse(wkt);
    Crs stated = new Crs(epsg, null, null, heightUnit, null);
    return CrsResolver.complete(
        CrsResolver.merge(stated, Objects.requireNonNullElse(defined, stated)));
  }

  /** Whether the CRS is known, and GeoTIFF keys can hold it. */
  boolean fitsGeoKeys() {
    return isKnown() && GeoKeyWriter.of(toCrs()) != null;
  }

  /** Adds the CRS to a TIFF directory as GeoTIFF keys, if they can hold it, and the height unit. */
  void addGeoKeys(TiffDirectory tags) {
    GeoKeyWriter keys = isKnown() ? GeoKeyWriter.of(toCrs()) : null;
    if (keys != null) {
      tags.shorts(34_735, keys.directory());
      if (keys.doubles().length > 0) {
        tags.doubles(34_736, keys.doubles());
      }
      if (!keys.text().isEmpty()) {
        tags.text(34_737, keys.text());
      }
    }
    if (heightUnit != null) {
      String item = "<Item name=\"UNITTYPE\" sample=\"0\" role=\"unittype\">";
      tags.text(
          GDAL_METADATA,
          "<GDALMetadata>"
              + item
              + StringUtils.escapeXml(heightUnit.name())
              + "</Item></GDALMetadata>");
    }
  }
}
