package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** Drives the measuring tools. The view is from the top, at ten pixels to the metre. */
class WindowMeasuringTest extends WindowFixture {
  private RunningWindow window;

  private void openFromAbove() throws IOException {
    window =
        open(
            scan,
            "--crs",
            "EPSG:32630",
            "--size",
            "640x640",
            "--camera",
            "top",
            "--camera.height",
            64,
            "--camera.target",
            "578030,5742030,105");
    window.picture();
  }

  private void point(double east, double north) {
    window.point((int) Math.round(20 + 10 * east), (int) Math.round(620 - 10 * north));
  }

  /** Activates a tool by its key, and clicks positions in metres from the scan's corner. */
  private void draw(String key, String tool, double... positions) {
    window.press(key);
    window.widget("tool " + tool);
    for (int i = 0; i < positions.length; i += 2) {
      point(positions[i], positions[i + 1]);
      window.input("click", 1);
    }
  }

  private void awaitValue(String name, String text) {
    window.awaitNote("value " + name, text::equals);
  }

  @Test
  void measuresDragsUndoesAndExports() throws IOException {
    Files.writeString(
        scan, Files.readString(scan).replace("\n", ",7.25\n").replaceFirst("7.25", "moisture"));
    openFromAbove();
    draw("i", "Point", 24, 26);
    awaitValue("X", "578024 m");
    awaitValue("classification", "6  Building");
    awaitValue("moisture", "7.25");

    draw("m", "Distance", 20, 24, 36, 36);
    window.press("Return");
    awaitValue("Length", "20.000 m");
    point(36, 36);
    window.drag(1, 0, 120);
    awaitValue("Length", "16.000 m");
    window.press("ctrl+z");
    awaitValue("Length", "20.000 m");
    window.press("ctrl+shift+z");
    awaitValue("Grid bearing", "90.000°");

    draw("g", "Angle", 22, 26, 30, 26, 38, 34);
    awaitValue("Angle", "135.000°");
    draw("r", "Area", 20, 22, 40, 22, 40, 38, 20, 22);
    awaitValue("Area", "160.00 m²");
    draw("v", "Volume", 22, 24, 32, 24, 32, 34, 22, 34);
    window.press("Return");
    awaitValue("Area in plan", "100.00 m²");
    window.type("base level", "110");
    awaitValue("Above the base", "250.00 m³");

    window.click("export annotations");
    window.answer("Export annotations", folder.resolve("marks.csv"));
    window.awaitNotice(text -> text.startsWith("Exported"));
    ExternalTools.assertHas(
        Files.readString(folder.resolve("marks.csv")),
        "LINESTRING Z (578020 5742024 112.5,578036 5742024 112.5)",
        ",250,");
  }

  @Test
  void fitsAPlaneAndStepsASection() throws IOException {
    openFromAbove();
    draw("l", "Plane", 20, 24, 30, 24, 40, 24);
    window.press("Return");
    window.awaitNote("problem", text -> text.contains("one line"));
    point(30, 24);
    window.drag(1, 0, -100);
    awaitValue("Dip", "0.000°");
    window.changing("--color", () -> window.click("deviation"));
    ScreenPixels colored = window.picture();
    assertTrue(
        (colored.at(100, 540) & 255) > (colored.at(100, 540) >> 16) + 60,
        "the ground is below the roof");
    window.click("tool Point");
    ScreenPixels lined = window.changing("--contours", () -> window.type("text contours", "1"));
    assertTrue(lined.difference(colored) > 0.02);

    draw("x", "Section", 10, 30, 50, 30);
    window.press("Return");
    window.type("annotation width", "0.4");
    window.awaitNote("profile", text -> text.startsWith("101 points"));
    window.click("plot");
    window.widget("profile cursor");
    window.awaitNote("profile", text -> text.contains("Height 112.500 m"));
    window.press("period");
    window.awaitNote("--annotation", text -> text.contains("5742029.6"));
    window.type("annotation width", "500");
    window.press("comma");
    window.awaitNote("problem", text -> text.contains("no point"));
  }

  @Test
  void aNoteSurvivesACrash() throws IOException {
    openFromAbove();
    draw("n", "Note", 30, 30);
    window.enter("=Loose <tile>");
    window.awaitNote("--annotation", text -> text.contains("=Loose <tile>"));
    window.picture();
    window.close();

    window = open();
    window.awaitNote("dialog", "Restore unsaved work?"::equals);
    window.click("Restore");
    window.awaitNote(
        "--annotation", text -> text.contains("=Loose <tile>") && text.contains("578030"));
    window.picture();
    window.press("ctrl+s");
    window.answer("Save view", folder.resolve("kept.json"));
    window.await("the view file", () -> Files.exists(folder.resolve("kept.json")));
    assertEquals(
        "=Loose <tile>",
        ViewFile.read(folder.resolve("kept.json"))
            .settings()
            .get(Options.ANNOTATION)
            .get(0)
            .text());
  }
}
