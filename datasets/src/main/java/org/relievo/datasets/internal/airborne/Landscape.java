package org.relievo.datasets.internal.airborne;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The simulated landscape, built on first use and then shared by every scan and thread. */
record Landscape(List<FlightStrip> strips, FacadeSampler facades, Sunlight sunlight) {
  private static final class LandscapeHolder {
    static final Landscape INSTANCE = build();
  }

  static Landscape get() {
    return LandscapeHolder.INSTANCE;
  }

  private static Landscape build() {
    List<ConvexSolid> buildings = Village.build();
    List<ConvexShape> plants = VegetationLayout.around(buildings);
    List<ConvexShape> shapes = new ArrayList<>(buildings);
    shapes.addAll(plants);
    CompletableFuture<Sunlight> sunlight =
        CompletableFuture.supplyAsync(() -> new Sunlight(shapes));
    List<FlightStrip> strips = new ArrayList<>();
    for (int number = 0; number < FlightLine.COUNT; number++) {
      strips.add(new FlightStrip(new FlightLine(number, shapes)));
    }
    return new Landscape(
        List.copyOf(strips), new FacadeSampler(buildings, plants), sunlight.join());
  }
}
