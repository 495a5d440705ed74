package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.export.TestExports;

/** Tests what must change when points are written in a newer form of LAS than they came in. */
class LasUpgradeTest {
  @TempDir Path folder;

  private List<String> warnings = List.of();

  private Path withClasses(int minor, int format, int... classes) {
    int length = LasPointFormats.length(format);
    LasBuilder builder = new LasBuilder(minor, format, length);
    for (int code : classes) {
      builder.record(LasBuilder.buffer(length).put(format < 6 ? 15 : 16, (byte) code).array());
    }
    return ReadResult.write(folder.resolve(minor + "-" + format + ".las"), builder.build());
  }

  private ReadResult convert(Path... inputs) {
    PointSource[] sources = Stream.of(inputs).map(Sources::open).toArray(PointSource[]::new);
    warnings = TestExports.write(folder.resolve("out.las"), LasExporter::new, sources);
    Stream.of(sources).forEach(PointSource::close);
    return ReadResult.of(folder.resolve("out.las"));
  }

  @Test
  void oldClassesBecomeFlagsOnlyInTheNewFormats() {
    Path old = withClasses(2, 1, 8, 12, 5);
    convert(old).assertValues("classification", 8, 12, 5);
    convert(old, withClasses(4, 6, 12))
        .assertValues("classification", 2, 1, 5, 12)
        .assertValues("key_point", 1, 0, 0, 0)
        .assertValues("overlap", 0, 1, 0, 0);
    assertTrue(warnings.toString().contains("old class 12"), warnings.toString());
  }

  @Test
  void theClassByteOfVersionOneSurvives() {
    convert(withClasses(0, 1, 130, 2))
        .assertValues("classification", 130, 2)
        .assertValues("withheld", 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"1400000000.25,400000000.25,1", "400000000.25,400000000.25,1", "5000.5,5000.5,0"})
  void gpsTimeIsWrittenAsItIsFlagged(String given, double stored, int flag) throws IOException {
    convert(ReadResult.write(folder.resolve("a.csv"), "x,y,z,gps_time\n1,2,3," + given + "\n"))
        .assertValues("gps_time", stored);
    assertEquals(flag, Files.readAllBytes(folder.resolve("out.las"))[6] & 1);
    assertEquals(Double.parseDouble(given) != stored, warnings.toString().contains("less 1e9"));
  }

  @Test
  void copiedRecordsLoseTheirPlaceholders() {
    byte[] bytes =
        new LasBuilder(2, 0, 20).points(new int[][] {{1, 2, -999_900}, {3, 4, 500}}).build();
    convert(ReadResult.write(folder.resolve("a.las"), bytes))
        .assertWarnings()
        .assertPositions(1000.03, 2000.04, 5);
  }
}
