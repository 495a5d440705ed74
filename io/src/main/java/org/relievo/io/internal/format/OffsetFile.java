package org.relievo.io.internal.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/**
 * A file in which a photogrammetry program notes the offset that it took off a model's coordinates,
 * so that they fit in single precision.
 *
 * @param offset x, y and z; empty if the file does not hold them
 * @param system the coordinate system as the file names it, or an empty string
 */
record OffsetFile(Path path, List<Double> offset, String system) {
  private static final String PIX4D = "_offset.xyz";

  /** ContextCapture keeps each tile two folders below its metadata. */
  private static final int METADATA_LEVELS = 3;

  /** Finds the offset file of a model, or returns null. */
  static @Nullable OffsetFile of(Path model) {
    Path folder = model.toAbsolutePath().normalize().getParent();
    String name = String.valueOf(model.getFileName());
    if (folder == null) {
      return null;
    }
    OffsetFile found = name.startsWith("odm_") ? openDroneMap(folder, name) : null;
    found = found != null ? found : pix4d(folder, name);
    found = found != null ? found : metadata(folder);
    if (found != null) {
      return found;
    }
    Path plain = firstFile(List.of(folder), "offset.xyz", "offset.txt");
    return plain == null ? null : new OffsetFile(plain, numbers(text(plain)), "");
  }

  /** Pix4D starts every name with the project's, which may itself have underscores. */
  private static @Nullable OffsetFile pix4d(Path folder, String name) {
    List<Path> folders = List.of(folder, folder.resolve("../../1_initial/params").normalize());
    for (int end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('_', end - 1)) {
      String project = name.substring(0, end);
      Path path = firstFile(folders, project + PIX4D, project + "_offset.txt");
      if (path != null) {
        Path prj = firstFile(folders, project + "_wkt.prj");
        return new OffsetFile(path, numbers(text(path)), prj == null ? "" : text(prj));
      }
    }
    return null;
  }

  /** The first line names the UTM zone, and the second has the offset. */
  private static @Nullable OffsetFile openDroneMap(Path folder, String name) {
    List<Path> folders = List.of(folder, folder.resolveSibling("odm_georeferencing"));
    Path path = firstFile(folders, "odm_georeferencing_model_geo.txt", "coords.txt");
    if (path == null || !name.contains("_geo")) {
      return null;
    }
    List<String> lines = text(path).lines().toList();
    if (lines.size() < 2) {
      return new OffsetFile(path, List.of(), "");
    }
    Matcher utm = Pattern.compile("WGS84 UTM (\\d\\d?) ?([NS])").matcher(lines.get(0).strip());
    String system =
        utm.matches()
            ? "EPSG:"
                + ((utm.group(2).equals("N") ? 32_600 : 32_700) + Integer.parseInt(utm.group(1)))
            : lines.get(0);
    return new OffsetFile(path, numbers(lines.get(1)), system);
  }

  /** The metadata.xml of ContextCapture, DJI Terra and Metashape. */
  private static @Nullable OffsetFile metadata(Path start) {
    Path folder = start;
    for (int level = 0; level < METADATA_LEVELS && folder != null; level++) {
      Path path = firstFile(List.of(folder), "metadata.xml");
      String xml = path == null || !Files.isReadable(path) ? "" : text(path);
      if (path != null && xml.contains("<SRSOrigin>")) {
        return new OffsetFile(path, numbers(element(xml, "SRSOrigin")), element(xml, "SRS"));
      }
      folder = folder.getParent();
    }
    return null;
  }

  /** The text in an element. So simple a file needs no XML parser, nor has its risks. */
  private static String element(String xml, String name) {
    int start = xml.indexOf("<" + name + ">");
    int end = xml.indexOf("</" + name + ">");
    String content = start < 0 || end < start ? "" : xml.substring(start, end);
    return content.replaceAll("<!\\[CDATA\\[|]]>|<[^<>]*>", " ").replace("&quot;", "\"").strip();
  }

  private static @Nullable Path firstFile(List<Path> folders, String... names) {
    for (Path folder : folders) {
      for (String name : names) {
        if (Files.isRegularFile(folder.resolve(name))) {
          return folder.resolve(name);
        }
      }
    }
    return null;
  }

  private static String text(Path path) {
    try (InputFile file = InputFile.open(path)) {
      return TextEncoding.headText(file.head());
    }
  }

  /** Two or three numbers as an offset, and anything else as none. Labels are skipped. */
  private static List<Double> numbers(String text) {
    List<Double> numbers = new ArrayList<>();
    for (String word : StringUtils.splitWords(text.replaceAll("[,;:=]", " "))) {
      if (word.matches("[-+]?\\d{1,15}(\\.\\d*)?([eE][-+]?\\d\\d?)?")) {
        numbers.add(Double.parseDouble(word));
      }
    }
    if (numbers.size() == 2) {
      numbers.add(0.0);
    }
    return numbers.size() == 3 ? numbers : List.of();
  }

  /** The system that the file names, or null. One that is not understood adds a warning. */
  @Nullable Crs crs(List<String> warnings) {
    String upper = system.toUpperCase(Locale.ROOT);
    if (upper.isBlank() || upper.startsWith("LOCAL")) {
      return null;
    }
    if (upper.startsWith("ENU:")) {
      return new Crs(null, null, Unit.METRE, Unit.METRE, null);
    }
    try {
      return CrsResolver.parse(system);
    } catch (RelievoException e) {
      warnings.add(
          "the coordinate system that comes with "
              + path.getFileName()
              + " is not known; give --crs");
      return null;
    }
  }
}
