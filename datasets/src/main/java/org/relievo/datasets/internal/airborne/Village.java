package org.relievo.datasets.internal.airborne;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.synthesis.SplitMix64;

/** The built objects: houses, a church, a farm, a bridge, and a few cars and bales. */
public final class Village {
  public static final double CHURCH_X = -47;
  public static final double CHURCH_Y = 6;
  public static final double SPIRE_HEIGHT = 39;

  private static final int[] ROOFS = {
    0x80BC7258, 0x80B06650, 0x80C48462, 0x78A06450, 0x80C07C5C, 0x50707682, 0x60907060
  };
  private static final int[] WALLS = {0xC8F4EEE0, 0xB0E6D4AC, 0xC0F0E4C8, 0x90C48A6A, 0xA8DCCCAC};
  private static final int[] CAR_PAINTS = {0x70C83830, 0xB0F0F0F0, 0x503868A8, 0x80B8BCC4};
  private static final int LIMESTONE = 0xB0E0D4B8;
  private static final int SLATE = 0x50788090;
  private static final BuildingMaterial CHIMNEY = windowless(0x50705850, 0x90B87858);
  private static final BuildingMaterial STONEWORK = unclassified(LIMESTONE, LIMESTONE);

  private final List<ConvexSolid> solids = new ArrayList<>();
  private final SplitMix64 random = new SplitMix64(11, 0);

  private Village() {}

  static List<ConvexSolid> build() {
    Village village = new Village();
    village.church(BuildingPlot.onGround(CHURCH_X, CHURCH_Y, 0.12));
    village.street(-200, -84, 1);
    village.street(6, 84, 1);
    village.street(-206, -96, -1);
    village.street(-61, 22, -1);
    village.laneHouses();
    village.farm(BuildingPlot.onGround(55, 38, 0.2));
    village.bridge();
    village.traffic();
    village.bales();
    return village.solids;
  }

  private void street(double fromX, double toX, int side) {
    for (double x = fromX; x < toX; x += random.between(17, 21)) {
      house(roadAt(x).shifted(0, side * random.between(12, 16)).atGroundLevel(), side);
    }
  }

  private void laneHouses() {
    for (double y = -142; y < 25; y += random.between(18, 21)) {
      BuildingPlot kerb = laneAt(y);
      if (y < -76) {
        house(kerb.shifted(0, -random.between(11, 15)).atGroundLevel(), -1);
      }
      if (y < -80 || y > -8) {
        house(kerb.shifted(3, random.between(11, 15)).atGroundLevel(), 1);
      }
    }
  }

  private static BuildingPlot roadAt(double x) {
    return BuildingPlot.onGround(x, LandscapeMap.ROAD.at(x), LandscapeMap.ROAD.heading(x));
  }

  private static BuildingPlot laneAt(double y) {
    return BuildingPlot.onGround(
        LandscapeMap.LANE.at(y), y, Math.PI / 2 - LandscapeMap.LANE.heading(y));
  }

  /** Builds a house whose back is to the left of its axis if {@code back} is 1, else the right. */
  private void house(BuildingPlot plot, int back) {
    if (new MapLocation().moveTo(plot.x(), plot.y()).toPavement() < 8) {
      return;
    }
    double length = random.between(11, 15.5);
    double width = random.between(7, 8.8);
    double eaves = random.chance(0.7) ? 5.6 : 3.1;
    double pitch = random.between(0.8, 1.1);
    boolean hipped = random.chance(0.38);
    BuildingMaterial material =
        new BuildingMaterial(
            random.pick(ROOFS), random.pick(WALLS), 2.9, 2.7, AsprsClasses.BUILDING);
    solids.add(plot.roofed(length, width, eaves, pitch, hipped, material));
    double stack = eaves + pitch * width / 2 + 1.2;
    double stackOffset = hipped ? (length - width) / 2 : length / 2 - 0.7;
    solids.add(plot.shifted(stackOffset, 0).box(0.9, 1.3, stack, CHIMNEY));
    if (random.chance(0.5)) {
      solids.add(plot.shifted(-stackOffset, 0).box(0.9, 1.3, stack, CHIMNEY));
    }
    if (random.chance(0.65)) {
      BuildingPlot wing = plot.shifted(random.between(-2.5, 2.5), back * 5).turned();
      solids.add(wing.roofed(10, 0.72 * width, eaves, pitch, false, material));
    }
    if (random.chance(0.45)) {
      BuildingPlot porch = plot.shifted(0, -back * width / 2).turned();
      solids.add(porch.roofed(3.6, 3, 2.4, pitch, false, material));
    }
    if (random.chance(0.55)) {
      BuildingPlot shed =
          plot.shifted(random.between(-5, 5), back * random.between(17, 23)).atGroundLevel();
      BuildingMaterial timber = windowless(random.pick(ROOFS), 0x70987C5C);
      solids.add(shed.roofed(5.5, 3.8, 2.2, 0.6, false, timber));
    }
  }

