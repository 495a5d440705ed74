package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that a conversion warns about everything that it drops. */
class ConvertLossesTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static void assertWarns(Run run, String arguments) {
    assertTrue(run.assertDone().err().contains(arguments), run.err());
  }

  @Test
  void textColumnsAreKeptOrReported() throws IOException {
    Path list = file("in.csv", "Point,E,N,Z,Note,Remark\n1001,1.5,2,3,MH,\n1002,4,5,6,EP,\n");
    Path csv = folder.resolve("out.csv");
    String arguments = "left out column 5 \"Note\", as";
    assertWarns(Run.of("convert", list, "--crs", 25_832, "--normals", "-o", csv), arguments);
    assertWarns(Run.of("convert", list, "-o", csv), arguments);
    assertEquals("x,y,z,point_number\n1.5,2,3,1001\n4,5,6,1002\n", Files.readString(csv));
    assertWarns(Run.of("convert", list, "--columns", "id,x,y,z,d", "-o", csv), arguments);
    Run.of("convert", list, "--columns", "id,x,y,z,_", "--strict", "-o", csv).assertDone();
    Run.of("info", list, "--strict").assertDone();
  }

  @Test
  void onlyUnitsOtherThanMetresAreALoss() throws IOException {
    Path csv = folder.resolve("out.csv");
    Run.of("convert", file("m.csv", "x (m),y (m),z (m)\n1,2,3\n"), "--strict", "-o", csv)
        .assertDone();
    assertWarns(
        Run.of("convert", file("ft.csv", "x,y,z (ft)\n1,2,3\n"), "-o", csv), "heights in ft");
  }

  @Test
  void thinningCountsTheTrianglesThatItDrops() throws IOException {
    Path mesh = file("in.obj", "v 0 0 0\nv 9 9 9\nv 1 0 0\nv 1 1 0\nf 1 2 3\nf 1 3 4\n");
    Path ply = folder.resolve("out.ply");
    assertWarns(Run.of("convert", mesh, "--spacing", 5, "-o", ply), "left out 2 of 2 triangles");
    assertWarns(Run.of("convert", mesh, "--every", 2, "-o", ply), "left out 2 of 2 triangles");
    Run.of("convert", mesh, "--crop", "0,0,0,1,1,1", "--spacing", 0.1, "--strict", "-o", ply)
        .assertDone();
  }
}
