package org.relievo.viewer.internal.render.post;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.datasets.Datasets;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.UsageException;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.Renderer;

/** Every numeric setting of an effect, at both ends of its range and just past them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EffectRangesTest {
  private static final Pattern RANGE = Pattern.compile("number from (\\S+) to ([^,\\s]+)");

  /** These ask for a picture that is black, or largely so. */
  private static final List<String> DARK =
      List.of("brightness=0", "gamma=0.1", "edges.threshold=0.01", "edl.strength=20");

  private final PointSource scan = Clouds.source(Clouds.readAll(Datasets.masonryWall(20_000, 3)));

  static Stream<Option<?>> numbers() {
    return Options.all().stream()
        .filter(option -> option.group() == Option.OptionGroup.EFFECTS)
        .filter(option -> RANGE.matcher(option.type().allowed()).find());
  }

  private static List<String> ends(Option<?> option) {
    Matcher range = RANGE.matcher(option.type().allowed());
    assertTrue(range.find());
    return List.of(range.group(1), range.group(2));
  }

  /** The words that set it, and turn its effect on. */
  private static String words(Option<?> option, String value) {
    int dot = option.name().indexOf('.');
    String on = dot < 0 ? "" : option.name().substring(0, dot) + "=on ";
    return on + option.name() + "=" + value;
  }

  @Test
  void bothEndsGiveAPicture() {
    try (Renderer renderer = new Renderer()) {
      for (Option<?> option : numbers().toList()) {
        for (String end : ends(option)) {
          Settings settings =
              Pictures.settings(
                  "size=96x64 scale-bar=off compass=off background=transparent "
                      + words(option, end));
          Image image = renderer.render(() -> List.of(scan), settings, Progress.NONE).image();
          int drawn = Pictures.find(image, argb -> argb != 0).count();
          int lit = Pictures.find(image, argb -> (argb & 0xf0f0f0) != 0).count();
          String name = option.name() + "=" + end;
          assertTrue(drawn > 1500, name);
          assertTrue(DARK.contains(name) || lit > drawn / 2, name + " is black");
        }
      }
    }
  }

  /** A picture of 8 bits would hide a NaN, so this looks at the light before it is encoded. */
  @Test
  void bothEndsKeepTheLightFinite() {
    try (Gpu gpu = new Gpu(GlContext.offscreen())) {
      for (Option<?> option : numbers().toList()) {
        for (String end : ends(option)) {
          EffectChain all = EffectChain.of(Pictures.settings(words(option, end)));
          EffectChain linear =
              new EffectChain(
                  all.denoise(), all.shading(), all.toneMap(), all.bloom(), List.of(), 1);
          GBuffer scene = EffectChainTest.scene(gpu, new Viewport(64, 64, 32, 32, 1, false, 1));
          for (float value : linear.apply(gpu, scene, 0).download()) {
            assertTrue(value >= 0 && Float.isFinite(value), () -> words(option, end));
          }
          gpu.endFrame();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void valueOutsideTheRangeIsRefusedByName(Option<?> option) {
    List<String> ends = ends(option);
    for (int end = 0; end < 2; end++) {
      String outside = String.valueOf(Double.parseDouble(ends.get(end)) + 2 * end - 1);
      UsageException refusal =
          assertThrows(UsageException.class, () -> Settings.defaults().with(option, outside));
      String message = String.valueOf(refusal.getMessage());
      assertTrue(message.startsWith(option.flag()), message);
      assertTrue(message.contains("from " + ends.get(0) + " to " + ends.get(1)), message);
    }
  }

  @Test
  void linesCannotBeTransparent() {
    assertThrows(UsageException.class, () -> Pictures.settings("edges.color=transparent"));
  }
}
