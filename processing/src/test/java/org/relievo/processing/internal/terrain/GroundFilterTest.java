package org.relievo.processing.internal.terrain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;

class GroundFilterTest {
  private static final double EAST = 512_000;
  private static final double NORTH = 5_412_000;
  private static final Attribute IS_GROUND = new Attribute("is_ground", Attribute.Type.UINT8);

  /** The height of a return above the terrain at a position, which is zero for a ground return. */
  private interface LandCover {
    double heightAt(double x, double y, Random random);
  }

  /**
   * A scan of a rectangle with two points a square metre, in a unit of the given size in metres.
   */
  private static PointBatch scan(
      double width, double depth, double unit, DoubleBinaryOperator terrain, LandCover cover) {
    Random random = new Random(1);
    PointBatch points = new PointBatch(List.of(IS_GROUND), (int) (2 * width * depth));
    points.setSize(points.capacity());
    for (int i = 0; i < points.size(); i++) {
      double x = width * random.nextDouble();
      double y = depth * random.nextDouble();
      double height = cover.heightAt(x, y, random);
      points.x()[i] = (EAST + x) / unit;
      points.y()[i] = (NORTH + y) / unit;
      points.z()[i] = (terrain.applyAsDouble(x, y) + height + 0.01 * random.nextGaussian()) / unit;
      points.column(IS_GROUND.name()).set(i, height == 0 ? 1 : 0);
    }
    return points;
  }

  private static int countGround(PointBatch points) {
    return Arrays.stream(points.column(IS_GROUND.name()).ints(), 0, points.size()).sum();
  }

  /**
   * Asserts that no object is taken for ground, and that the given fraction of the ground is found.
   */
  private static void assertFindsGround(PointBatch points, double unit, double fraction) {
    PointBatch found = GroundFilter.groundPoints(points, 0.7 / unit, 1 / unit, new Workers(2));
    assertEquals(0, found.size() - countGround(found), "object points taken for ground");
    assertEquals(1, (double) found.size() / countGround(points), 1 - fraction);
  }

