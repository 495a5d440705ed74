package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.GeoKeyWriter;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.format.export.CrsComments;

/**
 * The variable-length records that state the CRS of a LAS file being written.
 *
 * @param isWkt whether WKT rather than GeoTIFF keys defines the system
 */
record LasOutputCrs(List<OutputVlr> records, boolean isWkt) {

  static boolean isCrs(Vlr vlr) {
    return vlr.userId().equalsIgnoreCase(Vlr.PROJECTION) || vlr.is("liblas", Vlr.WKT);
  }

  static LasOutputCrs of(
      @Nullable Crs crs, List<LasSource> sources, int format, List<String> warnings) {
    boolean needsWkt = format >= LasPointFormats.FIRST_EXTENDED;
    List<OutputVlr> records = new ArrayList<>();
    LasSource template =
        sources.stream().filter(source -> stillApplies(source.crs(), crs)).findFirst().orElse(null);
    if (template != null) {
      template.vlrs.stream()
          .filter(LasOutputCrs::isCrs)
          .forEach(vlr -> records.add(OutputVlr.copyOf(vlr, template.file())));
      boolean prefersWkt = template.header.prefersWkt();
      if (!needsWkt || prefersWkt) {
        return new LasOutputCrs(records, prefersWkt);
      }
    }
    if (crs == null) {
      return new LasOutputCrs(records, needsWkt);
    }
    if (records.isEmpty() && !CrsResolver.identifiesSystem(crs)) {
      warnings.addAll(CrsComments.lossWarnings(crs, "LAS without a --crs code", false));
      return new LasOutputCrs(records, needsWkt);
    }
    String wkt = Wkt.definitionOf(crs);
    if (wkt != null) {
      // An input's GeoTIFF keys are kept, as they may name a vertical system that the WKT lacks.
      records.removeIf(record -> record.vlr().is(Vlr.PROJECTION, Vlr.WKT));
      byte[] payload = (wkt + '\0').getBytes(StandardCharsets.UTF_8);
      records.add(OutputVlr.of(Vlr.PROJECTION, Vlr.WKT, "OGC WKT", payload));
      return new LasOutputCrs(records, true);
    }
    // What is left is a code that is newer than the EPSG data.
    GeoKeyWriter keys = records.isEmpty() ? GeoKeyWriter.of(crs) : null;
    if (keys != null) {
      ByteBuffer bytes =
          ByteBuffer.allocate(2 * keys.directory().length).order(ByteOrder.LITTLE_ENDIAN);
      Arrays.stream(keys.directory()).forEach(number -> bytes.putShort((short) number));
      records.add(
          OutputVlr.of(Vlr.PROJECTION, Vlr.GEO_KEY_DIRECTORY, "GeoTIFF keys", bytes.array()));
    }
    if (records.isEmpty()) {
      warnings.add(
          "the coordinate system has neither WKT nor a code, and is left out; give one with --crs");
    } else if (needsWkt) {
      String cause = "the coordinate system has no known WKT, so it is written as GeoTIFF keys";
      String risk = "which some programs ignore in point format " + format;
      warnings.add(cause + ", " + risk + "; give its WKT with --crs");
    }
    return new LasOutputCrs(records, needsWkt && records.isEmpty());
  }

  /** Whether an input's CRS records are still valid, as when the user only repeats its code. */
  private static boolean stillApplies(@Nullable Crs stated, @Nullable Crs target) {
    if (stated == null || target == null || target.epsg() == null) {
      return Objects.equals(stated, target);
    }
    return target.epsg().equals(stated.epsg())
        && Objects.equals(stated.horizontalUnit(), target.horizontalUnit())
        && Objects.equals(stated.verticalUnit(), target.verticalUnit())
        && Objects.equals(stated.wkt(), target.wkt());
  }
}
