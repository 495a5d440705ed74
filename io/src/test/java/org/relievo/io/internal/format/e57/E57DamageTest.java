package org.relievo.io.internal.format.e57;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.io.internal.format.e57.E57Builder.doubles;
import static org.relievo.io.internal.format.e57.E57Builder.floats;
import static org.relievo.io.internal.format.e57.E57Builder.group;
import static org.relievo.io.internal.format.e57.E57Builder.integers;
import static org.relievo.io.internal.format.e57.E57Builder.pose;
import static org.relievo.io.internal.format.e57.E57Builder.scaled;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Corpus;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;

/** Damaged and malformed E57 files give what is sound, or one error. */
class E57DamageTest {
  private static final double[] TWO = {1, 2};

  @TempDir Path folder;

  private Path path() {
    return folder.resolve("a.e57");
  }

  private void assertRefused(byte[] bytes, String words) {
    ReadResult.assertRefused(ReadResult.write(path(), bytes), words);
  }

  @Test
  void damageToAnyPageGivesNoWrongPoint() {
    int count = 3000;
    long[] numbers = LongStream.rangeClosed(1, count).toArray();
    E57Builder file = new E57Builder();
    file.packetShare = stream -> 1500;
    byte[] sound =
        file.line(
                "",
                Arrays.stream(numbers).asDoubleStream().toArray(),
                integers("intensity", 0, 5000, numbers))
            .line("", new double[] {7}, integers("intensity", 0, 5000, 7))
            .bytes();
    Random random = new Random(5);
    int mostlyKept = 0;
    for (int page = 2; page < file.sections().length / 1020; page++) {
      byte[] bytes = sound.clone();
      bytes[page * 1024 + random.nextInt(1024)] ^= 1;
      ReadResult result = ReadResult.of(path(), bytes);
      assertTrue(result.warnings().get(0).contains("damaged"));
      PointBatch points = result.points();
      for (int i = 0; i < points.size(); i++) {
        assertEquals(points.x()[i], points.column("intensity").get(i));
      }
      assertTrue(points.size() < count);
      mostlyKept += points.size() > count - 800 ? 1 : 0;
      try (PointSource source = Sources.open(path())) {
        assertEquals(points.size(), Corpus.readAll(source, List.of()).size());
      }
    }
    assertTrue(mostlyKept > 20, mostlyKept + " pages cost only their own points");
  }

  @Test
  void countsAreCheckedAgainstTheData() {
    E57Builder file = new E57Builder().line("", TWO).line("", new double[] {3, 4, 5});
    String huge = "recordCount='" + Long.MAX_VALUE + "'";
    ReadResult.of(path(), file.withXml(file.xml().replace("recordCount='2'", huge)))
        .assertValues("scan", 1, 1, 2, 2, 2)
        .assertWarnings("after 2 of its");
    ReadResult.of(
            path(), file.withXml(file.xml().replaceAll("fileOffset='\\d+'", "fileOffset='1024'")))
        .assertValues("scan", 1, 1)
        .assertWarnings("scan 2 is cut off or damaged");
    E57Builder constant =
        new E57Builder()
            .scan(
                "",
                Long.MAX_VALUE,
                integers("cartesianX", 1, 1),
                integers("cartesianY", 2, 2),
                integers("cartesianZ", 3, 3));
    assertEquals(
        1 << 16, ReadResult.of(path(), constant.bytes()).assertWarnings("damaged").points().size());
  }

  @Test
  void scanThatCannotBeReadSparesTheOthers() {
    E57Builder file = new E57Builder().scan("", 2, floats("intensity", 1, 2));
    assertRefused(file.bytes(), "neither x, y and z");
    file.line(pose(0, Double.NaN, 0, 0), TWO).line("", new double[] {4, Double.NaN});
    ReadResult.of(path(), file.bytes())
        .assertPositions(4, 0, 0)
        .assertWarnings("scan 1 is left out", "its pose", "not a finite number");
  }

  @Test
  void xmlIsRefusedIfUnsafeOrDamaged() {
    E57Builder file = new E57Builder().line("<name type='String'>&e;</name>", TWO);
    Path other = ReadResult.write(folder.resolve("other.txt"), "text");
    for (String entity : List.of("'text'", "SYSTEM '" + other.toUri() + "'")) {
      String doctype = "?><!DOCTYPE e57Root [<!ENTITY e " + entity + ">]>";
      assertRefused(file.withXml(file.xml().replace("?>", doctype)), "DOCTYPE");
    }
    assertRefused(file.bytes(), "malformed");
    assertRefused(file.withXml("<a>".repeat(E57Xml.MAX_DEPTH + 1)), "nested");
    assertRefused(file.withXml("<a/>"), "no e57Root");
    byte[] bytes = new E57Builder().line("", TWO).bytes();
    assertRefused(Arrays.copyOf(bytes, bytes.length - 1), "cut off");
    bytes[1200] ^= 1;
    assertRefused(bytes, "checksum");
  }

  @Test
  void mutantsWithValidChecksumsAreReadOrRefused() {
    Random random = new Random(6);
    E57Builder file = new E57Builder();
    file.hasIdlePackets = true;
    file.packetShare = stream -> random.nextInt(12);
    file.line(
            pose(30, 1, 2, 3) + group("intensityLimits", "intensityMaximum", 9),
            random.doubles(5).toArray(),
            floats("intensity", 1, 2, 3, 4, 5),
            floats("nor:normalX", 1, 0, 1, 0, 1),
            integers("colorRed", 0, 1023, 1, 2, 3, 4, 5))
        .scan(
            "",
            3,
            scaled(integers("sphericalRange", 0, 99_999, 10, 20, 30), 0.001, 0),
            floats("sphericalAzimuth", 1, 2, 3),
            doubles("sphericalElevation", 0, 1, 0),
            integers("intensity", -2047, 2048, 1, 2, 3),
            integers("sphericalInvalidState", 0, 2, 0, 2, 0));
    byte[] xml = file.xml().getBytes(StandardCharsets.UTF_8);
    MutationFuzzer.assertHandlesMutations(
        path(), xml, mutant -> file.assemble(file.sections(), mutant));
    MutationFuzzer.assertHandlesMutations(
        path(), file.sections(), mutant -> file.assemble(mutant, xml));
  }
}
