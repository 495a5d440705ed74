package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Attribute;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.GdalRaster;

/** Checks the georeferencing of maps against GDAL. */
class MapsTest {
  private static final double EAST = Scans.EAST;
  private static final double NORTH = Scans.NORTH;

  @TempDir Path folder;

  /** An L of ground, 150 by 100 m, with a mast of class 6 near a corner of its pixel. */
  private Path site() throws IOException {
    return Scans.write(
        folder.resolve("site.las"),
        Clouds.of(
            15_001,
            Clouds.attributes(Attribute.Type.UINT8, "classification"),
            i ->
                i == 15_000
                    ? new double[] {EAST + 20.47, NORTH + 70.03, 120, 6}
                    : new double[] {
                      EAST + 0.3 + (i / 150 > 50 ? i % 150 / 3.0 : i % 150),
                      NORTH + 0.2 + i / 150,
                      100,
                      2
                    }));
  }

  private Path map(Path input, String name, Object... more) {
    List<Object> arguments =
        new ArrayList<>(List.of("render", input, "--resolution", 0.5, "-o", folder.resolve(name)));
    arguments.addAll(List.of(more));
    Run.of(arguments.toArray()).assertDone();
    return folder.resolve(name);
  }

  @ParameterizedTest
  @CsvSource({"map.tif, cpu", "map.tif, gl", "map.png, cpu"})
  void aMarkerLandsInItsPixel(String name, String rasterizer) throws IOException {
    GdalRaster map =
        GdalRaster.read(
            map(
                site(),
                name,
                "--look",
                "plain",
                "--color",
                "classification",
                "--point.size",
                1,
                "--rasterizer",
                rasterizer,
                "--tile-size",
                100));
    ExternalTools.assertHas(
        map.info(), "ID[\"EPSG\",32630]]", "Size is 299, 199", "ColorInterp=Alpha");
    assertArrayEquals(new double[] {EAST, NORTH + 99.5, 0.5}, map.transform());
    assertEquals(0xf2, map.at(EAST + 20.47, NORTH + 70.03, 0));
    assertEquals(0, map.at(EAST + 100, NORTH + 80, 3));
  }

  @Test
  void aSplatIsCentredOnItsPoint() throws IOException {
    GdalRaster map =
        GdalRaster.read(
            map(
                site(),
                "map.tif",
                "--look",
                "plain",
                "--color",
                "classification",
                "--point.size",
                15));
    int[] red =
        IntStream.range(0, map.width() * map.height())
            .filter(i -> map.values()[i] == 0xf2)
            .toArray();
    assertEquals(
        EAST + 20.47, Arrays.stream(red).mapToDouble(map::x).average().orElseThrow(), 0.06);
    assertEquals(
        NORTH + 70.03, Arrays.stream(red).mapToDouble(map::y).average().orElseThrow(), 0.06);
    ExternalTools.assertHas(
        map.info(), "Block=256x256", "COMPRESSION=DEFLATE", "Overviews: 150x100");
  }

  @Test
  void aJpegHasAWorldFileAndItsSystem() throws IOException {
    GdalRaster map = GdalRaster.read(map(site(), "map.jpg"));
    ExternalTools.assertHas(map.info(), "ID[\"EPSG\",32630]]");
    assertEquals(
        List.of("0.5", "0", "0", "-0.5", "578000.25", "5742099.25"),
        Files.readAllLines(folder.resolve("map.jgw")));
    ExternalTools.assertHas(Files.readString(folder.resolve("map.prj")), "UTM zone 30N");
  }

  @Test
  void crsWithoutEpsgCodeIsEmbedded() throws IOException {
    Path prj =
        Files.writeString(
            folder.resolve("grid.wkt"),
            """
            PROJCS["Site <grid>",GEOGCS["WGS 84",DATUM["WGS_1984",
            SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],
            UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
            PARAMETER["central_meridian",-2.5],PARAMETER["scale_factor",1],UNIT["foot",0.3048]]
            """);
    Path map = map(site(), "own.tif", "--crs", prj);
    ExternalTools.assertHas(
        ExternalTools.run("gdalsrsinfo", "-o", "proj4", map),
        "+proj=tmerc",
        "+lon_0=-2.5",
        "+units=ft");
    assertFalse(Files.exists(folder.resolve("own.tif.aux.xml")));
  }

  @Test
  void degreesAreMappedInMetresAndGeoreferenced() throws IOException {
    StringBuilder text = new StringBuilder("x,y,z\n");
    for (int i = 0; i < 2500; i++) {
      text.append(10 + 2e-5 * (i % 50))
          .append(',')
          .append(60 + 1e-5 * (i / 50))
          .append(',')
          .append(100 + i % 50 + 0.01 * (i / 50))
          .append('\n');
    }
    Path dsm = folder.resolve("dsm.tif");
    Run.of(
            "relief",
            Files.writeString(folder.resolve("d.csv"), text),
            "--crs",
            "EPSG:4326",
            "--product",
            "dsm",
            "--resolution",
            0.1,
            "-o",
            dsm)
        .assertDone();
    assertEquals(
        140.1,
        Double.parseDouble(
            ExternalTools.run("gdallocationinfo", "-valonly", "-wgs84", dsm, 10.0008, 60.0001)),
        0.06);
  }

  @Test
  void aMeshIsMappedToItsEdges() throws IOException {
    Path mesh =
        Files.writeString(
            folder.resolve("t.obj"), "v 1000 2000 0\nv 1040 2000 4\nv 1000 2020 0\nf 1 2 3\n");
    GdalRaster map = GdalRaster.read(map(mesh, "mesh.tif"));
    assertArrayEquals(new double[] {1000, 2020, 0.5}, map.transform());
    double covered =
        IntStream.range(3 * 80 * 40, map.values().length)
            .mapToDouble(i -> map.values()[i] / 255)
            .sum();
    assertEquals(400, covered / 4, 2);
    Run.of("relief", mesh, "--product", "dem", "--resolution", 1, "-o", folder.resolve("dem.tif"))
        .assertDone();
    assertEquals(1.05, GdalRaster.read(folder.resolve("dem.tif")).at(1010.5, 2003.5, 0), 1e-4);
  }

  @Test
  void aMapTooLargeToMakeIsRefused() throws IOException {
    Run.of("render", site(), "--resolution", 1e-5, "-o", folder.resolve("x.tif"))
        .assertRefused(1, "site.las", "coarser");
    assertFalse(Files.exists(folder.resolve("x.tif")));
  }
}
