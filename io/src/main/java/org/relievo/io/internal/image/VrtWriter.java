package org.relievo.io.internal.image;

import java.util.List;
import java.util.Map;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.TextFileWriter;

/** Writes a GDAL virtual raster (VRT), which joins tiles into one mosaic. */
public final class VrtWriter {
  private static final List<String> COLORS = List.of("Red", "Green", "Blue", "Alpha");

  private VrtWriter() {}

  /** Writes the mosaic. The tiles are keyed by their file names, and must be in its folder. */
  public static void write(
      Georeference georeference, PixelType type, Map<String, PixelRect> tiles, OutputFile file) {
    TextFileWriter out = new TextFileWriter(file);
    RasterGrid grid = georeference.grid();
    String size = "rasterXSize=\"" + grid.width() + "\" rasterYSize=\"" + grid.height() + "\"";
    out.writeLine("<VRTDataset " + size + ">");
    out.writeLine("  " + georeference.gdalXml());
    String data = type == PixelType.FLOAT ? "Float32" : "Byte";
    for (int band = 1; band <= type.bands(); band++) {
      out.writeLine("  <VRTRasterBand dataType=\"" + data + "\" band=\"" + band + "\">");
      out.writeLine(
          type.bands() == 1
              ? "    <NoDataValue>" + type.noData() + "</NoDataValue>"
              : "    <ColorInterp>" + COLORS.get(band - 1) + "</ColorInterp>");
      for (Map.Entry<String, PixelRect> tile : tiles.entrySet()) {
        out.writeLine(sourceXml(tile.getKey(), tile.getValue(), band, data));
      }
      out.writeLine("  </VRTRasterBand>");
    }
    out.writeLine("</VRTDataset>");
    out.flush();
  }

  /** The XML for one tile. With its properties stated, GDAL opens a tile only when it is needed. */
  private static String sourceXml(String name, PixelRect rect, int band, String data) {
    return String.format(
        "    <SimpleSource><SourceFilename relativeToVRT=\"1\">%1$s</SourceFilename>"
            + "<SourceBand>%2$s</SourceBand><SourceProperties RasterXSize=\"%3$s\""
            + " RasterYSize=\"%4$s\" DataType=\"%5$s\" BlockXSize=\"256\" BlockYSize=\"256\"/>"
            + "<SrcRect xOff=\"0\" yOff=\"0\" xSize=\"%3$s\" ySize=\"%4$s\"/>"
            + "<DstRect xOff=\"%6$s\" yOff=\"%7$s\" xSize=\"%3$s\" ySize=\"%4$s\"/></SimpleSource>",
        StringUtils.escapeXml(name), band, rect.width(), rect.height(), data, rect.x(), rect.y());
  }
}
