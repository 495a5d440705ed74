package org.relievo.io.internal.geo;

import java.util.List;
import java.util.Map;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.pixel.PixelType;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.io.internal.vector.TextOutput;

/** Writes GDAL's virtual raster, which joins tiles into one map. */
public final class Vrt {
  private static final List<String> COLORS = List.of("Red", "Green", "Blue", "Alpha");

  private Vrt() {}

  /** The tiles are by their file names, beside the mosaic. */
  public static void write(
      Georeference place, PixelType type, Map<String, Rect> tiles, OutputFile file) {
    TextOutput out = new TextOutput(file);
    out.line(
        "<VRTDataset rasterXSize=\""
            + place.grid().width()
            + "\" rasterYSize=\""
            + place.grid().height()
            + "\">");
    out.line("  " + place(place).strip());
    String data = type == PixelType.FLOAT ? "Float32" : "Byte";
    for (int band = 1; band <= type.bands(); band++) {
      out.line("  <VRTRasterBand dataType=\"" + data + "\" band=\"" + band + "\">");
      out.line(
          type.bands() == 1
              ? "    <NoDataValue>" + type.noData() + "</NoDataValue>"
              : "    <ColorInterp>" + COLORS.get(band - 1) + "</ColorInterp>");
      for (Map.Entry<String, Rect> tile : tiles.entrySet()) {
        out.line(source(tile.getKey(), tile.getValue(), band, data));
      }
      out.line("  </VRTRasterBand>");
    }
    out.line("</VRTDataset>");
    out.flush();
  }

  /** With its properties stated, GDAL opens a tile only when it is needed. */
  private static String source(String name, Rect rect, int band, String data) {
    String size = "xSize=\"" + rect.width() + "\" ySize=\"" + rect.height() + "\"/>";
    return "    <SimpleSource><SourceFilename relativeToVRT=\"1\">"
        + escaped(name)
        + "</SourceFilename><SourceBand>"
        + band
        + "</SourceBand>"
        + "<SourceProperties RasterXSize=\""
        + rect.width()
        + "\" RasterYSize=\""
        + rect.height()
        + "\" DataType=\""
        + data
        + "\" BlockXSize=\"256\" BlockYSize=\"256\"/>"
        + "<SrcRect xOff=\"0\" yOff=\"0\" "
        + size
        + "<DstRect xOff=\""
        + rect.x()
        + "\" yOff=\""
        + rect.y()
        + "\" "
        + size
        + "</SimpleSource>";
  }

  static String place(Georeference place) {
    String system =
        place.crs().isKnown() ? "<SRS>" + escaped(place.crs().forGdal()) + "</SRS>\n  " : "";
    return system + "<GeoTransform>" + place.transform() + "</GeoTransform>\n";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
