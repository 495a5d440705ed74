package org.relievo.io.internal.image;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

class TiffWriterTest {
  private static final PixelRect WHOLE = new PixelRect(0, 0, 601, 300);

  @TempDir Path folder;

  private static String gdal(String... words) throws IOException {
    return new String(
            new ProcessBuilder(words)
                .redirectErrorStream(true)
                .start()
                .getInputStream()
                .readAllBytes(),
            StandardCharsets.UTF_8)
        .strip();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void gdalReadsEveryLevelOfBothKinds(boolean big) throws IOException {
    Path path = folder.resolve("a.tif");
    try (OutputFile out = OutputFile.create(path)) {
      Georeference georeference =
          new Georeference(
              new RasterGrid(1, 0, 0, WHOLE.width(), WHOLE.height()), new RasterCrs(25_832, null));
      TiffWriter tiff =
          new TiffWriter(out, WHOLE, PixelType.FLOAT, 0, georeference, new Workers(2));
      for (PixelRect piece : WHOLE.split(170, 111)) {
        ByteBuffer pixels = TiffDirectory.buffer(4 * (int) piece.area());
        for (int i = 0; i < piece.area(); i++) {
          int x = piece.x() + i % piece.width();
          pixels.putFloat(
              x == 2 ? PixelType.FLOAT_NO_DATA : x + 1000 * (piece.y() + i / piece.width()));
        }
        tiff.write(piece, pixels.array());
      }
      tiff.finish(big);
      out.commit();
    }
    assertEquals(big ? 43 : 42, Files.readAllBytes(path)[2]);
    assertEquals("299600", gdal("gdallocationinfo", "-valonly", path.toString(), "600", "299"));
    assertEquals(
        "503", gdal("gdallocationinfo", "-valonly", "-overview", "1", path.toString(), "2", "0"));
    assertEquals(
        "262021.5",
        gdal("gdallocationinfo", "-valonly", "-overview", "2", path.toString(), "518", "260"));
    assertTrue(gdal("gdalinfo", path.toString()).contains("ID[\"EPSG\",25832]]"));
  }
}
