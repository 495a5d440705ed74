package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.relievo.viewer.internal.ExternalTools;

/**
 * Compares what each command of {@code baselines/pictures.txt} draws with a stored picture. Most
 * other picture tests compare one code path with another, and would miss a fault that both share.
 * After an intended change, run {@code scripts/renew-baselines} and look at what it changed.
 *
 * <p>The tolerance allows for what differs between versions of Mesa and between processors: the
 * rounding of shader arithmetic, which moves many pixels by a level or two, and ties in coverage
 * and depth, which move a few pixels by a lot.
 */
class BaselinePicturesTest {
  /** A pixel has changed if a channel differs by more than this, out of 255. */
  private static final int LEVEL_TOLERANCE = 4;

  /** The share of pixels that may change: 38 of 240 x 160, which is less than one short label. */
  private static final double MAX_CHANGED_SHARE = 0.001;

  /** The mean difference over all pixels, in levels. It catches a slight shift of every colour. */
  private static final double MAX_MEAN_DIFFERENCE = 0.25;

  private static BaselineScans scans;

  @BeforeAll
  static void writeScans(@TempDir Path folder) throws IOException {
    scans = new BaselineScans(folder);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(files = "src/test/resources/baselines/pictures.txt", delimiter = '|')
  void pictureIsUnchanged(String name, String command) throws IOException {
    Path actualFile = draw(name, command);
    BufferedImage actual = ImageIO.read(actualFile.toFile());
    assertNotBlank(name, actual);
    Path expectedFile = BaselineScans.EXPECTED.resolve("pictures/" + name + ".png");
    if (BaselineScans.RENEW) {
      // Encoded again, to drop the view that the PNG carries, which has this machine's paths.
      Files.createDirectories(expectedFile.getParent());
      ImageIO.write(actual, "png", expectedFile.toFile());
    }
    assertTrue(Files.exists(expectedFile), "no " + expectedFile + "; run scripts/renew-baselines");
    BufferedImage expected = ImageIO.read(expectedFile.toFile());
    if (expected.getWidth() != actual.getWidth() || expected.getHeight() != actual.getHeight()) {
      fail("the size of " + saveFailure(actualFile) + " is not that of " + expectedFile);
    }

    int[] differences = differences(pixels(expected), pixels(actual));
    long changed = Arrays.stream(differences).filter(levels -> levels > LEVEL_TOLERANCE).count();
    double mean = Arrays.stream(differences).average().orElseThrow();
    if (changed > MAX_CHANGED_SHARE * differences.length || mean > MAX_MEAN_DIFFERENCE) {
      fail(
          String.format(
              Locale.ROOT,
              "%s: %d pixels changed and the mean difference is %.3f; compare %s with %s, and see %s",
              name,
              changed,
              mean,
              expectedFile.toAbsolutePath(),
              saveFailure(actualFile),
              saveDifferences(name, differences, actual.getWidth())));
    }
  }

  private static Path draw(String name, String command) {
    Path picture = scans.file(name + ".png");
    if (command.startsWith("tiles ")) {
      scans.run(command + " -o @" + name);
      ExternalTools.run(
          "gdal_translate", "-of", "PNG", scans.file(name).resolve("mosaic.vrt"), picture);
    } else {
      scans.run(command + " -o @" + name + ".png");
    }
    return picture;
  }

  private static void assertNotBlank(String name, BufferedImage picture) {
    int[] pixels = pixels(picture);
    Map<Integer, Long> counts =
        Arrays.stream(pixels)
            .boxed()
            .collect(Collectors.groupingBy(color -> color, Collectors.counting()));
    assertTrue(counts.size() > 20, name + " has only " + counts.size() + " colours");
    assertTrue(Collections.max(counts.values()) < 0.9 * pixels.length, name + " is nearly blank");
  }

  private static int[] pixels(BufferedImage picture) {
    return picture.getRGB(
        0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
  }

  /** For each pixel, the largest difference in any channel, alpha included. */
  private static int[] differences(int[] expected, int[] actual) {
    int[] differences = new int[expected.length];
    for (int i = 0; i < expected.length; i++) {
      for (int shift = 0; shift < 32; shift += 8) {
        int levels = Math.abs(((expected[i] >> shift) & 255) - ((actual[i] >> shift) & 255));
        differences[i] = Math.max(differences[i], levels);
      }
    }
    return differences;
  }

  private static Path saveFailure(Path picture) throws IOException {
    Path copy = Files.createDirectories(BaselineScans.FAILURES).resolve(picture.getFileName());
    return Files.copy(picture, copy, StandardCopyOption.REPLACE_EXISTING).toAbsolutePath();
  }

  /** Draws changed pixels in red, and differences within the tolerance in grey. */
  private static Path saveDifferences(String name, int[] differences, int width)
      throws IOException {
    BufferedImage picture =
        new BufferedImage(width, differences.length / width, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < differences.length; i++) {
      int color = differences[i] > LEVEL_TOLERANCE ? 0xff0000 : 0x282828 * differences[i];
      picture.setRGB(i % width, i / width, color);
    }
    Path file = Files.createDirectories(BaselineScans.FAILURES).resolve(name + "-difference.png");
    ImageIO.write(picture, "png", file.toFile());
    return file.toAbsolutePath();
  }
}
