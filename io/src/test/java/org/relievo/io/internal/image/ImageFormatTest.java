package org.relievo.io.internal.image;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Image;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

class ImageFormatTest {
  @TempDir Path folder;

  private BufferedImage roundTrip(Image image, String name, boolean alpha) throws IOException {
    Path path = folder.resolve(name);
    try (OutputFile out = OutputFile.create(path)) {
      ImageFormat.of(path).write(image, alpha, out, new Workers(3));
      out.commit();
    }
    return ImageIO.read(path.toFile());
  }

  @ParameterizedTest
  @CsvSource({"1, 1, false", "701, 433, false", "701, 433, true", "90000, 2, true"})
  void pngOfNoiseComesBackExactly(int width, int height, boolean alpha) throws IOException {
    Image image = new Image(width, height, new byte[4 * width * height]);
    new Random(1).nextBytes(image.rgba());
    BufferedImage read = roundTrip(image, "a.PNG", alpha);
    for (int i = 0; i < width * height; i++) {
      int expected = image.argb(i % width, i / width) | (alpha ? 0 : 0xff000000);
      assertEquals(expected, read.getRGB(i % width, i / width));
    }
    // ImageIO stops at the last row; inflating to the end checks the stream's checksum too.
    ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a.PNG")));
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int at = 8; at < file.limit(); at += file.getInt(at) + 12) {
      if (file.getInt(at + 4) == 0x49444154) {
        stream.write(file.array(), at + 8, file.getInt(at));
      }
    }
    byte[] rows =
        new InflaterInputStream(new ByteArrayInputStream(stream.toByteArray())).readAllBytes();
    assertEquals(height * (1 + width * (alpha ? 4 : 3)), rows.length);
  }

  @Test
  void jpegOfAGradientComesBackClosely() throws IOException {
    Image image = new Image(100, 50, new byte[20_000]);
    for (int i = 0; i < 5000; i++) {
      image.rgba()[4 * i] = (byte) (i % 100 * 2);
      image.rgba()[4 * i + 2] = (byte) (i / 100 * 4);
    }
    int pixel = roundTrip(image, "a.jpeg", false).getRGB(80, 10);
    assertEquals(160, pixel >> 16 & 0xff, 3);
    assertEquals(40, pixel & 0xff, 3);
  }
}
