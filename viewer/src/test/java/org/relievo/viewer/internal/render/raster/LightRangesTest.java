package org.relievo.viewer.internal.render.raster;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.datasets.Datasets;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.Look;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

class LightRangesTest {
  private static final Pattern RANGE =
      Pattern.compile("^a (?:whole )?number from (\\S+) to ([^\\s,]+)");
  private static final PointSource SCAN =
      Clouds.source(Clouds.readAll(Datasets.airborne(20_000, 1)));
  private static final PointSource TABLET = Datasets.carvedRelief(5000, 1);

  static List<Option<?>> numbers() {
    return Options.all().stream()
        .filter(
            s ->
                s.group() == Option.OptionGroup.LIGHTING
                    && RANGE.matcher(s.type().allowed()).find())
        .toList();
  }

  /** NaN would come out black. */
  private static void assertLit(PointSource source, String words) {
    Image image = Pictures.render(source, "size=96x64 " + words);
    int drawn = Pictures.find(image, color -> color != image.argb(0, 0)).count();
    assertTrue(drawn > 1000, words);
    assertTrue(Pictures.find(image, color -> color == 0xff000000).count() < drawn / 2, words);
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void endsOfEachRangeGiveAPictureAndBeyondThemIsRefused(Option<?> option) {
    Matcher range = RANGE.matcher(option.type().allowed());
    assertTrue(range.find());
    for (String end : List.of(range.group(1), range.group(2))) {
      String words = "unsharp=on lighting.point=578300,5742200,200 " + option.name() + "=" + end;
      assertLit(SCAN, words);
      assertLit(TABLET, words);
    }
    String beyond = String.valueOf(2 * Double.parseDouble(range.group(2)));
    String message =
        assertThrows(UsageException.class, () -> Settings.defaults().with(option, beyond))
            .getMessage();
    assertTrue(message.contains(range.group()), message);
  }

  @ParameterizedTest
  @EnumSource(Look.class)
  void everyLookWorksOnCloudsAndMeshesWithEitherRasteriser(Look look) {
    assertLit(TABLET, "look=" + look);
    assertLit(SCAN, "look=" + look);
    double apart =
        Pictures.difference(
            Pictures.render(SCAN, "rasterizer=cpu look=" + look),
            Pictures.render(SCAN, "rasterizer=gl look=" + look));
    assertTrue(apart < 0.3, "the rasterisers differ by " + apart);
  }
}
