package org.relievo.viewer.internal.render;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.viewer.internal.StationScans.THIN_WALL;
import static org.relievo.viewer.internal.StationScans.TWO_ROOMS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerTransform;
import org.relievo.processing.internal.scene.LayerWarnings;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.Station;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.Pictures.PixelRegion;
import org.relievo.viewer.internal.StationScans;
import org.relievo.viewer.internal.render.camera.ScreenProjector;
import org.relievo.viewer.internal.render.overlay.StationMarkers;

/** Stations in pictures: their markers, the cutaway and the first view. */
class StationPicturesTest {
  private static final double[] SOUTH = {0.3, -2, 1.5};
  private static final double[] NORTH = {-0.4, 2, 1.4};
  private static final double[] WEST_ROOM = {2.5, 2.5, 1.5};
  private static final double[] EAST_ROOM = {8, 2, 1.5};
  private static final String FROM_WEST = "camera.eye=-15,2.4,12 camera.target=5,3,1";
  private static final String FROM_EAST = "camera.eye=25,2.4,12 camera.target=5,3,1";

  private final List<PointSource> opened = new ArrayList<>();
  @TempDir Path folder;

  private PointSource scan(List<double[]> boxes, int rows, double[]... stations)
      throws IOException {
    opened.add(
        Sources.open(
            StationScans.write(
                folder.resolve("s" + opened.size() + ".ptx"), boxes, rows, stations)));
    return opened.get(opened.size() - 1);
  }

  @AfterEach
  void close() {
    opened.forEach(PointSource::close);
  }

  private static Cutaway.HiddenPoints hidden(PointSource source, String words) {
    return Pictures.prepare(source, words).frame().hiddenPoints();
  }

  @Test
  void aRoomOpensTowardTheEyeAndAPartitionScannedFromBothSidesStays() throws IOException {
    PointSource rooms = scan(TWO_ROOMS, 200, WEST_ROOM, EAST_ROOM);
    for (String camera : List.of(FROM_WEST, FROM_EAST)) {
      Cutaway.HiddenPoints hidden = hidden(rooms, camera);
      assertTrue(hidden.contains(3, 3, 3) && hidden.contains(8, 3, 3));
      assertEquals(camera.equals(FROM_WEST), hidden.contains(0, 3, 1.5));
      assertEquals(camera.equals(FROM_EAST), hidden.contains(10, 3, 1.5));
      assertFalse(hidden.contains(3, 3, 0) || hidden.contains(6, 2, 1.5));
    }
  }

  @Test
  void aBareWallIsSeenAndCutAwayByTheSideOfItsStation() throws IOException {
    String fromNorth = "cutaway=on camera=back";
    String fromSouth = "cutaway=on camera=front";
    for (double[] station : List.of(NORTH, SOUTH)) {
      PointSource wall = scan(THIN_WALL, 160, station);
      assertEquals(station[1] < 0, hidden(wall, fromNorth).contains(0, 0, 1.5));
      assertEquals(station[1] > 0, hidden(wall, fromSouth).contains(0, 0, 1.5));
      for (String camera : List.of("", "camera=plane color=flatness")) {
        double looking = Pictures.prepare(wall, camera).frame().camera().axes().forward().y();
        assertTrue(looking * Math.signum(station[1]) < -0.7, camera + " " + looking);
      }
    }
    PointSource both = scan(THIN_WALL, 160, NORTH, SOUTH);
    assertTrue(hidden(both, fromNorth).isEmpty() && hidden(both, fromSouth).isEmpty());
  }

  private static PixelRegion markers(Image image) {
    return Pictures.find(image, color -> (color & 0xffffff) == StationScans.MARKER);
  }

  @Test
  void markersLieOnTheirStationsAndMoveNothingElse() throws IOException {
    PointSource rooms = scan(TWO_ROOMS, 60, WEST_ROOM, EAST_ROOM);
    // A metre is 50 pixels, and the picture's centre is at 5, 3.
    String plan =
        "size=600x400 color=#808080 camera=top camera.target=5,3,0 camera.height=8 cutaway=on ";
    Image marked = Pictures.render(rooms, plan);
    PixelRegion found = markers(marked);
    assertEquals(300 + 50 * (5.25 - 5), found.x(), 1);
    assertEquals(200 + 50 * (3 - 2.25), found.y(), 1);
    assertEquals(50 * 5.5 + 12, found.width(), 2);
    assertEquals(
        0, Pictures.difference(marked, Pictures.render(rooms, plan + "tile-size=175")), 0.01);
    assertEquals(0, markers(Pictures.render(rooms, plan + "stations=off")).count());
    assertEquals(0, markers(Pictures.render(rooms, plan + "size=300x200")).count());

    PointSource wall = scan(THIN_WALL, 40, NORTH);
    String beside = "size=600x400 color=#808080 camera=top camera.height=6 ";
    assertEquals(0, markers(Pictures.render(wall, beside)).count());
    assertTrue(markers(Pictures.render(wall, beside + "stations=on")).count() > 40);
    assertEquals(
        Pictures.prepare(wall, "stations=off").frame().camera(),
        Pictures.prepare(wall, "stations=on").frame().camera());
  }

  @Test
  void eachScanIsALayerWhoseStationFollowsItsTransformAndTheUpAxis() throws IOException {
    List<Layer> layers =
        Layer.allOf(List.of(scan(THIN_WALL, 10, SOUTH, NORTH), scan(THIN_WALL, 10, SOUTH)));
    LayerTransform shift = new LayerTransform(new Matrix4d().translation(10, 0, 0));
    Scene scene = Scene.of(layers, true).mapLayers(layer -> layer.transformedBy(shift));
    List<Station> stations = Station.allOf(scene);
    assertEquals(
        List.of("s0, Scan 1", "Scan 2", "s1"), stations.stream().map(Station::name).toList());
    assertEquals(0, stations.get(1).position().distance(new Vector3d(9.6, -1.4, 2)), 1e-9);
    assertTrue(scene.name().endsWith("s0.ptx and 1 more"), scene.name());

    LayerWarnings warnings = new LayerWarnings(scene);
    warnings.add(0, "both");
    warnings.add(1, "both");
    warnings.add(1, "one");
    String file = layers.get(0).name();
    assertEquals(List.of(file + ": both", file + " (Scan 2): one"), warnings.messages());
  }

  @Test
  void fromAStationOnlyItsNeighboursAreMarked() throws IOException {
    double[][] row =
        IntStream.range(0, 40)
            .mapToObj(i -> new double[] {i - 1, -1, 1.5})
            .toArray(double[][]::new);
    PointSource wall = scan(THIN_WALL, 6, row);
    String atFirst = "size=600x400 camera.eye=-1,-1,1.5 camera.target=5,-1,1.5 stations=";
    for (String setting : List.of("auto", "on")) {
      FrameState frame = Pictures.prepare(wall, atFirst + setting).frame();
      ScreenProjector projector =
          new ScreenProjector(frame.camera(), frame.camera().viewport(600, 400, 1));
      StationMarkers markers =
          new StationMarkers(frame.scene(), frame.settings().overlays(), projector, 0);
      assertEquals(setting.equals("on") ? 39 : 9, markers.all().size());
      assertEquals("Scan 2", markers.at(300, 200).station().name());
    }
  }
}
