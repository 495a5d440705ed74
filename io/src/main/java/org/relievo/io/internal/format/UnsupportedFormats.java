package org.relievo.io.internal.format;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/** Recognises well-known formats that Relievo does not read, so that errors can give a remedy. */
final class UnsupportedFormats {
  private static final String CLOUD_REMEDY = "save it as LAS or PLY with CloudCompare";
  private static final String MESH_REMEDY = "export it as OBJ or PLY with Blender or MeshLab";
  private static final String RASTER_REMEDY =
      "if it holds heights, convert it with: gdal_translate IN OUT.tif";
  private static final String SHEET_REMEDY = "save the sheet as CSV";
  private static final String ARCHIVE_REMEDY = "unpack it, and open the files inside";
  private static final String PICTURE_REMEDY = "give the scan or mesh that it belongs to";
  private static final String CAD_REMEDY =
      "export its points as CSV, or its surfaces as OBJ or STL";
  private static final int MAX_SNIFFED_CHARS = 1024;

  /** A format with its remedy, its extensions and the signatures that its files start with. */
  private enum UnsupportedFormat {
    ZLAS("an Esri zLAS file", "make LAS of it with Esri's EzLAS or ArcGIS", "zlas", "ZLAS"),
    RECAP("an Autodesk ReCap file (RCP or RCS)", "export it from ReCap as E57", "rcp rcs"),
    SCANNER(
        "a scanner's own project or scan file",
        "export it as E57 or LAS from the maker's software",
        "fls fws lgs lgsx ptg rxp rdbx zfs tzf"),

    CLOUDCOMPARE("a CloudCompare BIN file", CLOUD_REMEDY, "", "CCB2"),

    FBX("an FBX model", MESH_REMEDY, "fbx", "Kaydara FBX", "; FBX"),
    THREE_MF("a 3MF model", "export it as STL or OBJ with a slicer or MeshLab", "3mf"),
    OFF("an OFF mesh", MESH_REMEDY, "off"),
    MODEL("a 3D scene", MESH_REMEDY, "dae 3ds usd usdz usdc blend wrl x3d", "BLENDER"),
    DRACO("a Draco file", "convert it with: draco_decoder -i IN -o OUT.ply", "drc", "DRACO"),
    VTK("a VTK file", "save it as PLY with ParaView", "vtk vtp vtu", "# vtk DataFile"),
    DRAWING("a CAD file", CAD_REMEDY, "dxf dwg step stp iges igs ifc", "ISO-10303-21"),
    SHAPEFILE("a GIS layer", "export its points as CSV with x, y and z", "shp gpkg geojson"),

    SURFER("a Surfer grid", RASTER_REMEDY, "", "DSAA", "DSBB", "DSRB"),
    GRASS("a GRASS ASCII grid", RASTER_REMEDY, ""),
    PNG("a PNG picture", PICTURE_REMEDY, "png", "\u0089PNG"),
    JPEG("a JPEG picture", PICTURE_REMEDY, "jpg jpeg", "\u00ff\u00d8\u00ff"),
    PDF("a PDF document", PICTURE_REMEDY, "pdf", "%PDF-"),
    WORKBOOK("an Excel or OpenDocument workbook", SHEET_REMEDY, "xlsx xlsm xlsb xls ods"),
    OFFICE(
        "an older Excel workbook or Office document", SHEET_REMEDY, "", "\u00d0\u00cf\u0011\u00e0"),
    ZIP("a ZIP archive", ARCHIVE_REMEDY, "zip", "PK\3\4", "PK\5\6"),
    GZIP("a gzip file", "unpack it with gunzip", "gz tgz", "\u001f\u008b"),
    ARCHIVE(
        "a compressed archive",
        ARCHIVE_REMEDY,
        "7z rar xz bz2 zst tar",
        "7z\u00bc\u00af",
        "Rar!\u001a",
        "\u00fd7zXZ",
        "(\u00b5/\u00fd"),
    HTML(
        "an HTML page",
        "a download may have saved an error or sign-in page, so download the file itself again",
        "html htm"),
    XML(
        "an XML document",
        "if it is a server's error, download the file again; else " + CAD_REMEDY,
        ""),
    GIT_LFS(
        "a Git LFS pointer",
        "fetch the file itself with: git lfs pull",
        "",
        "version https://git-lfs");

    private final String errorMessage;
    private final String extensions;
    private final String signatures;

    UnsupportedFormat(String title, String remedy, String extensions, String... signatures) {
      errorMessage = "is " + title + ", which Relievo does not read; " + remedy;
      this.extensions = extensions;
      this.signatures = String.join("\n", signatures);
    }
  }

  private UnsupportedFormats() {}

  /** Throws if the start of the file shows an unsupported format. */
  static void refuseByContent(InputFile file, byte[] head) {
    UnsupportedFormat format = bySignature(new String(head, StandardCharsets.ISO_8859_1));
    if (format == null) {
      String text = TextEncoding.headText(head).stripLeading();
      format = byText(text.substring(0, Math.min(text.length(), MAX_SNIFFED_CHARS)));
    }
    // Many formats are ZIP or XML inside, so the extension is more specific.
    if (format == UnsupportedFormat.ZIP || format == UnsupportedFormat.XML) {
      refuseByExtension(file);
    }
    if (format != null) {
      throw file.error(format.errorMessage);
    }
  }

  static void refuseByExtension(InputFile file) {
    for (UnsupportedFormat format : UnsupportedFormat.values()) {
      if (StringUtils.splitWords(format.extensions).contains(file.extension())) {
        throw file.error(format.errorMessage);
      }
    }
  }

  private static @Nullable UnsupportedFormat bySignature(String bytes) {
    if (bytes.startsWith("PK\3\4")) {
      if (bytes.contains("xl/workbook") || bytes.contains("xl/worksheets")) {
        return UnsupportedFormat.WORKBOOK;
      }
      return bytes.contains("3D/3dmodel") ? UnsupportedFormat.THREE_MF : UnsupportedFormat.ZIP;
    }
    for (UnsupportedFormat format : UnsupportedFormat.values()) {
      for (String signature : format.signatures.split("\n", -1)) {
        if (!signature.isEmpty() && bytes.startsWith(signature)) {
          return format;
        }
      }
    }
    return null;
  }

  private static @Nullable UnsupportedFormat byText(String opening) {
    String text = opening.toLowerCase(Locale.ROOT).replace('\r', '\n');
    if (text.startsWith("<") && (text.contains("<html") || text.contains("<!doctype html"))) {
      return UnsupportedFormat.HTML;
    }
    if (text.startsWith("<?xml")) {
      return UnsupportedFormat.XML;
    }

    List<String> keywords = new ArrayList<>();

    for (String line : text.split("\n", -1)) {
      List<String> words = StringUtils.splitWords(line);
      if (!words.isEmpty() && !words.get(0).startsWith("#")) {
        keywords.add(words.get(0));
      }
    }
    return keywords.size() < 2 ? null : byLines(keywords);
  }

  private static @Nullable UnsupportedFormat byLines(List<String> keywords) {

    if (List.of("off", "coff", "noff", "cnoff", "stoff", "4off").contains(keywords.get(0))) {
      return UnsupportedFormat.OFF;
    }
    if (keywords.containsAll(List.of("north:", "south:", "rows:", "cols:"))) {
      return UnsupportedFormat.GRASS;
    }
    return keywords.subList(0, 2).equals(List.of("0", "section"))
        ? UnsupportedFormat.DRAWING
        : null;
  }
}
