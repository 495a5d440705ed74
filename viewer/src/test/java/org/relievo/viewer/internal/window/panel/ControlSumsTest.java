package org.relievo.viewer.internal.window.panel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.settings.Kind;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.panel.LightDisc.Direction;
import org.relievo.viewer.internal.window.panel.Span.Grip;

/** The sums behind the widgets. */
class ControlSumsTest {
  @Test
  void everySliderGivesOnlyAllowedValuesAndHasRoomAroundItsDefault() {
    for (Setting<?> setting : Table.all()) {
      Kind kind = setting.type().kind();
      if ((kind instanceof Kind.OrWord optional ? optional.inner() : kind)
          instanceof Kind.Quantity range) {
        double usual = Controls.numberIn(setting.fallback());
        SliderScale scale = SliderScale.of(range, usual, setting.type().label().equals("DEGREES"));
        for (int step = -1; step <= 101; step++) {
          assertNotNull(setting.type().parse(scale.textAt(step / 100.0)), setting.name());
        }
        if (!Double.isNaN(usual)) {
          assertEquals(
              usual, Double.parseDouble(scale.textAt(scale.placeOf(usual))), setting.name());
          assertTrue(range.whole() || scale.placeOf(usual) > 0.15, setting.name());
        }
      }
    }
  }

  @Test
  void aDragKeepsTheOtherEndExactAndTheEndsApart() {
    Span axis = new Span(5_742_000, 5_742_100);
    Span range = new Span(5_742_010.123456789, 5_742_050);
    assertEquals(new Span(range.low(), 5_742_062.3), range.dragged(Grip.HIGH, 12.3456, axis));
    assertEquals(new Span(5_742_049.6, 5_742_050), range.dragged(Grip.LOW, 1e9, axis));
    assertEquals(new Span(5_742_060.1, 5_742_100), range.dragged(Grip.BOTH, 1e9, axis));
  }

  @Test
  void noiseShowsOnlyWhenItIsAskedFor() {
    Set<Integer> present = Set.of(2, 6, 7);
    ClassChoice usual = new ClassChoice(Settings.defaults(), present);
    assertFalse(usual.shows(7));
    assertEquals(
        List.of("2", "2,6,7", "2,6,7"), List.of(usual.toggled(6), usual.toggled(7), usual.all()));
    ClassChoice ground = new ClassChoice(Settings.defaults().with(Table.CLASS, "2"), present);
    assertEquals(List.of("all", "none"), List.of(ground.toggled(6), ground.toggled(2)));
    ClassChoice noisy = new ClassChoice(Settings.defaults().with(Table.NOISE, "on"), present);
    assertTrue(noisy.shows(7));
    assertEquals(List.of("2,6", "all"), List.of(noisy.toggled(7), noisy.all()));
  }

  @Test
  void theDiscIsTheSkyFromAbove() {
    assertEquals(new Direction(0, 90), Direction.at(0, 0));
    assertEquals(new Direction(90, 45), Direction.at(0.5, 0));
    assertEquals(new Direction(315, 0), Direction.at(-3, 3));
  }
}
