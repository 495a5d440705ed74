package org.relievo.io.internal.image.tiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.TextureDecoder;
import org.relievo.io.internal.source.InputFile;

/** Reads what GDAL writes. */
class TiffRasterTest {
  private static final int WIDTH = 150;
  private static final int HEIGHT = 70;

  @TempDir Path folder;

  /** Smooth, for JPEG, but with enough noise to fill LZW's table. */
  private static int value(int x, int y, int band) {
    return (band == 0 ? x : band == 1 ? 3 * y : 240 - x) + (x * x * 31 + y * y * 17 + x * y) % 5;
  }

  private Path translate(String options) throws IOException, InterruptedException {
    ByteBuffer ppm = ByteBuffer.allocate(14 + 3 * WIDTH * HEIGHT);
    ("P6 " + WIDTH + " " + HEIGHT + " 255\n").chars().forEach(c -> ppm.put((byte) c));
    for (int i = 0; i < 3 * WIDTH * HEIGHT; i++) {
      ppm.put((byte) value(i / 3 % WIDTH, i / 3 / WIDTH, i % 3));
    }
    Path tiff = folder.resolve("a.tif");
    List<String> command = new ArrayList<>(List.of("gdal_translate", "-q"));
    command.addAll(List.of(options.replace("+", "-co ").split(" ", -1)));
    command.add(Files.write(folder.resolve("a.ppm"), ppm.array()).toString());
    command.add(tiff.toString());
    assertEquals(0, new ProcessBuilder(command).inheritIO().start().waitFor());
    return tiff;
  }

  @ParameterizedTest
  @CsvSource({
    "+COMPRESS=LZW +BLOCKYSIZE=64,0",
    "+COMPRESS=PACKBITS +INTERLEAVE=BAND +BIGTIFF=YES,0",
    "-ot UInt16 -scale 0 255 0 65535 +COMPRESS=DEFLATE +PREDICTOR=2 +ENDIANNESS=BIG,0",
    "-ot Float32 -scale 0 255 0 1 +COMPRESS=LZW +PREDICTOR=3 +TILED=YES +BLOCKXSIZE=32,0",
    "+COMPRESS=JPEG +JPEG_QUALITY=95 +PHOTOMETRIC=YCBCR +TILED=YES,8",
    "+COMPRESS=JPEG +JPEG_QUALITY=95,8"
  })
  void decodesColors(String options, int tolerance) throws IOException, InterruptedException {
    Image image = TextureDecoder.decode(translate(options));
    assertEquals(WIDTH, image.width());
    for (int i = 0; i < 4 * WIDTH * HEIGHT; i++) {
      int expected = i % 4 == 3 ? 255 : value(i / 4 % WIDTH, i / 4 / WIDTH, i % 4);
      assertEquals(expected, image.rgba()[i] & 0xff, tolerance);
    }
  }

  @Test
  void readsSignedSamplesOfOneBlock() throws IOException, InterruptedException {
    String options = "-b 1 -ot Int32 -scale 0 1 0 -1000 +TILED=YES +BLOCKXSIZE=16 +BLOCKYSIZE=16";
    try (InputFile file = InputFile.open(translate(options))) {
      TiffRaster raster = new TiffRaster(TiffTags.readAll(file).get(0));
      TiffBlock last = raster.read(raster.blockCount() - 1);
      assertEquals(new TiffRaster.TiffRect(144, 64, 6, 6), last.area());
      assertEquals(-1000.0 * value(149, 69, 0), last.sample(5, 5, 0));
    }
  }

  @Test
  void damageGivesAnImageOrOneClearError() throws IOException, InterruptedException {
    byte[] sound = Files.readAllBytes(translate("-outsize 24 12 +COMPRESS=LZW +PREDICTOR=2"));
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = sound.clone();
      for (int i = 0; i < 3; i++) {
        bytes[4 + random.nextInt(Math.min(300, bytes.length - 4))] = (byte) random.nextInt();
      }
      Path path = Files.write(folder.resolve("b.tif"), bytes);
      try {
        assertTrue(TextureDecoder.decode(path).width() > 0);
      } catch (RelievoException e) {
        assertTrue(e.getMessage().startsWith(path + ": "), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 50 && refused < 500, refused + " refused");
  }
}
