package org.relievo.datasets.internal.airborne;

import java.util.ArrayList;
import java.util.List;

/** The one landscape, built on first use and then shared by every scan and thread. */
record Landscape(List<Strip> strips, Daylight daylight) {
  static final Landscape INSTANCE = build();

  private static Landscape build() {
    List<Solid> buildings = Village.build();
    List<Shape> shapes = new ArrayList<>(buildings);
    shapes.addAll(Planting.around(buildings));
    List<Strip> strips = new ArrayList<>();
    for (int number = 0; number < FlightLine.COUNT; number++) {
      strips.add(new Strip(new FlightLine(number, shapes)));
    }
    return new Landscape(List.copyOf(strips), new Daylight(shapes));
  }
}
