package org.relievo.viewer.internal.render.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.post.CpuEffects;
import org.relievo.viewer.internal.render.post.CpuGBuffer;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.raster.FrameEffects;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/** Holds the passes on Java threads to the shaders, and checks when each device is chosen. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CpuDeviceTest {
  private static final String OVERLAYS =
      "color=elevation legend=on scale-bar=on compass=on title=Yard label=20,20,2,Seen"
          + " label=60,60,-20,Hidden"
          + " annotation={\"kind\":\"distance\",\"points\":[[5,90,9],[50,40,-9],[50,5,3],[300,5,3]]}";

  private final Renderer openGl = new Renderer(GlContext::offscreen, true);
  private final AtomicInteger attempts = new AtomicInteger();
  private final PointSource yard = yard();

  @AfterAll
  void close() {
    openGl.close();
  }

  /** Furrowed ground of random colours, with a flat roof, a bush and a gap. */
  private static PointSource yard() {
    Random random = new Random(3);
    return Clouds.source(
        Clouds.of(
            40_000,
            Clouds.attributes(Attribute.Type.UINT8, "red", "green", "blue"),
            i -> {
              double x = random.nextDouble(100);
              double y = random.nextDouble(x > 45 && x < 55 ? 60 : 100);
              double z = 0.05 * x + 0.15 * Math.sin((x + 2 * y) / 4.3);
              z = x > 70 && x < 90 && y > 20 && y < 45 ? 15 : z;
              z += Math.hypot(x - 25, y - 65) < 10 ? random.nextDouble(12) : 0;
              return new double[] {x, y, z, 2.55 * x, 2.55 * y, random.nextInt(256)};
            }));
  }

  private Renderer withoutOpenGl(boolean mayHaveGpu) {
    attempts.set(0);
    return new Renderer(
        () -> {
          attempts.incrementAndGet();
          throw new GlException("no driver");
        },
        mayHaveGpu);
  }

  private Image render(Renderer renderer, String words) {
    return renderer.render(() -> List.of(yard), Pictures.settings(words), Progress.NONE).image();
  }

  /** The picture from a device, which is premultiplied. Both devices get the same G-buffer. */
  private static Image draw(RenderDevice device, FileFrameLoader.LoadedFrame loaded) {
    FrameState frame = loaded.frame();
    GBufferLayout layout = GBufferLayout.of(frame);
    RasterizedFrame drawn = device.rasterize(frame, loaded.points(), layout, Long.MAX_VALUE);
    double gain = new DetailGain(frame, layout.picture()).measure(device, loaded.points(), drawn);
    Image image = drawn.process(FrameEffects.withDetailGain(frame, gain), null, new ArrayList<>());
    device.endFrame();
    return image;
  }

  private void assertMatchesShaders(String words, int levels) {
    FileFrameLoader.LoadedFrame loaded = Pictures.prepare(yard, "rasterizer=cpu " + words);
    Image expected = draw(new GlDevice(openGl.gpu()), loaded);
    Image actual = draw(new CpuDevice(), loaded);
    assertEquals(expected.rgba().length, actual.rgba().length);
    int worst = 0;
    for (int i = 0; i < expected.rgba().length; i++) {
      worst = Math.max(worst, Math.abs((expected.rgba()[i] & 0xff) - (actual.rgba()[i] & 0xff)));
    }
    double mean = Pictures.difference(expected, actual);
    assertTrue(worst <= levels && mean < 0.2, words + ": worst " + worst + ", mean " + mean);
    int corner = actual.argb(0, 0);
    assertTrue(Pictures.find(actual, color -> color != corner).count() > 2000, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "look=plain",
        "camera=top edl.detail=1",
        "camera=top edl.detail=12",
        "camera=top edl.detail=30 edl.strength=4 scale=2",
        "camera.projection=perspective edl.detail=6",
        "camera=top camera.height=40 edl.detail=6 size=301x203",
        "edl.radius=0.5 edl.smooth=off edl.outline=on",
        "edl.radius=16 edl.weights=0,1,3 edl.detail=3",
        "edl.elevation=30 edl.azimuth=100 edl.detail=5",
        "edl.strength=0",
        "edl.strength=20",
        "scale=0.6 edl.detail=4 edl.outline=on",
        "scale=1.37 edl.detail=4 edl.outline=on",
        "gamma=2.2 background=#fff0e0",
        "gamma=0.7 background=transparent",
        "point.size=5"
      })
  void effectsMatchTheShaders(String words) {
    assertMatchesShaders(words, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "camera=top",
        "camera.projection=perspective background=#ffffff",
        "antialias=on background=transparent scale=1.5"
      })
  void overlaysAndAntialiasingMatchTheShaders(String words) {
    assertMatchesShaders(OVERLAYS + " size=480x360 " + words, 2);
  }

  /** The shaders round colours and normals to half floats, which gains then magnify. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bilateral=on",
        "bilateral=on bilateral.levels=6 bilateral.fine=0 bilateral.coarse=3 camera.projection=perspective",
        "bilateral=on camera=top camera.height=40 scale=1.37",
        "lighting=on",
        "look=detail",
        "look=detail point.shape=disc"
      })
  void lightingAndTheBilateralFilterMatchTheShaders(String words) {
    assertMatchesShaders(words, 3);
  }

  /** Drivers may approximate the sRGB curve, so this checks the tables against the formula. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2.2, 10})
  void theEncodingIsRoundedToTheNearestLevel(double gamma) {
    int[] grays = IntStream.range(0, 256).map(level -> 0xff000000 | (level * 0x010101)).toArray();
    Image image =
        new CpuEffects(EffectChain.of(Pictures.settings("edl=off gamma=" + gamma)))
            .apply(
                CpuGBuffer.of(new Viewport(256, 1, 0, 0, 1, false, 1), grays, new float[256]),
                0,
                false,
                new Workers(1));
    for (int x = 0; x < 256; x++) {
      double exact = 255 * Math.pow(Pictures.linear(grays[x]), 1 / gamma);
      assertEquals(exact, image.argb(x, 0) & 0xff, 0.5 + 0.13 / gamma, "level " + x);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, auto, 0", "false, cpu, 0", "true, cpu, 0", "true, auto, 1"})
  void theDefaultLookNeedsNoOpenGl(boolean mayHaveGpu, String rasterizer, int tries) {
    try (Renderer renderer = withoutOpenGl(mayHaveGpu)) {
      Image image = render(renderer, OVERLAYS + " rasterizer=" + rasterizer);
      assertArrayEquals(Pictures.render(yard, OVERLAYS + " rasterizer=cpu").rgba(), image.rgba());
      Image tiled = render(renderer, OVERLAYS + " tile-size=128 rasterizer=" + rasterizer);
      assertTrue(Pictures.difference(image, tiled) < 0.02);
      assertEquals(tries, attempts.get());
    }
  }

  @Test
  void whereThereMayBeAGpuOpenGlIsUsed() {
    assertInstanceOf(GlDevice.class, openGl.deviceFor(Pictures.prepare(yard, "").frame()));
  }

  @ParameterizedTest
  @CsvSource({
    "rasterizer=gl, --rasterizer gl",
    "contours=1, --contours",
    "look=xray, --xray",
    "look=clay, --denoise and --occlusion",
    "shadows=on, --shadows",
    "tonemap=on bloom=on, --tonemap and --bloom",
    "kuwahara=on kuwahara.passes=2, --kuwahara",
    "blur=on sharpen=on edges=on, --blur and --sharpen and --edges",
    "contrast=2, '--brightness, --contrast or --saturation'"
  })
  void anythingElseSaysWhatNeedsOpenGl(String words, String flags) {
    try (Renderer renderer = withoutOpenGl(false)) {
      assertEquals(
          "OpenGL is needed for " + flags + ", though not for the default look; no driver",
          assertThrows(RelievoException.class, () -> render(renderer, words)).getMessage());
    }
  }
}
