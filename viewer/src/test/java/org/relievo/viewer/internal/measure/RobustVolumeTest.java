package org.relievo.viewer.internal.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.SceneSettings;

/** Measures solids of known volume among strays and second surfaces, in a square of 24 m. */
class RobustVolumeTest {
  private static final double CONE = Math.PI * 100 * 6.5 / 3;
  private static final Annotation VOLUME = square(AnnotationKind.VOLUME);

  private final Random random = new Random(7);

  private static Annotation square(AnnotationKind kind) {
    return Annotation.of(
        kind,
        IntStream.range(0, 4)
            .mapToObj(i -> new FileCoordinates(i % 3 == 0 ? -12 : 12, i < 2 ? -12 : 12, 0))
            .toList());
  }

  private static double cone(double x, double y) {
    return Math.max(0, 6.5 - 0.65 * Math.hypot(x, y));
  }

  /** Random points with 5 mm of noise, and none where the height is NaN. */
  private List<double[]> scan(double density, DoubleBinaryOperator height) {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < 900 * density; i++) {
      double x = random.nextDouble(-15, 15);
      double y = random.nextDouble(-15, 15);
      points.add(new double[] {x, y, height.applyAsDouble(x, y) + 0.005 * random.nextGaussian()});
    }
    points.removeIf(point -> Double.isNaN(point[2]));
    return points;
  }

  private List<double[]> blob(int count, double x, double y, double z, double radius) {
    return Stream.generate(
            () ->
                new double[] {
                  x + random.nextDouble(-radius, radius),
                  y + random.nextDouble(-radius, radius),
                  z + random.nextDouble(-radius, radius)
                })
        .limit(count)
        .toList();
  }

  private static List<double[]> join(List<double[]> one, List<double[]> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }

  private static PointSource file(String name, List<double[]> points) {
    Crs meters = new Crs(null, "local", Unit.METRE, Unit.METRE, null);
    return new MemorySource(
        name, "test", Clouds.of(points.size(), points::get), null, meters, List.of());
  }

  private static Measurement measure(Annotation annotation, PointSource... files) {
    Scene scene = SceneSettings.of(Pictures.settings("up=z")).sceneOf(Layer.allOf(List.of(files)));
    JobContext job = new JobContext(new Workers(2), MemoryBudget.NONE, Progress.NONE);
    return new Measurer(new PointStream(scene, List.of(), job), Double.POSITIVE_INFINITY)
        .measure(annotation);
  }

  private static Measurement measure(List<double[]> points) {
    return measure(VOLUME, file("scan", points));
  }

  private static void assertVolume(
      double net, double fraction, String warning, Measurement result) {
    String all = result.label() + " " + result.problems();
    assertEquals(net, result.value("net").value(), Math.abs(net) * fraction, all);
    assertEquals(warning.isEmpty(), result.problems().isEmpty(), all);
    assertTrue(result.problems().toString().contains(warning), all);
  }

  private static double strays(Measurement result) {
    return result.value("strays") == null ? 0 : result.value("strays").value();
  }

  @ParameterizedTest
  @CsvSource({
    "10, 1, 300, 0.1", "10, 1, -40, 0.1", "10, 1, 6, 0.1", "10, 5, 30, 0.3", "10, 30, 30, 1",
    "10, 300, 20, 0.5", "10, 40, -8, 0.5", "2, 3, 50, 1", "100, 50, 6, 0.2", "10, 1, 1e12, 0.1"
  })
  void straysAreLeftOutAndCounted(double density, int count, double height, double radius) {
    List<double[]> clean = scan(density, RobustVolumeTest::cone);
    Measurement result = measure(join(clean, blob(count, 3, 3, height, radius)));
    assertVolume(measure(clean).value("net").value(), 1e-12, "", result);
    assertEquals(count, strays(result));
    assertTrue(result.label().contains(count + " stray point"));
  }

  @ParameterizedTest
  @CsvSource({"0.005, ''", "0.08, stray points were left out"})
  void scatteredNoiseIsLeftOut(double share, String warning) {
    DoubleBinaryOperator noisy =
        (x, y) -> cone(x, y) + (random.nextDouble() < share ? random.nextDouble(-10, 40) : 0);
    assertVolume(CONE, 0.005, warning, measure(scan(10, noisy)));
  }

  @ParameterizedTest
  @CsvSource({"1, 200, 12", "1, 1500, 8", "3, 60, 12"})
  void wiresAreLeftOutAndTheirPoleChangesLittle(int wires, int each, double height) {
    List<double[]> points = scan(10, RobustVolumeTest::cone);
    for (int i = 0; i < wires * each; i++) {
      double x = random.nextDouble(-12, 12);
      points.addAll(blob(1, x, 0.3 * x + 2 * (i % wires), height + 0.005 * x * x, 0.02));
    }
    IntStream.range(0, 100).forEach(i -> points.addAll(blob(1, 11, 3.3, i * height / 95, 0.05)));
    Measurement result = measure(points);
    assertEquals(CONE, result.value("net").value(), 0.01 * CONE, result.label());
    assertEquals(wires * each, strays(result), 0.15 * wires * each, result.label());
  }

  @Test
  void aBirdOverAGapDoesNotFillIt() {
    List<double[]> holed = scan(10, (x, y) -> Math.hypot(x, y) < 5 ? Double.NaN : 2);
    Measurement result = measure(join(holed, blob(2, 0, 0, 40, 0.3)));
    assertVolume(2 * 576, 0.002, "has no points", result);
    assertEquals(2, strays(result));
  }

  /** The reference is the mean height of the points, which no filter has touched. */
  @ParameterizedTest
  @CsvSource({
    "10, 10, 10, 4",
    "10, 10, 10, -4",
    "10, 2, 2, 5",
    "10, 0.6, 16, 2",
    "10, 0.6, 16, -3",
    "100, 0.2, 16, 2",
    "100, 0.5, 0.5, 3",
    "2, 6, 12, 8"
  })
  void blocksWallsAndTrenchesAreKept(double density, double width, double length, double height) {
    List<double[]> points =
        scan(
            density,
            (x, y) ->
                Math.abs(0.8 * x + 0.6 * y) < width / 2 && Math.abs(0.6 * x - 0.8 * y) < length / 2
                    ? height
                    : 0);
    Measurement result = measure(points);
    assertVolume(width * length * height, width > 2 ? 0.08 : 0.25, "", result);
    assertTrue(strays(result) <= 1, result.label());
  }

  @Test
  void scannedWallsAreNeitherStraysNorASecondSurface() {
    List<double[]> points = scan(10, (x, y) -> Math.max(Math.abs(x), Math.abs(y)) < 5 ? 4 : 0);
    for (int i = 0; i < 8000; i++) {
      double along = random.nextDouble(-5, 5);
      double side = i % 2 == 0 ? -5 : 5;
      points.addAll(
          blob(1, i % 4 < 2 ? along : side, i % 4 < 2 ? side : along, random.nextDouble(4), 0.005));
    }
    assertVolume(400, 0.07, "", measure(points));
    assertEquals(0, strays(measure(points)));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 10, 6.5, 0",
    "10, 3, 9, 0",
    "10, 3, -9, 0",
    "10, 8, 16, 0",
    "100, 1, 5, 0",
    "10, 10, 6.5, 0.15",
    "200, 10, 6.5, 0.04"
  })
  void peaksPitsAndRubbleAreKept(double density, double radius, double height, double roughness) {
    DoubleBinaryOperator peak =
        (x, y) ->
            height * Math.max(0, 1 - Math.hypot(x, y) / radius) + roughness * random.nextGaussian();
    Measurement result = measure(scan(density, peak));
    assertVolume(Math.PI * radius * radius * height / 3, 0.025, "", result);
    assertTrue(strays(result) <= 1, result.label());
  }

  @ParameterizedTest
  @CsvSource({"10, 10, 1", "10, 10, -1", "3, 100, 1", "100, 3, 1", "10, 10, 0.03"})
  void ofTwoEpochsThePileOrPitIsMeasured(double after, double before, double scale) {
    PointSource pile = file("after", scan(after, (x, y) -> scale * cone(x, y)));
    PointSource flat = file("before", scan(before, (x, y) -> 0));
    assertVolume(scale * CONE, 0.01, "that of after, without before", measure(VOLUME, pile, flat));
    assertEquals(measure(VOLUME, pile, flat), measure(VOLUME, flat, pile));
  }

  @ParameterizedTest
  @CsvSource({"10, 10, 1", "10, 10, -1", "10, 30, 1", "30, 10, 1", "10, 10, 0.25", "60, 60, 1"})
  void twoEpochsInOneFileAreToldApart(double after, double before, double scale) {
    List<double[]> both =
        join(scan(after, (x, y) -> scale * cone(x, y)), scan(before, (x, y) -> 0));
    assertVolume(scale * CONE, 0.015, "two surfaces", measure(both));
  }

  @Test
  void aThinLayerAllOverIsASecondSurface() {
    List<double[]> both =
        join(scan(10, RobustVolumeTest::cone), scan(10, (x, y) -> cone(x, y) + 0.4));
    assertTrue(measure(both).label().contains("two surfaces"), measure(both).label());
  }

  @ParameterizedTest
  @CsvSource({
    "99, 10, 0",
    "7, 10, 0",
    "99, 30, 0",
    "99, 3, 0",
    "5, 15, 3",
    "99, 20, 4",
    "4, 100, 3"
  })
  void aRoofOrACanopyIsLeftOut(double radius, double density, double depth) {
    List<double[]> pile = scan(10, RobustVolumeTest::cone);
    List<double[]> roof =
        scan(
            density,
            (x, y) ->
                Math.hypot(x - 2, y) < radius ? 10 + depth * random.nextDouble() : Double.NaN);
    assertVolume(CONE, 0.005, "two surfaces", measure(join(pile, roof)));
    assertVolume(
        CONE, 0.005, "two surfaces", measure(VOLUME, file("roof", roof), file("pile", pile)));
  }

  @Test
  void bushesOnThePileGetAWarning() {
    List<double[]> points =
        scan(30, (x, y) -> cone(x, y) + (Math.hypot(x - 3, y) < 4 ? 3 * random.nextDouble() : 0));
    assertTrue(measure(points).label().contains("no single surface"), measure(points).label());
  }

  @Test
  void tilesAndStationsOfOneSurfaceGetNoWarning() {
    List<double[]> west = scan(10, (x, y) -> x < 1 ? cone(x, y) : Double.NaN);
    List<double[]> east = scan(40, (x, y) -> x > -1 ? cone(x, y) : Double.NaN);
    List<double[]> again = scan(5, (x, y) -> cone(x, y) + 0.01);
    Measurement result = measure(VOLUME, file("w", west), file("e", east), file("all", again));
    assertVolume(CONE, 0.008, "", result);
    List<double[]> shuffled = new ArrayList<>(join(join(west, east), again));
    Collections.shuffle(shuffled, random);
    assertEquals(result, measure(shuffled));
  }

  @Test
  void aPlaneWarnsOfStraysAndOfTwoSurfaces() {
    Annotation plane = Annotation.of(AnnotationKind.PLANE, List.of());
    List<double[]> floor = scan(10, (x, y) -> 0.02 * Math.exp(-x * x - y * y));
    assertEquals(List.of(), measure(plane, file("floor", floor)).warnings());
    PointSource bird = file("bird", join(floor, blob(1, 3, 3, 30, 0.1)));
    assertTrue(measure(plane, bird).label().contains("stray points"));
    assertEquals(List.of(), measure(plane.with(Annotation.ROBUST, true), bird).warnings());
    PointSource screed = file("screed", scan(10, (x, y) -> 0.08));
    assertTrue(measure(plane, file("floor", floor), screed).label().contains("two surfaces"));
  }
}
