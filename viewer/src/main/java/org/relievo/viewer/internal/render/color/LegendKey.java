package org.relievo.viewer.internal.render.color;

import java.util.List;
import org.relievo.viewer.internal.render.color.CategoryPalette.Category;

/** What the colours stand for, as a legend shows it. */
public sealed interface LegendKey {
  String title();

  /** Values from {@code low} to {@code high}, in the file's units, spread along a map. */
  record RampKey(String title, ColorMap map, double low, double high) implements LegendKey {}

  /** Distances from a plane, whose ramp is in the unit of its title, with lines about the fit. */
  record DeviationKey(RampKey ramp, List<String> notes) implements LegendKey {
    @Override
    public String title() {
      return ramp.title();
    }
  }

  /** The codes that occur. */
  record CategoryKey(String title, List<Category> categories) implements LegendKey {}
}
