package org.relievo.io.internal.format.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;

class TableDamageTest {
  @TempDir Path folder;

  private ReadResult open(String text) {
    return ReadResult.of(folder.resolve("a.txt"), text);
  }

  @Test
  void truncatedPtsWarnsWithBothCounts() {
    open("3\n1 2 3\n4 5 6\n7 8")
        .assertPositions(1, 2, 3, 4, 5, 6)
        .assertWarnings("declares 3 points but holds 2", "cut off");
  }

  @Test
  void aLastNumberThatLostDigitsIsLeftOut() {
    ReadResult result = open("1.50 2.50 3.25\n".repeat(6) + "1.50 2.50 3.2");
    assertEquals(6, result.assertWarnings("cut off").points().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"#DIV/0!,2,3", ",2,3", "about 1,2,3", "1,2", "1,2,3x"})
  void aBadRowIsQuotedWhereverItIs(String row) {
    open(row + "\n4,5,6\n" + row + "\n7,8,9\n")
        .assertPositions(4, 5, 6, 7, 8, 9)
        .assertWarnings("on 2 lines, first on line 1: \"" + row + "\"");
  }

  @Test
  void aRowOfTotalsIsNotAPoint() {
    open("id,x,y,z\n1,1,2,3\nTotal,1,2,3\n").assertPositions(1, 2, 3).assertWarnings("Total");
  }

  @Test
  void aBadAttributeKeepsItsPoint() {
    open("x,y,z,i\n1,2,3,4\n1,2,3,5\n1,2,3,high\n")
        .assertValues("intensity", 4, 5, Double.NaN)
        .assertWarnings("line 4");
  }

  @Test
  void aColorBeyondTheSampleIsClampedWithAWarning() {
    ReadResult result = open("x y z r g b\n" + "1 2 3 4 5 6\n".repeat(2000) + "1 2 3 300 5 6\n");
    assertEquals(255, result.assertWarnings("clamped").points().column("red").get(2000));
  }

  @Test
  void errorNamesTheLimitExceeded() {
    Path path = folder.resolve("a.txt");
    ReadResult.assertRefused(ReadResult.write(path, "1 ".repeat(2000) + "\n"), "1024 columns");
    ReadResult.assertRefused(ReadResult.write(path, "1 ".repeat(9 << 20)), "16 MiB");
    ReadResult.assertRefused(ReadResult.write(path, "x,y,z\n"), "no points");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3\n1.5 2.5 3.5 -9 10 20 30\n4.5 5.5 6.5 -8 40 50 60\n7.5 8.5 9.5 -7 70 80 90\n",
        "Site\nNr;Lon (°);Lat;H;Code\n1;1,5;2,5;1.003,5;\"a;b\"\n2;4,5;5,5;6,5;\nEnd\n",
        "//X\tY\tZ\tclass\n1\t2\t3\t2\n4\t5\t6\t\n7\t8\t9\t5\n"
      })
  void corruptedFilesGiveAResultOrACleanError(String text) {
    MutationFuzzer.assertHandlesMutations(
        folder.resolve("a.txt"), text.getBytes(StandardCharsets.UTF_8));
  }
}
