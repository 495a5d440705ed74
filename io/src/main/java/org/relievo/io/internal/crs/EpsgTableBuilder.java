package org.relievo.io.internal.crs;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;
import org.relievo.io.internal.crs.EpsgDump.EpsgRow;

/**
 * Makes the {@link EpsgTable} from the EPSG database that Apache SIS embeds. The build runs it.
 * Angles are in degrees and lengths in metres. The keys and their fields are:
 *
 * <pre>
 * crs:CODE          name, kind, datum, projection, unit, axes, dimensions
 * area:CODE         west, south, east, north
 * grid:CODE         the area's bounds in metres along the file's x and y; the worst scale error
 * compound:CODE     horizontal code, vertical code
 * vertical:CODE     name, datum, its name, unit, direction
 * local:CODE        name, unit
 * datum:CODE        name, ellipsoid (3), prime meridian, geographic code and name, frame
 * projection:CODE   method, its name, and pairs of parameter and value
 * method:CODE       name, and pairs of parameter and name
 * shifts:FRAME      the {@link DatumShift}s from a datum
 * </pre>
 *
 * <p>The others are units, ellipsoids, meridians, and indexes that list codes.
 */
public final class EpsgTableBuilder {
  private static final String SYSTEMS = "Coordinate Reference System";
  private static final Map<String, CrsKind> KINDS =
      Map.of(
          "projected",
          CrsKind.PROJECTED,
          "geographic 2D",
          CrsKind.GEOGRAPHIC,
          "geographic 3D",
          CrsKind.GEOGRAPHIC,
          "geocentric",
          CrsKind.GEOCENTRIC);

  /** Esri's names for the datums of national grids, where they are unlike any of EPSG's. */
  private static final Map<String, Integer> ESRI_DATUMS =
      Map.ofEntries(
          Map.entry("D_MAGNA", 6686),
          Map.entry("D_New_Zealand_1949", 6272),
          Map.entry("D_Pulkovo_1942_Adj_1958", 6179),
          Map.entry("D_Pulkovo_1942_Adj_1983", 6178),
          Map.entry("D_Provisional_S_American_1956", 6248),
          Map.entry("D_NAD_1927_Definition_1976", 6608),
          Map.entry("D_Kertau", 6245),
          Map.entry("D_Australian_1966", 6202),
          Map.entry("D_Australian_1984", 6203),
          Map.entry("D_European_1950_ED77", 6154),
          Map.entry("D_Camacupa", 6220),
          Map.entry("D_Pico_de_Las_Nieves", 6728),
          Map.entry("D_PDO_1993", 6134),
          Map.entry("D_Chatham_Island_1971", 6672),
          Map.entry("D_Swiss_TRF_1995", 6151),
          Map.entry("D_Nepal_Nagarkot", 6207));

  private final EpsgDump epsg = new EpsgDump();
  private final EpsgShifts shifts = new EpsgShifts(epsg);
  private final Map<String, List<String>> table = new TreeMap<>();

  /** Index entries that go last, as one datum's alias may be another's name. */
  private final List<Map.Entry<String, Integer>> aliases = new ArrayList<>();

  private EpsgTableBuilder() throws IOException {}

  /** Writes the table beside the compiled classes, unless it is newer than all of them. */
  public static void main(String[] args) throws IOException {
    Path classes = Objects.requireNonNull(classFolder());
    long built = classes.resolve(EpsgTable.FOLDER).resolve("0.tsv").toFile().lastModified();
    if (Arrays.stream(classes.toFile().listFiles())
        .anyMatch(file -> file.isFile() && file.lastModified() > built)) {
      write(new EpsgTableBuilder().build(), classes);
    }
  }

  /** The table's resources for classes that Maven did not build. They are kept if they can be. */
  static Map<Integer, String> buildMissingTable() throws IOException {
    Map<Integer, String> shards = new EpsgTableBuilder().build();
    Path classes = classFolder();
    if (classes != null && Files.isWritable(classes)) {
      write(shards, classes);
    }
    return shards;
  }

