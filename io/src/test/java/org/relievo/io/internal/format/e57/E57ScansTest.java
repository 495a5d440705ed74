package org.relievo.io.internal.format.e57;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.io.internal.format.e57.E57Builder.doubles;
import static org.relievo.io.internal.format.e57.E57Builder.floats;
import static org.relievo.io.internal.format.e57.E57Builder.group;
import static org.relievo.io.internal.format.e57.E57Builder.integers;
import static org.relievo.io.internal.format.e57.E57Builder.pose;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Corpus;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.Unit;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.format.e57.E57Builder.StoredField;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;

/** What an E57 file's fields, limits, poses and metadata mean. */
class E57ScansTest {
  private static final double[] TWO = {1, 2};
  private static final double NONE = Double.NaN;

  @TempDir Path folder;

  private ReadResult read(E57Builder file) {
    return ReadResult.of(folder.resolve("a.e57"), file.bytes()).assertWarnings();
  }

  private PointSource open(E57Builder file) {
    return Sources.open(ReadResult.write(folder.resolve("a.e57"), file.bytes()));
  }

  private static StoredField[] grays(Function<String, StoredField> channel) {
    return Stream.of("colorRed", "colorGreen", "colorBlue")
        .map(channel)
        .toArray(StoredField[]::new);
  }

  private static String colorLimits(double white) {
    List<Object> members = new ArrayList<>();
    for (String name : List.of("colorRed", "colorGreen", "colorBlue")) {
      members.addAll(List.of(name + "Minimum", 0, name + "Maximum", white));
    }
    return group("colorLimits", members.toArray());
  }

  private static String intensityLimits(double min, double max) {
    return group("intensityLimits", "intensityMinimum", min, "intensityMaximum", max);
  }

  @Test
  void invalidPointsAreLeftOutAndInvalidValuesAreMissing() {
    read(new E57Builder()
            .line(
                "",
                new double[] {1, 2, 3, 4},
                integers("cartesianInvalidState", 0, 2, 0, 1, 2, 0),
                integers("intensity", 0, 99, 5, 6, 7, 8),
                integers("isIntensityInvalid", 0, 1, 1, 0, 0, 0),
                integers("colorRed", 0, 255, 1, 2, 3, 4),
                integers("isColorInvalid", 0, 1, 0, 0, 0, 1),
                doubles("timeStamp", 0.5, 1, 2, 3),
                integers("isTimeStampInvalid", 0, 1, 0, 0, 0, 1),
                integers("returnIndex", 0, 3, 0, 1, 2, 3),
                integers("rowIndex", 0, 9, 6, 7, 8, 9),
                floats("las:classification", 2, 2, 2, 6)))
        .assertPositions(1, 0, 0, 4, 0, 0)
        .assertValues("intensity", NONE, 8)
        .assertValues("red", 1, 128)
        .assertValues("time_stamp", 0.5, NONE)
        .assertValues("return_number", 1, 4)
        .assertValues("row", 6, 9)
        .assertValues("classification", 2, 6);
  }

  @Test
  void colorsFollowTheirLimits() {
    StoredField[] narrow = grays(name -> integers(name, 0, 65_535, 0, 255));
    read(new E57Builder().line(colorLimits(255), TWO, narrow)).assertValues("red", 0, 255);
    read(new E57Builder()
            .line(colorLimits(255), TWO, narrow)
            .line(colorLimits(1), TWO, grays(name -> floats(name, 0.2, 1.5)))
            .line("", TWO, grays(name -> integers(name, 0, 4095, 819, 4095)))
            .line(colorLimits(65_535), TWO, grays(name -> integers(name, -9, 99_999, -9, 99_999)))
            .line("", TWO))
        .assertValues(
            "green", 0, 65_535, 13_107, 65_535, 13_107, 65_535, 0, 65_535, 32_768, 32_768);
  }

  @Test
  void onlyIntensitiesOfAnotherScaleAreMapped() {
    read(new E57Builder()
            .line(intensityLimits(0, 2000), TWO, integers("intensity", 0, 4095, 10, 20))
            .line(intensityLimits(5, 1900), TWO, integers("intensity", 0, 4095, 30, 40))
            .line(intensityLimits(0, 1), TWO, floats("intensity", 0.25, 1))
            .line("", TWO))
        .assertValues("intensity", 10, 20, 30, 40, 500, 2000, NONE, NONE)
        .assertValues("scan", 1, 1, 2, 2, 3, 3, 4, 4);
  }

  @Test
  void oneComponentOfANormalIsRotatedByThePose() {
    E57Builder file =
        new E57Builder()
            .line(
                pose(90, 5, 6, 7),
                TWO,
                floats("nor:normalX", 1, 0),
                floats("nor:normalY", 0, 1),
                floats("nor:normalZ", 0, 0));
    try (PointSource source = open(file)) {
      PointBatch points = Corpus.readAll(source, List.of("nx"));
      assertEquals(8, points.y()[1], 1e-12);
      assertEquals(0, points.column("nx").get(0), 1e-7);
      assertEquals(-1, points.column("nx").get(1), 1e-7);
    }
  }

  @Test
  void eachScanIsASourceWithItsOwnAttributes() {
    String name = "<name type='String'><![CDATA[Süd <1>]]></name>";
    E57Builder file =
        new E57Builder()
            .line(name, TWO, floats("intensity", 3, 4))
            .line(pose(30, 1, 2, 3), new double[0])
            .line(name + pose(0, 10, 0, 0), TWO);
    try (PointSource source = open(file)) {
      List<Scan> scans = Scans.of(source);
      assertEquals(
          List.of("Süd <1>", "Scan 2", "Süd <1> (3)"), scans.stream().map(Scan::name).toList());
      assertEquals(
          List.of(new ScanStation(0, 0, 0), new ScanStation(1, 2, 3), new ScanStation(10, 0, 0)),
          scans.stream().map(Scan::station).toList());
      PointBatch last = Corpus.readAll(Scans.sourceOf(source, scans.get(2)));
      assertArrayEquals(new double[] {11, 12}, Arrays.copyOf(last.x(), last.size()));
      assertNull(last.find("intensity"));
    }
  }

  @Test
  void poseFarFromItsPointsIsNoStation() {
    double[] far = {500_000, 500_020};
    for (E57Builder file :
        List.of(
            new E57Builder().line(pose(0, 0, 0, 0), far, integers("rowIndex", 0, 1, 0, 1)),
            new E57Builder().line(pose(0, 500_000, 0, 0), new double[] {700, 720}),
            new E57Builder().line("", TWO))) {
      try (PointSource source = open(file)) {
        assertNull(Scans.of(source).get(0).station());
      }
    }
  }

  @Test
  void coordinateMetadataGivesTheCrs() {
    E57Builder file = new E57Builder().line("", TWO);
    file.rootXml = "<coordinateMetadata type='String'>EPSG:25832</coordinateMetadata>";
    try (PointSource source = open(file)) {
      assertEquals(25_832, source.crs().epsg());
    }
    file.rootXml = file.rootXml.replace("EPSG:25832", "site grid");
    try (PointSource source = open(file)) {
      assertEquals(Unit.METRE, source.crs().horizontalUnit());
      assertTrue(source.warnings().get(0).contains("site grid"));
    }
  }
}
