package org.relievo.datasets.internal.airborne;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The one landscape, built on first use and then shared by every scan and thread. */
record Landscape(List<Strip> strips, Facades facades, Daylight daylight) {
  private static final class Holder {
    static final Landscape INSTANCE = build();
  }

  static Landscape get() {
    return Holder.INSTANCE;
  }

  private static Landscape build() {
    List<Solid> buildings = Village.build();
    List<Shape> plants = Planting.around(buildings);
    List<Shape> shapes = new ArrayList<>(buildings);
    shapes.addAll(plants);
    CompletableFuture<Daylight> daylight =
        CompletableFuture.supplyAsync(() -> new Daylight(shapes));
    List<Strip> strips = new ArrayList<>();
    for (int number = 0; number < FlightLine.COUNT; number++) {
      strips.add(new Strip(new FlightLine(number, shapes)));
    }
    return new Landscape(List.copyOf(strips), new Facades(buildings, plants), daylight.join());
  }
}
