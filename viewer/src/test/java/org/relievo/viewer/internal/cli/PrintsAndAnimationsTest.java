package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Image;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.Bookmark;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

class PrintsAndAnimationsTest {
  @TempDir Path folder;
  private Path wall;

  /** Upright, 4 m by 2.5 m, and turned 30 degrees from east. */
  @BeforeEach
  void writeAWall() throws IOException {
    wall =
        Scans.write(
            folder.resolve("wall.las"),
            Clouds.of(
                201 * 126,
                i ->
                    new double[] {
                      Scans.EAST + 0.02 * (i % 201) * Math.sqrt(0.75),
                      Scans.NORTH + 0.01 * (i % 201),
                      100 + 0.02 * (i / 201)
                    }));
  }

  private Image render(String name, String flags) throws IOException {
    Run.of(
            Stream.concat(
                    Stream.of("render", wall, "-o", folder.resolve(name)),
                    Stream.of(flags.split(" ")))
                .toArray())
        .assertDone();
    return read(folder.resolve(name));
  }

  private static Image read(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    ByteBuffer rgba = ByteBuffer.allocate(4 * image.getWidth() * image.getHeight());
    Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .forEach(argb -> rgba.putInt(Integer.rotateLeft(argb, 8)));
    return new Image(image.getWidth(), image.getHeight(), rgba.array());
  }

  @Test
  void elevationAndScaleBarPrintToScale() throws IOException {
    Image print =
        render(
            "print.png",
            "--look plain --color #ff0000 --point.size 1 --camera plane --print-scale 1:50 --dpi 254 --paper a4 --scale-bar on");
    assertEquals(2970, print.width(), 1);
    Pictures.PixelRegion drawn = Pictures.find(print, color -> color == 0xffff0000);
    assertEquals(800, drawn.width(), 3);
    assertEquals(500, drawn.height(), 3);
    assertEquals(
        400,
        Pictures.find(print, color -> color == 0xff1d2128).width(),
        1,
        "a bar of 2 m is 40 mm");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("print.png")));
    assertEquals(
        10_000,
        bytes.getInt(new String(bytes.array(), StandardCharsets.ISO_8859_1).indexOf("pHYs") + 4));
  }

  @Test
  void aResolutionWithASideCameraIsAnElevation() throws IOException {
    Image front =
        render(
            "front.tif",
            "--color #ff0000 --edl off --point.size 1 --camera front --resolution 0.01 --dpi 600 --background #ffffff");
    assertEquals(346, Pictures.find(front, color -> color == 0xffff0000).width(), 2);
    assertEquals(346, front.width(), 8);
    ExternalTools.assertHas(
        ExternalTools.run("gdalinfo", folder.resolve("front.tif")), "TIFFTAG_XRESOLUTION=600");
    Run.of("render", wall, "--resolution", 1, "--paper", "a4", "-o", folder.resolve("x.png"))
        .assertRefused(2, "--resolution");
  }

  @Test
  void aPngCarriesItsViewWhereverTheFolderMoves() throws IOException {
    Image first =
        render(
            "first.png",
            "--size 200x150 --camera left --title Стена --background transparent --antialias on --edl off --color #20c040");
    assertEquals(
        0,
        Pictures.find(
                first,
                color ->
                    color >>> 24 > 60
                        && Math.abs((color >> 8 & 255) - 0xc0) > 4
                        && (color & 255) < 0x20)
            .count(),
        "no dark fringe");
    Path moved = Files.createDirectory(folder.resolve("moved"));
    Files.move(wall, moved.resolve("wall.las"));
    Run.of(
            "render",
            "--view",
            Files.move(folder.resolve("first.png"), moved.resolve("first.png")),
            "-o",
            folder.resolve("again.png"))
        .assertDone();
    assertArrayEquals(first.rgba(), read(folder.resolve("again.png")).rgba());
    Run.of(
            "render",
            "--view",
            Files.writeString(folder.resolve("other.png"), "no picture"),
            "-o",
            folder.resolve("x.png"))
        .assertRefused(1, "other.png", "no view");
  }

  @Test
  void aTurntableKeepsTheSubjectInViewAndTurnsOnce() throws IOException {
    Run.of(
            "animate",
            wall,
            "--camera",
            "front",
            "--look",
            "plain",
            "--point.size",
            2,
            "--size",
            "300x200",
            "--frames",
            6,
            "-o",
            folder.resolve("spin.png"))
        .assertDone();
    double full =
        Pictures.drawn(read(folder.resolve("spin-0001.png"))).width()
            / Math.cos(Math.toRadians(30));
    for (int frame = 0; frame < 6; frame++) {
      Pictures.PixelRegion drawn =
          Pictures.drawn(read(folder.resolve("spin-000" + (frame + 1) + ".png")));
      assertEquals(full * Math.abs(Math.cos(Math.toRadians(30 + 60 * frame))), drawn.width(), 4);
      assertTrue(drawn.left() > 0 && drawn.right() < 299 && drawn.top() > 0);
    }
  }

  @Test
  void aFlyThroughStartsAndEndsAtItsBookmarks() throws IOException {
    List<String> eyes = List.of("578002,5741990,103", "578010,5741996,105", "578002,5742012,101");
    Settings base = Pictures.settings("size=161x121 camera.target=578002,5742001,101");
    View view =
        View.EMPTY
            .withInputs(List.of(ViewInput.file(wall)))
            .withSettings(base)
            .withBookmarks(
                eyes.stream().map(eye -> Bookmark.of(eye, base.with(Options.EYE, eye))).toList());
    ViewFile.write(view, folder.resolve("v.json"));
    Run.of(
            "animate",
            folder.resolve("v.json"),
            "--path",
            "bookmarks",
            "--frames",
            5,
            "-o",
            folder.resolve("fly.png"))
        .assertDone();
    for (int stop = 0; stop < 3; stop++) {
      Image still =
          render(
              "still.png",
              "--view " + folder.resolve("v.json") + " --camera.eye " + eyes.get(stop));
      assertEquals(
          0,
          Pictures.difference(still, read(folder.resolve("fly-000" + (2 * stop + 1) + ".png"))),
          0.05);
    }
    Run.of(
            "animate",
            folder.resolve("v.json"),
            "--frames",
            4,
            "--fps",
            8,
            "-o",
            folder.resolve("spin.mp4"))
        .assertDone();
    ExternalTools.assertHas(
        ExternalTools.run("ffprobe", "-v", "error", "-show_streams", folder.resolve("spin.mp4")),
        "nb_frames=4",
        "width=162",
        "duration=0.5");
  }

  @Test
  void withoutFfmpegAnMp4IsRefusedAtOnce() throws Exception {
    Run.inNewProcess(
            List.of("env", "PATH=" + folder),
            List.of(),
            "animate",
            wall,
            "-o",
            folder.resolve("spin.mp4"))
        .assertRefused(1, "spin.mp4", "ffmpeg");
    assertEquals(List.of("wall.las"), List.of(folder.toFile().list()));
  }
}
