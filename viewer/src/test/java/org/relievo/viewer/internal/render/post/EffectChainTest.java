package org.relievo.viewer.internal.render.post;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.Pictures;

/** What holds for every effect, on a made-up G-buffer that is the same at any size and margin. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public class EffectChainTest {
  private static final int SIDE = 70;

  private final Gpu gpu = new Gpu(GlContext.offscreen());

  @AfterAll
  void close() {
    gpu.close();
  }

  static Stream<String> effects() {
    return Stream.of(
        "edl=on",
        "denoise=on",
        "denoise=on denoise.levels=3 denoise.radius=4",
        "occlusion=on occlusion.radius=20",
        "bilateral=on",
        "tonemap=on",
        "bloom=on bloom.threshold=0.1",
        "kuwahara=on kuwahara.passes=2",
        "blur=on blur.sigma=2.9",
        "sharpen=on sharpen.amount=2",
        "edges=on",
        "brightness=1.2 contrast=1.3 saturation=0.5");
  }

  private static EffectChain of(String words) {
    return EffectChain.of(Pictures.settings("edl=off " + words));
  }

  private static Viewport viewportAt(double scale) {
    int side = (int) Math.round(SIDE * scale);
    return new Viewport(side, side, side / 2.0, side / 2.0, scale, false, scale);
  }

  /** Hills and blocks in patchy colours, with pinholes and an opening, by logical pixels. */
  public static GBuffer scene(Gpu gpu, Viewport viewport) {
    int[] colors = new int[viewport.width() * viewport.height()];
    float[] depths = new float[colors.length];
    for (int i = 0; i < colors.length; i++) {
      double x = (i % viewport.width() + 0.5 - viewport.centerX()) / viewport.scale();
      double y = (i / viewport.width() + 0.5 - viewport.centerY()) / viewport.scale();
      boolean empty = hash(x, y) % 61 == 0 || (x > 5 && x < 25 && y > 5 && y < 25);
      int block = hash(x / 11, y / 9);
      int grain = hash(x / 2, y / 2) % 24;
      colors[i] = empty ? 0 : 0xff404040 + (block & 0x7f7f7f) + grain * 0x010101;
      double hills = 3 * Math.sin(x / 5) * Math.cos(y / 7);
      depths[i] = empty ? GBuffer.EMPTY : (float) (hills + (block % 3 == 0 ? -14 : 0));
    }
    GBuffer scene = GBuffer.allocate(gpu, viewport);
    scene.color().upload(colors);
    scene.depth().upload(depths);
    return scene;
  }

  private static int hash(double x, double y) {
    long mixed = ((long) Math.floor(x) * 7919 + (long) Math.floor(y) + 99) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 40);
  }

  private Image draw(EffectChain effects, double scale, int margin) {
    Viewport viewport = viewportAt(scale);
    Texture color = effects.apply(gpu, scene(gpu, viewport.withMargin(margin)), margin);
    byte[] rgba = gpu.read(color, margin, margin, viewport.width(), viewport.height());
    gpu.endFrame();
    return new Image(viewport.width(), viewport.height(), rgba);
  }

  private Image draw(String words, double scale) {
    EffectChain effects = of(words + " scale=" + scale);
    return draw(effects, scale, (int) Math.ceil(effects.reach() * scale));
  }

  private static void assertWithinALevel(byte[] expected, byte[] actual, String message) {
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i] & 0xff, actual[i] & 0xff, 1, message);
    }
  }

  @ParameterizedTest
  @MethodSource("effects")
  void marginBeyondTheReachChangesNothing(String words) {
    for (double scale : new double[] {0.25, 1, 1.3, 1.5, 2}) {
      EffectChain effects = of(words + " scale=" + scale);
      Image wide = draw(effects, scale, (int) Math.round((effects.reach() + 24) * scale) + 1);
      assertWithinALevel(wide.rgba(), draw(words, scale).rgba(), "scale " + scale);
    }
  }

  @ParameterizedTest
  @MethodSource("effects")
  void scaleTwoHalvedMatchesScaleOne(String words) {
    Image coarse = draw(words, 1);
    double effect = Pictures.difference(coarse, draw("", 1));
    double error = Pictures.difference(coarse, Pictures.halved(draw(words, 2)));
    assertTrue(effect > 2 && error < 0.25 * effect, error + " levels, in an effect of " + effect);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#3366cc", "transparent"})
  void backgroundKeepsItsExactColour(String background) {
    String words =
        "denoise=on occlusion=on edl=on bilateral=on tonemap=on gamma=1.4 kuwahara=on"
            + " brightness=1.4 contrast=0.6 saturation=0.3 background=";
    Image image = draw(words + background, 1);
    for (int x = SIDE / 2 + 6; x < SIDE / 2 + 24; x++) {
      assertEquals(background.startsWith("#") ? 0xff3366cc : 0, image.argb(x, SIDE / 2 + 15));
    }
  }

  @Test
  void tilesGivenTheWholeAverageMatchTheWholePicture() {
    String words = "denoise=on occlusion=on edl=on bilateral=on tonemap=on bloom=on blur=on";
    EffectChain effects = of(words);
    int margin = effects.reach();
    int rows = SIDE / 2;
    List<GBuffer> tiles = new ArrayList<>();
    LogAverageLuminance whole = new LogAverageLuminance(0, 0);
    for (int tile = 0; tile < 2; tile++) {
      Viewport viewport = new Viewport(SIDE, rows, SIDE / 2.0, rows - tile * rows, 1, false, 1);
      tiles.add(scene(gpu, viewport.withMargin(margin)));
      whole = whole.plus(effects.measure(gpu, tiles.get(tile), margin));
    }
    byte[] joined = new byte[4 * SIDE * SIDE];
    for (int tile = 0; tile < 2; tile++) {
      byte[] part =
          gpu.read(effects.apply(gpu, tiles.get(tile), whole), margin, margin, SIDE, rows);
      System.arraycopy(part, 0, joined, tile * part.length, part.length);
    }
    assertWithinALevel(draw(words, 1).rgba(), joined, "tiles");
  }

  @Test
  void bloomIsExtractedBeforeTheToneMap() {
    // Nothing is this bright until the tone map has made it so.
    String bright = "tonemap=on tonemap.exposure=2 tonemap.white=2";
    assertWithinALevel(
        draw(bright, 1).rgba(), draw(bright + " bloom=on bloom.threshold=0.7", 1).rgba(), "glow");
    // And the tone map does not dim the glow over the opening.
    String bloom = "bloom=on bloom.threshold=0.1";
    assertEquals(
        draw(bloom, 1).argb(50, 50),
        draw(bloom + " tonemap=on tonemap.exposure=0.01", 1).argb(50, 50));
  }

  @Test
  void effectsThatAreOffAreNotInTheChain() {
    EffectChain none = of("");
    assertEquals(new EffectChain(null, List.of(), null, null, none.finishing(), 1), none);
    assertEquals(1, none.finishing().size());
    assertEquals(0, none.reach());
  }
}
