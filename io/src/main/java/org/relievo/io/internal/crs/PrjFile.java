package org.relievo.io.internal.crs;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/** Reads the .prj sidecar that gives the CRS of the file with the same stem. */
public final class PrjFile {
  private static final int MAX_BYTES = 1 << 20;

  /** The EPSG codes of the projections of UTM's northern and southern zones, less the zone. */
  private static final int UTM_NORTH = 16_000;

  private static final int UTM_SOUTH = 16_100;

  private PrjFile() {}

  /** Gives a source the CRS of its .prj, if it has one. A CRS inside the file comes first. */
  public static PointSource apply(PointSource source, Path path) {
    Path prj = find(path);
    if (prj == null) {
      return source;
    }
    List<String> warnings = new ArrayList<>();
    Crs given = beside(path, warnings::add);
    Crs stated = Objects.requireNonNullElse(source.crs(), CrsResolver.codeOnly(null));
    boolean hasOwn = stated.epsg() != null || Wkt.horizontalText(stated.wkt()) != null;
    if (given == null) {
      return hasOwn ? source : new ReprojectedSource(source, source.crs(), warnings);
    }
    if (hasOwn
        ? CrsResolver.conflict(stated, given)
        : CrsResolver.mixAnglesAndLengths(stated, given)) {
      return ReprojectedSource.withWarning(
          source,
          "states %s, while %s states %s; the first is used"
              .formatted(
                  CrsUnifier.describe(stated), prj.getFileName(), CrsUnifier.describe(given)));
    }
    return hasOwn
        ? source
        : CrsUnifier.withStatedUnits(source, stated, given, String.valueOf(prj.getFileName()));
  }

  /**
   * The CRS in the .prj beside a file; null if there is none, or with a warning if it is unusable.
   */
  public static @Nullable Crs beside(Path path, Consumer<String> warn) {
    Path prj = find(path);
    try {
      return prj == null ? null : CrsResolver.parse(read(prj));
    } catch (RelievoException e) {
      warn.accept(Objects.requireNonNull(prj).getFileName() + " is ignored: " + e.getMessage());
      return null;
    }
  }

  /** The warning for an output whose CRS is not that of a .prj that lies beside it; or null. */
  public static @Nullable String mismatchWarning(Path output, @Nullable Crs crs) {
    Crs beside = crs == null ? null : beside(output, ignored -> {});
    return crs == null || beside == null || !CrsResolver.conflict(crs, beside)
        ? null
        : "the .prj beside it states %s, but the file is in %s; give the file another name"
            .formatted(CrsUnifier.describe(beside), CrsUnifier.describe(crs));
  }

  /** The .prj that describes a file, or null. */
  public static @Nullable Path find(Path path) {
    String name = String.valueOf(path.getFileName());
    String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    for (String candidate : new String[] {stem + ".prj", stem + ".PRJ", name + ".prj"}) {
      Path prj = path.resolveSibling(candidate);
      if (!candidate.equals(name) && prj.toFile().isFile()) {
        return prj;
      }
    }
    return null;
  }

  /** Reads a file that holds a CRS, as text for {@link CrsResolver#parse}. */
  public static String read(Path path) {
    try (InputFile file = InputFile.open(path)) {
      if (file.size() > MAX_BYTES) {
        throw file.error("is over 1 MiB, which is too long for a coordinate system");
      }
      byte[] bytes = file.read(0, (int) file.size()).array();
      boolean utf16 = bytes.length > 1 && bytes[0] + bytes[1] == (byte) 0xFF + (byte) 0xFE;
      String text =
          utf16
              ? new String(bytes, StandardCharsets.UTF_16)
              : StringUtils.decodeUtf8OrLatin1(bytes, 0, bytes.length);
      text = text.replace("\uFEFF", "").strip();
      return text.regionMatches(true, 0, "Projection ", 0, 11)
          ? Objects.requireNonNullElse(fromArcInfo(text), text)
          : text;
    }
  }

  /**
   * WKT for ArcInfo's older list of keywords, as beside ASCII grids, if it is UTM or geographic.
   */
  private static @Nullable String fromArcInfo(String text) {
    Map<String, String> values = new HashMap<>();
    text.toUpperCase(Locale.ROOT)
        .lines()
        .map(line -> line.strip().split("\\s+", 2))
        .filter(words -> words.length == 2)
        .forEach(words -> values.put(words[0], words[1]));
    List<Integer> codes =
        EpsgDatabase.codes("datum-name:" + CrsNames.key(values.getOrDefault("DATUM", "")));
    GeodeticDatum datum = codes.isEmpty() ? null : EpsgDatabase.datum(codes.get(0));
    String kind = values.get("PROJECTION") + " " + values.get("UNITS");
    if (datum == null) {
      return null;
    } else if (kind.equals("GEOGRAPHIC DD")) {
      return WktWriter.write(
          new CrsDefinition(
              0,
              datum.geographicName(),
              CrsKind.GEOGRAPHIC,
              datum,
              null,
              Unit.DEGREE,
              "EN",
              false));
    }
    double zone = CrsUnits.parseSize(values.getOrDefault("ZONE", ""));
    double shift = CrsUnits.parseSize(values.getOrDefault("YSHIFT", "0"));
    boolean plain =
        CrsUnits.parseSize(values.getOrDefault("XSHIFT", "0")) == 0
            && (shift == 0 || (shift == 1e7 && zone > 0));
    if (!kind.equals("UTM METERS") || !plain || !(Math.abs(zone) >= 1 && Math.abs(zone) <= 60)) {
      return null;
    }
    MapProjection utm =
        EpsgDatabase.projection(
            (zone < 0 || shift > 0 ? UTM_SOUTH : UTM_NORTH) + (int) Math.abs(zone));
    return WktWriter.write(
        new CrsDefinition(0, "UTM", CrsKind.PROJECTED, datum, utm, Unit.METRE, "EN", false));
  }
}