  private static @Nullable Path classFolder() throws IOException {
    URL self = EpsgTable.class.getResource("EpsgTable.class");
    try {
      return self != null && self.getProtocol().equals("file")
          ? Path.of(self.toURI()).getParent()
          : null;
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static void write(Map<Integer, String> shards, Path classes) throws IOException {
    Path folder = Files.createDirectories(classes.resolve(EpsgTable.FOLDER));
    Path partial = folder.resolve(ProcessHandle.current().pid() + ".part");
    for (Map.Entry<Integer, String> shard : new TreeMap<>(shards).descendingMap().entrySet()) {
      Files.writeString(partial, shard.getValue());
      Files.move(partial, folder.resolve(shard.getKey() + ".tsv"), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private Map<Integer, String> build() {
    addUnitsAndShapes();
    ESRI_DATUMS.forEach((name, code) -> index("datum-name:" + CrsNames.key(name), code));
    // An index lists current objects before deprecated ones.
    Comparator<EpsgRow> currentFirst = Comparator.comparing(EpsgRow::isDeprecated);
    epsg.all("Datum").stream().sorted(currentFirst).forEach(this::addDatum);
    epsg.all(SYSTEMS).stream().sorted(currentFirst).forEach(this::addSystem);
    aliases.forEach(alias -> index(alias.getKey(), alias.getValue()));
    shifts.list().forEach(shift -> append("shifts:" + shift.from(), shift.format()));
    Map<Integer, StringBuilder> shards = new HashMap<>();
    table.forEach(
        (key, fields) ->
            shards
                .computeIfAbsent(EpsgTable.shardOf(key), shard -> new StringBuilder("\n"))
                .append(key + "\t" + String.join("\t", fields) + "\n"));
    return shards.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, shard -> shard.getValue().toString()));
  }

  private void append(String key, Object... fields) {
    for (Object field : fields) {
      table.computeIfAbsent(key, absent -> new ArrayList<>()).add(field.toString());
    }
  }

  private void index(String key, int code) {
    if (!key.endsWith(":")
        && !table.getOrDefault(key, List.of()).contains(Integer.toString(code))) {
      append(key, code);
    }
  }

  private void indexNames(String prefix, String objectTable, int object, String name, int datum) {
    index(prefix + CrsNames.key(name), datum);
    for (EpsgRow alias : epsg.about("Alias", objectTable, object)) {
      aliases.add(Map.entry(prefix + CrsNames.key(alias.text("ALIAS")), datum));
    }
  }

  private void addUnitsAndShapes() {
    for (EpsgRow unit : epsg.all("Unit of Measure")) {
      int code = unit.code("UOM_CODE");
      int target = unit.code("TARGET_UOM_CODE");
      if (target == 9001 || target == 9101 || target == 9102) {
        // Degrees in any notation are stored as numbers.
        String name = target == 9102 ? "degree" : unit.text("UNIT_OF_MEAS_NAME");
        append("unit:" + code, name, epsg.convert(1, code), unit.text("UNIT_OF_MEAS_TYPE"));
      }
    }
    for (EpsgRow row : epsg.all("Ellipsoid")) {
      String name = row.text("ELLIPSOID_NAME");
      double major = epsg.convert(row.number("SEMI_MAJOR_AXIS"), row.code("UOM_CODE"));
      double minor = epsg.convert(row.number("SEMI_MINOR_AXIS"), row.code("UOM_CODE"));
      double inverse = row.number("INV_FLATTENING");
      inverse =
          Double.isNaN(inverse)
              ? Ellipsoid.ofAxes(name, major, minor).inverseFlattening()
              : inverse;
      append("ellipsoid:" + row.code("ELLIPSOID_CODE"), name, major, inverse);
    }
    for (EpsgRow row : epsg.all("Prime Meridian")) {
      double longitude = epsg.convert(row.number("GREENWICH_LONGITUDE"), row.code("UOM_CODE"));
      append("meridian:" + row.code("PRIME_MERIDIAN_CODE"), longitude);
    }
  }

  private void addDatum(EpsgRow datum) {
    int code = datum.code("DATUM_CODE");
    // An ensemble has the shape of its members.
    List<EpsgRow> members = epsg.where("Datum Ensemble Member", "DATUM_ENSEMBLE_CODE", code);
    EpsgRow shaped =
        members.isEmpty()
            ? datum
            : epsg.one("Datum", "DATUM_CODE", members.get(0).code("DATUM_CODE"));
    List<String> ellipsoid = table.get("ellipsoid:" + shaped.code("ELLIPSOID_CODE"));
    List<String> meridian = table.get("meridian:" + shaped.code("PRIME_MERIDIAN_CODE"));
    String name = datumName(code);
    if (ellipsoid == null || meridian == null) {
      if (shaped.text("DATUM_TYPE").equals("vertical")) {
        indexNames("vertical-name:", "Datum", code, name, code);
      }
      return;
    }
    EpsgRow geographic =
        epsg.where(SYSTEMS, "DATUM_CODE", code).stream()
            .filter(system -> system.text("COORD_REF_SYS_KIND").equals("geographic 2D"))
            .min(
                Comparator.comparing(EpsgRow::isDeprecated)
                    .thenComparing(system -> system.code("COORD_SYS_CODE") == 6424))
            .orElse(new EpsgRow(Map.of("COORD_REF_SYS_NAME", name)));
    append(
        "datum:" + code,
        name,
        ellipsoid.get(0),
        ellipsoid.get(1),
        ellipsoid.get(2),
        meridian.get(0),
        geographic.code("COORD_REF_SYS_CODE"),
        geographic.text("COORD_REF_SYS_NAME"),
        shifts.frameOf(code));
    indexNames("datum-name:", "Datum", code, name, code);
    indexNames(
        "datum-name:",
        SYSTEMS,
        geographic.code("COORD_REF_SYS_CODE"),
        geographic.text("COORD_REF_SYS_NAME"),
        code);
  }

  private String datumName(int code) {
    return epsg.one("Datum", "DATUM_CODE", code).text("DATUM_NAME").replace(" ensemble", "");
  }

  private void addSystem(EpsgRow system) {
    int code = system.code("COORD_REF_SYS_CODE");
    String name = system.text("COORD_REF_SYS_NAME");
    String kind = system.text("COORD_REF_SYS_KIND");
    if (kind.equals("compound")) {
      append(
          "compound:" + code, system.code("CMPD_HORIZCRS_CODE"), system.code("CMPD_VERTCRS_CODE"));
      return;
    }
    List<EpsgRow> axes =
        new ArrayList<>(
            epsg.where("Coordinate Axis", "COORD_SYS_CODE", system.code("COORD_SYS_CODE")));
    axes.sort(Comparator.comparing(axis -> axis.code("COORD_AXIS_ORDER")));
    int unit = axes.get(0).code("UOM_CODE");
    int datum = epsg.datumOf(system);
    if (kind.equals("vertical")) {
      append(
          "vertical:" + code,
          name,
          datum,
          datumName(datum),
          unit,
          axes.get(0).text("COORD_AXIS_ORIENTATION"));
      index("verticals:" + datum, code);
      indexNames("vertical-name:", SYSTEMS, code, name, datum);
    } else if (kind.equals("engineering") && table.containsKey("unit:" + unit)) {
      append("local:" + code, name, unit);
    } else if (KINDS.containsKey(kind)) {
      int projection = kind.equals("projected") ? system.code("PROJECTION_CONV_CODE") : 0;
      addProjection(projection);
      append(
          "crs:" + code,
          name,
          KINDS.get(kind),
          datum,
          projection == 0 ? "" : projection,
          unit,
          initials(axes),
          axes.size());
      addArea(code, system.isDeprecated());
    }
  }

  /**
   * The initials of the first two axes. A polar grid's run along meridians, so go by their names.
   */
  private static String initials(List<EpsgRow> axes) {
    String first = axes.get(0).text("COORD_AXIS_ORIENTATION");
    if (first.contains("along")) {
      return axes.get(0).code("COORD_AXIS_NAME_CODE") == 9907 ? "NE" : "EN";
    }
    String both =
        ("" + first.charAt(0) + axes.get(1).text("COORD_AXIS_ORIENTATION").charAt(0))
            .toUpperCase(Locale.ROOT);
    return both.matches("[EW][NS]|[NS][EW]") ? both : "EN";
  }

  private void addProjection(int code) {
    if (code == 0 || table.containsKey("projection:" + code)) {
      return;
    }
    int method =
        epsg.one("Coordinate_Operation", "COORD_OP_CODE", code).code("COORD_OP_METHOD_CODE");
    String name =
        epsg.one("Coordinate_Operation Method", "COORD_OP_METHOD_CODE", method)
            .text("COORD_OP_METHOD_NAME");
    append("projection:" + code, method, name);
    epsg.parameters(code)
        .forEach((parameter, value) -> append("projection:" + code, parameter, value));
    if (!table.containsKey("method:" + method)) {
      append("method:" + method, name);
      index("method-name:" + CrsNames.letters(name), method);
      epsg.where("Coordinate_Operation Parameter Usage", "COORD_OP_METHOD_CODE", method).stream()
          .sorted(Comparator.comparing(usage -> usage.code("SORT_ORDER")))
          .map(
              usage ->
                  epsg.one(
                      "Coordinate_Operation Parameter",
                      "PARAMETER_CODE",
                      usage.code("PARAMETER_CODE")))
          .forEach(
              row ->
                  append(
                      "method:" + method, row.code("PARAMETER_CODE"), row.text("PARAMETER_NAME")));
    }
  }

  private void addArea(int code, boolean deprecated) {
    CrsDefinition system =
        EpsgDatabase.definition(
            code, key -> table.containsKey(key) ? table.get(key).toArray(String[]::new) : null);
    if (system == null) {
      return;
    }
    if (!deprecated) {
      index(EpsgDatabase.candidateKey(system), code);
    }
    double[] area = epsg.area(SYSTEMS, code);
    append("area:" + code, area[0], area[1], area[2], area[3]);
    Geodesy geodesy = system.kind() == CrsKind.PROJECTED ? Geodesy.create(system) : null;
    double[] grid = geodesy == null ? null : geodesy.boundsAndScaleError(area);
    if (grid != null) {
      append(
          "grid:" + code,
          Math.round(grid[0]),
          Math.round(grid[1]),
          Math.round(grid[2]),
          Math.round(grid[3]),
          (float) grid[4]);
    }
  }
}
