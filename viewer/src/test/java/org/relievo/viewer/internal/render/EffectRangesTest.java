package org.relievo.viewer.internal.render;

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
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/** Every numeric setting of an effect, at both ends of its range and just past them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EffectRangesTest {
  private static final Pattern RANGE = Pattern.compile("number from (\\S+) to ([^,\\s]+)");

  /** These ask for a picture that is black, or largely so. */
  private static final List<String> DARK =
      List.of("brightness=0", "gamma=0.1", "edges.threshold=0.01", "edl.strength=20");

  private final PointSource scan = Clouds.source(Clouds.readAll(Datasets.masonryWall(20_000, 3)));

  static Stream<Setting<?>> numbers() {
    return Table.all().stream()
        .filter(setting -> setting.group() == Setting.Group.EFFECTS)
        .filter(setting -> RANGE.matcher(setting.type().allowed()).find());
  }

  private static List<String> ends(Setting<?> setting) {
    Matcher range = RANGE.matcher(setting.type().allowed());
    assertTrue(range.find());
    return List.of(range.group(1), range.group(2));
  }

  /** The words that set it, and turn its effect on. */
  private static String words(Setting<?> setting, String value) {
    int dot = setting.name().indexOf('.');
    String on = dot < 0 ? "" : setting.name().substring(0, dot) + "=on ";
    return on + setting.name() + "=" + value;
  }

  @Test
  void bothEndsGiveAPicture() {
    try (Renderer renderer = new Renderer()) {
      for (Setting<?> setting : numbers().toList()) {
        for (String end : ends(setting)) {
          Settings settings =
              Pictures.settings(
                  "size=96x64 scale-bar=off compass=off background=transparent "
                      + words(setting, end));
          Image image = renderer.render(() -> List.of(scan), settings, Progress.NONE).image();
          int drawn = Pictures.find(image, argb -> argb != 0).count();
          int lit = Pictures.find(image, argb -> (argb & 0xf0f0f0) != 0).count();
          String name = setting.name() + "=" + end;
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
      for (Setting<?> setting : numbers().toList()) {
        for (String end : ends(setting)) {
          Effects all = Effects.of(Pictures.settings(words(setting, end)), null);
          Effects linear =
              new Effects(all.denoise(), all.shading(), all.toneMap(), all.bloom(), List.of(), 1);
          GBuffer scene = EffectsTest.scene(gpu, new Lens(64, 64, 32, 32, 1, false, 1));
          for (float value : linear.apply(gpu, scene, 0).download()) {
            assertTrue(value >= 0 && Float.isFinite(value), () -> words(setting, end));
          }
          gpu.endFrame();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void valueOutsideTheRangeIsRefusedByName(Setting<?> setting) {
    List<String> ends = ends(setting);
    for (int end = 0; end < 2; end++) {
      String outside = String.valueOf(Double.parseDouble(ends.get(end)) + 2 * end - 1);
      UsageException refusal =
          assertThrows(UsageException.class, () -> Settings.defaults().with(setting, outside));
      String message = String.valueOf(refusal.getMessage());
      assertTrue(message.startsWith(setting.flag()), message);
      assertTrue(message.contains("from " + ends.get(0) + " to " + ends.get(1)), message);
    }
  }

  @Test
  void linesCannotBeTransparent() {
    assertThrows(UsageException.class, () -> Pictures.settings("edges.color=transparent"));
  }
}