  private void church(BuildingPlot tower) {
    BuildingMaterial nave = new BuildingMaterial(SLATE, LIMESTONE, 4, 7, AsprsClasses.BUILDING);
    BuildingMaterial belfry =
        new BuildingMaterial(LIMESTONE, LIMESTONE, 8, 6.5, AsprsClasses.BUILDING);
    BuildingMaterial spire = windowless(0xA0C8C0AC, 0xA0C8C0AC);
    solids.add(tower.box(7.6, 7.6, 20, belfry));
    solids.add(tower.spire(3.1, 20, SPIRE_HEIGHT, spire));
    for (int corner = 0; corner < 4; corner++) {
      BuildingPlot pinnacle = tower.shifted(corner < 2 ? 3.4 : -3.4, corner % 2 == 0 ? 3.4 : -3.4);
      solids.add(pinnacle.spire(0.75, 21, 24.5, spire));
    }
    solids.add(tower.shifted(16, 0).roofed(26, 11, 8.5, 1.1, false, nave));
    solids.add(tower.shifted(33, 0).roofed(12, 8, 7, 1.1, false, nave));
    solids.add(tower.shifted(23, 0).turned().roofed(23, 8, 8, 1.1, false, nave));
    solids.add(tower.shifted(10, -6.5).turned().roofed(6, 4.5, 3.5, 1, false, nave));
    for (int i = 0; i < 48; i++) {
      int row = i / 16;
      if (random.chance(0.7)) {
        BuildingPlot grave = tower.shifted(-6 + 2.8 * (i % 16), -15 - 2.6 * row).atGroundLevel();
        solids.add(grave.box(0.35, 0.8, random.between(0.7, 1.2), STONEWORK));
      }
    }
  }

  private void farm(BuildingPlot yard) {
    BuildingMaterial barn = windowless(0x80B06448, 0x70907458);
    BuildingMaterial shed = windowless(0x90A8B0B4, 0x80889488);
    BuildingMaterial silo = windowless(0xC0D4D8DC, 0xC0D4D8DC);
    solids.add(yard.shifted(4, 8).atGroundLevel().roofed(28, 13, 5, 0.35, false, shed));
    solids.add(yard.shifted(-23, -2).atGroundLevel().turned().roofed(21, 9, 4.5, 1, true, barn));
    solids.add(yard.shifted(24, 11).atGroundLevel().spire(2.7, 10, 11.6, silo));
    solids.add(yard.shifted(24, 4.5).atGroundLevel().spire(2.7, 10, 11.6, silo));
  }

  private void bridge() {
    // Going from one curve to the other converges on their crossing.
    double y = 0;
    for (int i = 0; i < 4; i++) {
      y = LandscapeMap.STREAM.at(LandscapeMap.LANE.at(y));
    }
    BuildingPlot deck = laneAt(y);
    for (int side = -1; side <= 1; side += 2) {
      double offset = side * (LandscapeMap.LANE_HALF_WIDTH + MapLocation.BRIDGE_MARGIN);
      solids.add(deck.shifted(0, offset).box(16, 0.7, 1, STONEWORK));
    }
  }

  private void traffic() {
    int cars = 0;
    for (double x : new double[] {-255, -168, -121, -104, -31, 22, 48, 171, 243}) {
      BuildingPlot car = roadAt(x).shifted(0, random.chance(0.5) ? 1.7 : -1.7);
      int paint = CAR_PAINTS[cars++ % CAR_PAINTS.length];
      solids.add(car.box(4.4, 1.8, 0.9, unclassified(paint, paint)));
      solids.add(car.box(2.3, 1.6, 1.45, unclassified(paint, 0x20384450)));
    }
  }

  private void bales() {
    BuildingMaterial straw = unclassified(0xC0E8CC80, 0xC0D8B868);
    MapLocation location = new MapLocation();
    for (double y = -50; y < 140; y += 17) {
      for (double x = -292; x < -180; x += 22) {
        location.moveTo(x + random.between(0, 9), y + random.between(0, 12));
        if (location.parcel.cover() == LandCover.STUBBLE && location.toParcelEdge > 7) {
          BuildingPlot plot = BuildingPlot.onGround(location.x, location.y, random.between(0, 3));
          solids.add(plot.box(2.4, 1.3, 1.3, straw));
        }
      }
    }
  }

  private static BuildingMaterial windowless(int top, int side) {
    return new BuildingMaterial(top, side, 0, 0, AsprsClasses.BUILDING);
  }

  private static BuildingMaterial unclassified(int top, int side) {
    return new BuildingMaterial(top, side, 0, 0, AsprsClasses.UNCLASSIFIED);
  }
}