  @ParameterizedTest
  @CsvSource({"50, 8, 0, 1", "50, 8, 30, 1", "50, 4, 45, 0.3048", "60, 8, 0, 1", "6, 2.5, 10, 1"})
  void rejectsAFlatRoof(double side, double height, double degrees, double unit) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    LandCover roof =
        (x, y, random) -> {
          double along = Math.abs((x - 61) * cos + (y - 58) * sin);
          double across = Math.abs((y - 58) * cos - (x - 61) * sin);
          return Math.max(along, across) < side / 2 ? height : 0;
        };
    assertFindsGround(scan(120, 120, unit, (x, y) -> 100 + 0.02 * x, roof), unit, 0.999);
  }

  @ParameterizedTest
  @CsvSource({
    "70, 70, 5, 0, 0",
    "120, 120, 8, 30, 0.1",
    "240, 240, 12, 0, 0.05",
    "100, 320, 6, 20, 0"
  })
  void rejectsARoofWiderThanTheWindow(
      double width, double length, double eaves, double degrees, double pitch) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    LandCover hall =
        (x, y, random) -> {
          double across = Math.abs((x - 151) * cos + (y - 188) * sin);
          double along = Math.abs((y - 188) * cos - (x - 151) * sin);
          double plant = Math.max(across, along) < 12 ? 4 : 0;
          return across < width / 2 && along < length / 2
              ? eaves + plant + pitch * (width / 2 - across)
              : 0;
        };
    assertFindsGround(scan(300, 380, 1, (x, y) -> 100 + 0.02 * x, hall), 1, 0.999);
  }

  @Test
  void theGroundBetweenMuchLowNoiseIsNoRoof() {
    LandCover noise =
        (x, y, random) -> random.nextInt(400) == 0 ? -4 - 16 * random.nextDouble() : 0;
    PointBatch points = scan(300, 300, 1, (x, y) -> 100, noise);
    BoundingBox bounds = PointBatches.bounds(points, 0, points.size());
    BestPointGrid lowest = new BestPointGrid(AlignedGrid.covering(bounds, 4), (x, y, z) -> z);
    lowest.add(points);
    WideRoofs roofs = new WideRoofs(lowest, 3.5, 66);
    assertEquals(0, roofs.groundBeneath().size());
  }

  @Test
  void keepsAPlateauWithSteepBanks() {
    DoubleBinaryOperator plateau =
        (x, y) ->
            Math.max(0, Math.min(8, 0.7 * (60 - Math.max(Math.abs(x - 90), Math.abs(y - 90)))));
    assertFindsGround(scan(180, 180, 1, plateau, (x, y, random) -> 0), 1, 0.97);
  }

  @Test
  void tilesAgreeAcrossAWideRoof() {
    LandCover halls = (x, y, random) -> x % 290 > 40 && y > 10 && y < 110 ? 7 : 0;
    PointBatch points = scan(600, 120, 1, (x, y) -> 0.01 * x, halls);
    PointBatch whole = groundWithin(PointBatches.bounds(points, 0, points.size()), points);
    assertEquals(countGround(whole), whole.size());
    for (double west = EAST; west < EAST + 600; west += 130) {
      BoundingBox tile = new BoundingBox(west, NORTH, -99, west + 130, NORTH + 120, 99);
      PointBatch expected =
          PointBatches.filter(whole, i -> tile.contains(whole.x()[i], whole.y()[i], 0));
      assertArrayEquals(expected.x(), groundWithin(tile, points).x());
    }
  }

  @Test
  void rejectsALongRoofAtTheEdgeOfTheScan() {
    assertFindsGround(scan(120, 120, 1, (x, y) -> 100, (x, y, random) -> x < 15 ? 8 : 0), 1, 0.999);
  }

  @Test
  void followsSteepHillsUnderTrees() {
    DoubleBinaryOperator hills = (x, y) -> 100 + 12 * Math.sin(x / 20) * Math.cos(y / 25);
    LandCover trees = (x, y, random) -> random.nextInt(3) == 0 ? 2 + 15 * random.nextDouble() : 0;
    assertFindsGround(scan(200, 160, 1, hills, trees), 1, 0.99);
  }

  @Test
  void keepsARidgeABankAndADitch() {
    LandCover bare = (x, y, random) -> 0;
    assertFindsGround(
        scan(80, 80, 1, (x, y) -> Math.min(0, Math.abs(x - 40) - 1.5), bare), 1, 0.97);
    assertFindsGround(
        scan(160, 160, 1, (x, y) -> -0.7 * Math.abs(0.8 * x + 0.6 * y - 110), bare), 1, 0.98);
    assertFindsGround(
        scan(80, 80, 1, (x, y) -> Math.exp(-Math.pow((x - 40) / 4, 2)), bare), 1, 0.99);
  }

  @Test
  void findsSparseGroundUnderDenseCanopy() {
    LandCover canopy = (x, y, random) -> random.nextInt(20) == 0 ? 0 : 15 + 5 * random.nextDouble();
    assertFindsGround(scan(120, 120, 1, (x, y) -> 0.05 * y, canopy), 1, 0.98);
  }

  @Test
  void rejectsLowNoiseAndKeepsTheGroundAroundIt() {
    LandCover noise =
        (x, y, random) ->
            random.nextInt(2000) == 0 && Math.min(x, y) > 10 && Math.max(x, y) < 110
                ? -3 - 17 * random.nextDouble()
                : 0;
    assertFindsGround(scan(120, 120, 1, (x, y) -> 100, noise), 1, 0.999);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 3", "1.5, 6"})
  void rejectsAClusterOfLowNoise(double width, double depth) {
    LandCover noise =
        (x, y, random) ->
            Math.abs(x % 30 - 15.2) < width / 2
                    && Math.abs(y % 30 - 15.7) < width / 2
                    && random.nextBoolean()
                ? -depth
                : 0;
    assertFindsGround(scan(120, 120, 1, (x, y) -> 100, noise), 1, 0.995);
  }

  @ParameterizedTest
  @CsvSource({"2.5, 0", "4, 0.1", "10, 0.3"})
  void rejectsLowNoiseInTheCornersAndAtTheEdgesOfTheScan(double depth, double slope) {
    PointBatch points = scan(64, 64, 1, (x, y) -> slope * x, (x, y, random) -> 0);
    for (int i = 0; i < 9; i++) {
      double x = 0.4 + 31.5 * (i % 3);
      points.x()[i] = EAST + x;
      points.y()[i] = NORTH + 0.4 + 31.5 * Math.floorDiv(i, 3);
      points.z()[i] = slope * x - depth;
      points.column(IS_GROUND.name()).set(i, 0);
    }
    assertFindsGround(points, 1, 0.995);
  }

  @Test
  void farOutliersDoNotDisturbTheRest() {
    PointBatch points = scan(40, 40, 1, (x, y) -> 100, (x, y, random) -> 0);
    points.x()[0] = 0;
    points.y()[1] = -1e100;
    assertFindsGround(points, 1, 0.999);
  }

  @Test
  void tilesWithTheirMarginsAndBlocksAgreeWithTheWhole() {
    LandCover town =
        (x, y, random) ->
            x % 83 < 55 && y < 45 ? 6 : random.nextInt(4) == 0 ? random.nextDouble() : 0;
    PointBatch points = scan(1200, 70, 1, (x, y) -> 9 * Math.abs(Math.sin(x / 23 + y / 40)), town);
    BoundingBox bounds = PointBatches.bounds(points, 0, points.size());
    PointBatch whole = groundWithin(bounds, points);
    assertEquals(0.5, (double) whole.size() / points.size(), 0.3);
    assertArrayEquals(whole.x(), GroundFilter.groundPoints(points, 0.7, 1, new Workers(2)).x());
    for (double west = EAST; west < EAST + 1200; west += 130) {
      BoundingBox tile = new BoundingBox(west, NORTH, -99, west + 130, NORTH + 70, 99);
      PointBatch expected =
          PointBatches.filter(whole, i -> tile.contains(whole.x()[i], whole.y()[i], 0));
      assertArrayEquals(expected.x(), groundWithin(tile, points).x());
    }
  }

  private static PointBatch groundWithin(BoundingBox tile, PointBatch points) {
    GroundFilter filter = new GroundFilter(tile.expanded(GroundFilter.margin(0.7, 1)), 0.7, 1);
    filter.add(points);
    filter.findGround();
    double[] x = points.x();
    double[] y = points.y();
    double[] z = points.z();
    return PointBatches.filter(
        points, i -> tile.contains(x[i], y[i], z[i]) && filter.isGround(x[i], y[i], z[i]));
  }
}
