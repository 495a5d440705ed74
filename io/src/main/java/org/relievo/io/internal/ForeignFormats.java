package org.relievo.io.internal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.text.TextEncoding;
import org.relievo.io.internal.text.Words;

/** Names the formats that Relievo knows but does not read, and says what to do about each. */
final class ForeignFormats {
  private static final String CLOUD = "save it as LAS or PLY with CloudCompare";
  private static final String MESH = "export it as OBJ or PLY with Blender or MeshLab";
  private static final String RASTER =
      "if it holds heights, convert it with: gdal_translate -of AAIGrid IN OUT.asc";
  private static final String SHEET = "save the sheet as CSV";
  private static final String UNPACK = "unpack it, and open the files inside";
  private static final String PICTURE = "give the scan or mesh that it belongs to";
  private static final String CAD = "export its points as CSV, or its surfaces as OBJ or STL";
  private static final int OPENING_CHARACTERS = 1024;

  /** The numbers on each line of a PTX header: the grid's size, the scanner's pose, a matrix. */
  private static final List<Integer> PTX_HEADER = List.of(1, 1, 3, 3, 3, 3, 4, 4, 4, 4);

  private enum Kind {
    E57("an E57 scan", CLOUD + ", or with: pdal translate IN.e57 OUT.laz", "e57", "ASTM-E57"),
    PTX("a Leica PTX scan", CLOUD, "ptx"),
    ZLAS("an Esri zLAS file", "make LAS of it with Esri's EzLAS or ArcGIS", "zlas", "ZLAS"),
    RECAP("an Autodesk ReCap file (RCP or RCS)", "export it from ReCap as PTS", "rcp rcs"),
    SCANNER(
        "a scanner's own project or scan file",
        "export it as LAS or PTS from the maker's software",
        "fls fws lgs lgsx ptg rxp rdbx zfs tzf"),
    PCD("a PCD cloud", "convert it with: pcl_pcd2ply IN.pcd OUT.ply", "pcd"),
    CLOUDCOMPARE("a CloudCompare BIN file", CLOUD, "", "CCB2"),
    GLTF("a glTF or GLB model", MESH, "gltf glb", "glTF"),
    FBX("an FBX model", MESH, "fbx", "Kaydara FBX", "; FBX"),
    THREE_MF("a 3MF model", "export it as STL or OBJ with a slicer or MeshLab", "3mf"),
    OFF("an OFF mesh", MESH, "off"),
    MODEL("a 3D scene", MESH, "dae 3ds usd usdz usdc blend wrl x3d", "BLENDER"),
    DRACO("a Draco file", "convert it with: draco_decoder -i IN -o OUT.ply", "drc", "DRACO"),
    VTK("a VTK file", "save it as PLY with ParaView", "vtk vtp vtu", "# vtk DataFile"),
    DRAWING("a CAD file", CAD, "dxf dwg step stp iges igs ifc", "ISO-10303-21"),
    SHAPEFILE("a GIS layer", "export its points as CSV with x, y and z", "shp gpkg geojson"),
    TIFF("a TIFF raster", RASTER, "tif tiff", "II*\0", "MM\0*", "II+\0", "MM\0+"),
    SURFER("a Surfer grid", RASTER, "", "DSAA", "DSBB", "DSRB"),
    GRASS("a GRASS ASCII grid", RASTER, ""),
    PNG("a PNG picture", PICTURE, "png", "\u0089PNG"),
    JPEG("a JPEG picture", PICTURE, "jpg jpeg", "\u00ff\u00d8\u00ff"),
    PDF("a PDF document", PICTURE, "pdf", "%PDF-"),
    WORKBOOK("an Excel or OpenDocument workbook", SHEET, "xlsx xlsm xlsb xls ods"),
    OFFICE("an older Excel workbook or Office document", SHEET, "", "\u00d0\u00cf\u0011\u00e0"),
    ZIP("a ZIP archive", UNPACK, "zip", "PK\3\4", "PK\5\6"),
    GZIP("a gzip file", "unpack it with gunzip", "gz tgz", "\u001f\u008b"),
    ARCHIVE(
        "a compressed archive",
        UNPACK,
        "7z rar xz bz2 zst tar",
        "7z\u00bc\u00af",
        "Rar!\u001a",
        "\u00fd7zXZ",
        "(\u00b5/\u00fd"),
    HTML(
        "an HTML page",
        "a download may have saved an error or sign-in page, so download the file itself again",
        "html htm"),
    XML("an XML document", "if it is a server's error, download the file again; else " + CAD, ""),
    GIT_LFS(
        "a Git LFS pointer",
        "fetch the file itself with: git lfs pull",
        "",
        "version https://git-lfs");

