package org.relievo.viewer.internal.color;

import java.util.List;
import org.relievo.viewer.internal.color.Categories.Category;

/** What the colours stand for, as a legend shows it. */
public sealed interface Key {
  String title();

  /** Values from {@code low} to {@code high}, in the file's units, spread along a map. */
  record Ramp(String title, ColorMap map, double low, double high) implements Key {}

  /** Distances from a plane, whose ramp is in the unit of its title, with lines about the fit. */
  record Deviation(Ramp ramp, List<String> notes) implements Key {
    @Override
    public String title() {
      return ramp.title();
    }
  }

  /** The codes that occur. */
  record Swatches(String title, List<Category> categories) implements Key {}
}
