package org.relievo.viewer.internal.render.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/** Tests {@code --edl.detail auto} on surfaces whose relief and noise are known. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DetailGainTest {
  private static final String VIEW =
      "size=480x360 color=#c0c0c0 scale-bar=off compass=off legend=off ";

  private final Renderer renderer = new Renderer();

  @AfterAll
  void close() {
    renderer.close();
  }

  /** Points at random on a square of side 200. */
  private static PointSource surface(DoubleBinaryOperator height) {
    Random random = new Random(4);
    return Clouds.source(
        Clouds.of(
            120_000,
            i -> {
              double x = random.nextDouble(200);
              double y = random.nextDouble(200);
              return new double[] {x, y, height.applyAsDouble(x, y)};
            }));
  }

  /** Ridge and furrow, 0.3 high and 12 apart, under a little noise. */
  private static PointSource furrows() {
    Random noise = new Random(5);
    return surface(
        (x, y) -> 0.05 * x + 0.15 * Math.sin((x + 2 * y) / 4.3) + 0.003 * noise.nextGaussian());
  }

  private double gain(PointSource source, String words) {
    FileFrameLoader.LoadedFrame loaded = Pictures.prepare(source, VIEW + words);
    Viewport picture = GBufferLayout.of(loaded.frame()).picture();
    RenderDevice device = renderer.deviceFor(loaded.frame());
    double gain = new DetailGain(loaded.frame(), picture).measure(device, loaded.points(), null);
    device.endFrame();
    return gain;
  }

  private Image render(PointSource source, String words) {
    return renderer
        .render(() -> List.of(source), Pictures.settings(VIEW + words), Progress.NONE)
        .image();
  }

  /**
   * The median difference of green from its median over 15 by 15 pixels, in the middle of a
   * picture.
   */
  private static double localContrast(Image image) {
    List<Integer> differences = new ArrayList<>();
    for (int y = image.height() / 3; y < 2 * image.height() / 3; y += 2) {
      for (int x = image.width() / 3; x < 2 * image.width() / 3; x += 2) {
        int[] greens = new int[225];
        for (int i = 0; i < 225; i++) {
          greens[i] = image.argb(x + i % 15 - 7, y + i / 15 - 7) >> 8 & 255;
        }
        Arrays.sort(greens);
        differences.add(Math.abs((image.argb(x, y) >> 8 & 255) - greens[112]));
      }
    }
    Collections.sort(differences);
    return differences.get(differences.size() / 2);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.01", "0.3, 0.05"})
  void noiseOnAPlaneGetsNoGainAtAnyZoom(double slope, double sigma) {
    Random random = new Random(6);
    PointSource plane = surface((x, y) -> slope * x + sigma * random.nextGaussian());
    for (String view :
        List.of("", "camera=top", "camera=top camera.height=50", "camera.height=25")) {
      assertEquals(1, gain(plane, view), 0.1, view);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0005, 0.002, 0.004, 0.01, 0.1})
  void roundingOnATiltedPlaneGetsNoGain(double slope) {
    PointSource terraces = surface((x, y) -> Math.rint(10 * slope * (x + 0.3 * y)) / 10);
    for (String view : List.of("", "camera=top", "camera=top camera.height=70")) {
      assertEquals(1, gain(terraces, view), 0.3, view);
    }
  }

  @Test
  void faintReliefShowsWithNoFlags() {
    double plain = localContrast(render(furrows(), "camera=top edl.detail=1"));
    double automatic = localContrast(render(furrows(), "camera=top"));
    assertTrue(automatic >= 4 * Math.max(1, plain), automatic + " against " + plain);
  }

  @Test
  void oneFaintBankOnEvenGroundGetsAGain() {
    PointSource bank = surface((x, y) -> 0.2 * Math.exp(-Math.pow((x - 100) / 4, 2)));
    assertTrue(gain(bank, "camera=top") > 4);
  }

  @Test
  void strongReliefGetsNoGain() {
    assertEquals(1, gain(surface((x, y) -> 8 * Math.sin(x / 3) * Math.cos(y / 3)), ""), 0.2);
  }

  @Test
  void animationHoldsTheGainOfItsFirstFrame(@TempDir Path folder) throws IOException {
    String words = VIEW + "camera=top";
    FileFrameLoader.LoadedFrame start = Pictures.prepare(furrows(), words);
    Camera oblique = Pictures.prepare(furrows(), VIEW).frame().camera();
    double first = gain(furrows(), "camera=top");
    assertNotEquals(first, gain(furrows(), ""), 0.5);
    try (AnimationWriter writer =
        new AnimationWriter(folder.resolve("a.png"), 2, 30, Pictures.settings(words))) {
      writer.write(
          renderer, start, frame -> frame == 0 ? start.frame().camera() : oblique, Progress.NONE);
      writer.commit();
    }
    BufferedImage second = ImageIO.read(folder.resolve("a-0002.png").toFile());
    Image expected = render(furrows(), "edl.detail=" + first);
    for (int x = 0; x < expected.width(); x++) {
      assertEquals(expected.argb(x, 180), second.getRGB(x, 180), "column " + x);
    }
  }

  @Test
  void gainIsTheSameAtAnyScale() {
    double gain = gain(furrows(), "camera=top");
    assertTrue(gain > 2, "gain " + gain);
    assertEquals(gain, gain(furrows(), "camera=top scale=3"), 1e-6);
    assertEquals(gain, gain(furrows(), "camera=top scale=0.5"), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "scale=1.5", "camera=top size=4200x300 camera.height=180"})
  void tilesShareTheGainOfTheWholePicture(String words) {
    Image whole = render(furrows(), words);
    assertEquals(0, Pictures.difference(whole, render(furrows(), words + " tile-size=301")), 0.01);
    assertTrue(Pictures.difference(whole, render(furrows(), words + " edl.detail=1")) > 0.1);
  }
}
