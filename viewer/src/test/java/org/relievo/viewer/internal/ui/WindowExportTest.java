package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.GdalRaster;

class WindowExportTest extends WindowFixture {
  private Path export(RunningWindow window, String dialog, String name) {
    window.click("Export…");
    window.answer(dialog, folder.resolve(name));
    window.awaitNotice(text -> text.startsWith("Exported") && text.endsWith(name));
    return folder.resolve(name);
  }

  @Test
  void exportsAMapATerrainRasterAndAPrintThatReopens() throws IOException {
    RunningWindow window =
        open(scan, "--crs", "EPSG:32630", "--size", "560x480", "--resolution", 0.5, "--dpi", 50);
    window.picture();
    window.press("ctrl+e");
    window.click("Map");
    GdalRaster map = GdalRaster.read(export(window, "Save map", "map.tif"));
    assertArrayEquals(new double[] {EAST, NORTH + 60, 0.5}, map.transform());

    window.press("ctrl+e");
    window.click("Map");
    window.click("product");
    window.click("product dsm");
    assertEquals(
        ROOF,
        GdalRaster.read(export(window, "Save map", "dsm.tif")).at(EAST + 30, NORTH + 30, 0),
        1e-4);

    window.press("ctrl+e");
    window.click("Print");
    Path print = export(window, "Save picture", "print.png");
    assertEquals(585, ScreenPixels.read(print).width());
    window.close();
    RunningWindow again = open(print);
    assertEquals("a4", again.note("--paper"));
    assertTrue(again.picture().fractionOf(color -> color != BACKGROUND) > 0.2);
  }
}