    private final String title;
    private final String remedy;
    private final String extensions;
    private final String signatures;

    Kind(String title, String remedy, String extensions, String... signatures) {
      this.title = title;
      this.remedy = remedy;
      this.extensions = extensions;
      this.signatures = String.join("\n", signatures);
    }

    String refusal() {
      return "is " + title + ", which Relievo does not read; " + remedy;
    }
  }

  private ForeignFormats() {}

  /** The cause and remedy if the content shows such a format, and else null. */
  static @Nullable String byContent(byte[] head, String extension) {
    Kind kind = bySignature(new String(head, StandardCharsets.ISO_8859_1));
    if (kind == null) {
      String text = TextEncoding.headText(head).stripLeading();
      kind = byText(text.substring(0, Math.min(text.length(), OPENING_CHARACTERS)));
    }
    // Many formats are a ZIP archive or XML inside, and their extension says more.
    Kind named = kind == Kind.ZIP || kind == Kind.XML ? named(extension) : null;
    return named != null ? named.refusal() : kind == null ? null : kind.refusal();
  }

  /** The cause and remedy if the extension is that of such a format, and else null. */
  static @Nullable String byExtension(String extension) {
    Kind kind = named(extension);
    return kind == null ? null : kind.refusal();
  }

  private static @Nullable Kind named(String extension) {
    for (Kind kind : Kind.values()) {
      if (Words.split(kind.extensions).contains(extension)) {
        return kind;
      }
    }
    return null;
  }

  private static @Nullable Kind bySignature(String bytes) {
    if (bytes.startsWith("PK\3\4")) {
      if (bytes.contains("xl/workbook") || bytes.contains("xl/worksheets")) {
        return Kind.WORKBOOK;
      }
      return bytes.contains("3D/3dmodel") ? Kind.THREE_MF : Kind.ZIP;
    }
    for (Kind kind : Kind.values()) {
      for (String signature : kind.signatures.split("\n", -1)) {
        if (!signature.isEmpty() && bytes.startsWith(signature)) {
          return kind;
        }
      }
    }
    return null;
  }

  private static @Nullable Kind byText(String opening) {
    String text = opening.toLowerCase(Locale.ROOT).replace('\r', '\n');
    if (text.startsWith("<") && (text.contains("<html") || text.contains("<!doctype html"))) {
      return Kind.HTML;
    }
    if (text.startsWith("<?xml")) {
      return Kind.XML;
    }
    if (text.startsWith("{") && text.contains("\"asset\"")) {
      return Kind.GLTF;
    }
    List<String> keywords = new ArrayList<>();
    List<Integer> lengths = new ArrayList<>();
    for (String line : text.split("\n", -1)) {
      List<String> words = Words.split(line);
      if (!words.isEmpty() && !words.get(0).startsWith("#")) {
        keywords.add(words.get(0));
        lengths.add(words.size());
      }
    }
    return keywords.size() < 2 ? null : byLines(keywords, lengths);
  }

  private static @Nullable Kind byLines(List<String> keywords, List<Integer> lengths) {
    if (keywords.containsAll(List.of("fields", "size", "type"))) {
      return Kind.PCD;
    }
    if (List.of("off", "coff", "noff", "cnoff", "stoff", "4off").contains(keywords.get(0))) {
      return Kind.OFF;
    }
    if (keywords.containsAll(List.of("north:", "south:", "rows:", "cols:"))) {
      return Kind.GRASS;
    }
    if (keywords.subList(0, 2).equals(List.of("0", "section"))) {
      return Kind.DRAWING;
    }
    boolean ptx =
        lengths.size() >= PTX_HEADER.size()
            && lengths.subList(0, PTX_HEADER.size()).equals(PTX_HEADER);
    return ptx ? Kind.PTX : null;
  }
}
