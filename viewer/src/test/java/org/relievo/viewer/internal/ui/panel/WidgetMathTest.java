package org.relievo.viewer.internal.ui.panel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.OptionKind;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.ui.panel.LightDirectionPicker.LightAngles;
import org.relievo.viewer.internal.ui.panel.SliderRange.RangeHandle;

/** Tests the arithmetic behind the widgets. */
class WidgetMathTest {
  @Test
  void everySliderGivesOnlyAllowedValuesAndHasRoomAroundItsDefault() {
    for (Option<?> option : Options.all()) {
      OptionKind kind = option.type().kind();
      if ((kind instanceof OptionKind.OrKeyword optional ? optional.inner() : kind)
          instanceof OptionKind.NumberRange range) {
        double usual = SettingControls.parseNumberOrNaN(option.defaultText());
        SliderScale scale =
            SliderScale.of(range, usual, option.type().placeholder().equals("DEGREES"));
        for (int step = -1; step <= 101; step++) {
          assertNotNull(option.type().parse(scale.textAt(step / 100.0)), option.name());
        }
        if (!Double.isNaN(usual)) {
          assertEquals(
              usual, Double.parseDouble(scale.textAt(scale.positionOf(usual))), option.name());
          assertTrue(range.isInteger() || scale.positionOf(usual) > 0.15, option.name());
        }
      }
    }
  }

  @Test
  void aDragKeepsTheOtherEndExactAndTheEndsApart() {
    SliderRange axis = new SliderRange(5_742_000, 5_742_100);
    SliderRange range = new SliderRange(5_742_010.123456789, 5_742_050);
    assertEquals(
        new SliderRange(range.low(), 5_742_062.3), range.dragged(RangeHandle.HIGH, 12.3456, axis));
    assertEquals(
        new SliderRange(5_742_049.6, 5_742_050), range.dragged(RangeHandle.LOW, 1e9, axis));
    assertEquals(
        new SliderRange(5_742_060.1, 5_742_100), range.dragged(RangeHandle.BOTH, 1e9, axis));
  }

  @Test
  void noiseShowsOnlyWhenItIsAskedFor() {
    Set<Integer> present = Set.of(2, 6, 7);
    ClassVisibility usual = new ClassVisibility(Settings.defaults(), present);
    assertFalse(usual.shows(7));
    assertEquals(
        List.of("2", "2,6,7", "2,6,7"), List.of(usual.toggled(6), usual.toggled(7), usual.all()));
    ClassVisibility ground =
        new ClassVisibility(Settings.defaults().with(Options.CLASS, "2"), present);
    assertEquals(List.of("all", "none"), List.of(ground.toggled(6), ground.toggled(2)));
    ClassVisibility noisy =
        new ClassVisibility(Settings.defaults().with(Options.NOISE, "on"), present);
    assertTrue(noisy.shows(7));
    assertEquals(List.of("2,6", "all"), List.of(noisy.toggled(7), noisy.all()));
  }

  @Test
  void theDiscIsTheSkyFromAbove() {
    assertEquals(new LightAngles(0, 90), LightAngles.at(0, 0));
    assertEquals(new LightAngles(90, 45), LightAngles.at(0.5, 0));
    assertEquals(new LightAngles(315, 0), LightAngles.at(-3, 3));
  }
}
