package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.viewer.internal.GdalRaster;

class SparseTilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"transparent", "#336699"})
  void aNearlyEmptyTileEqualsTheMapInOnePiece(String background) throws IOException {
    StringBuilder points = new StringBuilder("1500 1000 3\n2030 1270 9\n");
    for (int i = 0; i < 2500; i++) {
      points
          .append(10 + i % 50)
          .append(' ')
          .append(10 + i / 50)
          .append(' ')
          .append(i % 7)
          .append('\n');
    }
    Path scan = Files.writeString(folder.resolve("scan.xyz"), points);
    for (List<String> job : List.of(List.of("tiles", "out"), List.of("render", "whole.tif"))) {
      Run.of(
              job.get(0),
              scan,
              "--resolution",
              1,
              "--background",
              background,
              "-o",
              folder.resolve(job.get(1)))
          .assertDone();
    }
    GdalRaster whole = GdalRaster.read(folder.resolve("whole.tif"), "-b", 1, "-b", 3);
    assertEquals(
        0,
        GdalRaster.read(folder.resolve("out/mosaic.vrt"), "-b", 1, "-b", 3)
            .fractionDiffering(whole, 2));
  }
}
