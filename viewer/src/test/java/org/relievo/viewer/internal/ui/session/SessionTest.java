package org.relievo.viewer.internal.ui.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.options.EffectOptions;
import org.relievo.viewer.internal.options.Look;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.Bookmark;
import org.relievo.viewer.internal.viewfile.RecentFiles;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

class SessionTest {
  private final FakeEngine engine = new FakeEngine();
  private final Path folder;
  private final Session session;

  SessionTest(@TempDir Path folder) {
    this.folder = folder;
    session = new Session(engine, new RecentFiles(folder.resolve("config")));
  }

  private Path scan(String name) throws IOException {
    return Files.writeString(folder.resolve(name), "0 0 0\n");
  }

  private void open(Path... paths) {
    session.open(List.of(paths), true);
    engine.show();
  }

  private String text(Option<?> option) {
    return session.settings().text(option);
  }

  private void assertNotice(String words) {
    List<ViewerEngine.Notice> notices = session.takeNotices();
    assertTrue(
        notices.stream().anyMatch(notice -> notice.text().contains(words)), notices.toString());
  }

  @Test
  void noLookLeavesSettingsBehindInAnother() {
    session.set(Options.COLOR, "intensity");
    session.set(Options.BACKGROUND, "#102030");
    session.set(Options.COMPASS, "off");
    Settings own = session.settings();
    for (Look first : Look.values()) {
      for (Look second : Look.values()) {
        session.set(Options.LOOK, first.optionValue());
        session.set(Options.LOOK, second.optionValue());
        assertEquals(
            second
                .preset()
                .withValuesFrom(own, option -> own.isAdjusted(option) && !second.sets(option)),
            session.settings());
        session.set(Options.LOOK, "edl");
        assertEquals(own, session.settings(), first + " then " + second);
      }
    }
  }

  @Test
  void aColorChosenWithinALookOutlastsIt() {
    session.set(Options.LOOK, "clay");
    session.set(Options.COLOR, "slope");
    session.set(Options.LOOK, "sketch");
    assertEquals("#ffffff", text(Options.COLOR));
    session.set(Options.LOOK, "photo");
    assertEquals("slope", text(Options.COLOR));
  }

  @Test
  void resetReturnsToTheLookAndBadTextChangesNothing() {
    session.set(Options.LOOK, "clay");
    session.set(EffectOptions.EDL_STRENGTH, "5");
    assertFalse(session.set(EffectOptions.EDL_STRENGTH, "500"));
    assertNotice("a number from 0 to 20");
    assertEquals("5", text(EffectOptions.EDL_STRENGTH));
    session.reset(EffectOptions.EDL_STRENGTH);
    assertEquals(Look.CLAY.preset(), session.settings());
  }

  @Test
  void newDataResetsDataSpecificSettingsOnceShownAndUndoRestoresThem() throws IOException {
    open(scan("a.xyz"));
    session.change(
        Pictures.settings(
            "look=photo camera.eye=1,2,3 crop=0,0,0,1,1,1 class=2 color=intensity color.range=1,2 label=1,2,3,x point.size=3"));
    session.addBookmark("");
    Settings before = session.settings();
    session.open(List.of(scan("b.xyz")), true);
    assertEquals(before, session.settings());
    engine.show();
    assertEquals(
        Look.PHOTO.preset().with(Options.POINT_SIZE, "3"),
        session.settings().without(Options.SIZE));
    assertEquals(List.of(), session.bookmarks());
    assertFalse(session.hasUnsavedWork());
    engine.undo();
    assertEquals(before, session.settings());
    assertEquals("View 1", session.bookmarks().get(0).name());
    assertTrue(session.hasUnsavedWork());
  }

  @Test
  void aResetOfTheGpuKeepsTheWholeViewForTheNextStart() throws IOException {
    Path scan = scan("a.xyz");
    open(scan);
    session.set(Options.FOV, "47");

    String message = new CrashRecovery(session, folder).saveAfterReset();

    Path file = Path.of(message.substring(message.indexOf(folder.toString())));
    assertTrue(message.startsWith("the graphics driver has reset the GPU"), message);
    assertEquals("47", ViewFile.read(file).settings().text(Options.FOV));
    assertEquals(scan, ViewFile.read(file).inputs().get(0).path());
  }

  @Test
  void aBadFileChangesNothing() throws IOException {
    Path good = scan("a.xyz");
    open(good);
    session.set(Options.CLASS, "2");
    View before = session.view();
    open(scan("bad.xyz"));
    engine.undo();
    session.open(List.of(Files.writeString(folder.resolve("v.json"), "{\"version\": 2}")), true);
    assertNotice("version 2");
    session.open(List.of(Files.createDirectory(folder.resolve("empty"))), true);
    assertNotice("holds no scans");
    assertEquals(before, session.view());
    assertEquals(List.of(good), session.recent().paths());
  }

  @Test
  void flagsGivenToAnEmptyWindowHoldForTheFirstData() throws IOException {
    session.start(
        View.EMPTY.withSettings(
            Settings.defaults().with(Options.COLUMNS, "y,x,z").with(Options.THREADS, "1")),
        null);
    open(scan("a.xyz"));
    assertEquals("y,x,z", engine.opening().settings().text(Options.COLUMNS));
    assertFalse(session.hasUnsavedWork());
    open(scan("b.xyz"));
    assertEquals("auto", engine.opening().settings().text(Options.COLUMNS));
    assertEquals("1", text(Options.THREADS));
  }

  @Test
  void withNoViewFileOnlyRealWorkIsUnsaved() {
    session.openDemo("airborne");
    engine.show();
    assertFalse(session.settings().get(Options.LABEL).isEmpty());
    session.resize(800, 600, 1.5);
    session.set(Options.EYE, "1,2,3");
    session.set(Options.LOOK, "sketch");
    assertFalse(session.hasUnsavedWork());
    for (List<String> work :
        List.of(
            List.of("crop", "0,0,0,1,1,1"),
            List.of("label", "1,2,3,x"),
            List.of("edl.strength", "3"))) {
      Settings before = session.settings();
      session.change(before.with(work.get(0), work.get(1)));
      assertTrue(session.hasUnsavedWork(), work.get(0));
      session.change(before);
      assertFalse(session.hasUnsavedWork(), work.get(0));
    }
  }

  @Test
  void withAViewFileAnyDifferenceIsUnsavedButTheWindowsSize() throws IOException {
    open(scan("a.xyz"), scan("b.xyz"));
    assertEquals("a.xyz and 1 more", session.title());
    session.resize(800, 600, 2);
    assertTrue(session.save(folder.resolve("site")));
    assertEquals("site.json", session.title());
    assertEquals(
        "800x600", ViewFile.read(folder.resolve("site.json")).settings().text(Options.SIZE));
    session.resize(640, 480, 1);
    assertFalse(session.hasUnsavedWork());
    session.set(Options.CAMERA, "top");
    assertTrue(session.hasUnsavedWork());
    session.reset(Options.CAMERA);
    assertFalse(session.hasUnsavedWork());
    engine.setVisible(1, false);
    assertTrue(session.hasUnsavedWork());
    session.save(folder.resolve("site.json"));
    open(folder.resolve("site.json"));
    assertEquals(List.of(true, false), engine.layers().stream().map(LayerStatus::visible).toList());
    assertEquals("640x480", text(Options.SIZE));
    assertFalse(session.hasUnsavedWork());
  }

  @Test
  void savingKeepsWhatIsUnknownOrMissing() throws IOException {
    scan("a.xyz");
    Path file =
        Files.writeString(
            folder.resolve("v.json"),
            """
            {"version": 1, "inputs": [{"path": "a.xyz", "tint": 7}, {"path": "gone.laz"}],
             "annotations": [{"kind": "note", "points": [[1, 2, 3]], "id": 123456789012345678901234567890}]}
            """);
    open(file);
    assertNotice("gone.laz is missing");
    assertFalse(session.hasUnsavedWork());
    assertFalse(String.valueOf(session.renderCommand()).contains("gone"));
    session.save(file);
    for (String kept : List.of("\"tint\": 7", "\"gone.laz\"", "123456789012345678901234567890")) {
      assertTrue(Files.readString(file).contains(kept), kept);
    }
  }

  @Test
  void aFailedSaveLeavesTheWorkUnsaved() throws IOException {
    Path scan = scan("a.xyz");
    open(scan);
    session.addBookmark("Gate");
    assertFalse(session.save(scan));
    assertNotice("is also an input");
    assertFalse(session.save(folder.resolve("nowhere/v.json")));
    assertTrue(session.hasUnsavedWork());
    assertNull(session.file());
  }

  @Test
  void inputSettingsHoldOnlyOnceTheLayersHaveReopened() throws IOException {
    open(scan("a.xyz"));
    engine.setVisible(0, false);
    session.set(Options.CRS, "ft");
    assertEquals("auto", text(Options.CRS));
    assertEquals("ft", engine.opening().settings().text(Options.CRS));
    engine.show();
    assertEquals("ft", text(Options.CRS));
    assertFalse(engine.layers().get(0).visible());
    engine.undo();
    assertEquals("auto", text(Options.CRS));
  }

  @Test
  void addingKeepsTheWorkAndSkipsWhatIsOpen() throws IOException {
    open(scan("a.xyz"));
    session.set(Options.CLASS, "2");
    scan("b.xyz");
    session.open(List.of(folder), false);
    engine.show();
    assertEquals(
        List.of("a.xyz", "b.xyz"),
        engine.layers().stream().map(layer -> layer.input().name()).toList());
    assertEquals("2", text(Options.CLASS));
    assertEquals(folder, session.recent().paths().get(0));
    session.open(List.of(folder.resolve("v.json")), false);
    assertNotice("cannot be a layer");
  }

  @Test
  void aBookmarkFixesAFittedCameraAndRestoresOnlyTheCamera() throws IOException {
    open(scan("a.xyz"));
    engine.publishSceneInfo();
    session.addBookmark(" Gate ");
    Bookmark gate = session.bookmarks().get(0);
    assertEquals("Gate", gate.name());
    session.change(Pictures.settings("camera=top camera.height=5 class=2"));
    session.goTo(gate);
    assertTrue(session.settings().get(Options.EYE).isPresent());
    assertEquals(List.of("auto", "2"), List.of(text(Options.HEIGHT), text(Options.CLASS)));
  }

  @Test
  void anOutlineClosesEvenIfTheClicksComeBeforeTheirPicks() throws IOException {
    open(scan("a.xyz"));
    engine.publishSceneInfo();
    session.editor().toggle(AnnotationKind.AREA);
    for (int[] pixel : new int[][] {{1, 1}, {5, 1}, {5, 4}, {1, 1}}) {
      session.editor().click(pixel[0], pixel[1]);
    }
    engine.answerPicks();
    assertEquals(1, session.annotations().all().size());
    assertEquals(3, session.annotations().all().get(0).positions().size());
  }

  @Test
  void aMeshIsBuiltAndShownInPlaceOfItsPoints() throws IOException {
    String grid =
        IntStream.range(0, 400)
            .mapToObj(i -> i % 20 + " " + i / 20 + " 0\n")
            .collect(Collectors.joining());
    Path scan = Files.writeString(folder.resolve("floor.xyz"), grid);
    open(scan);
    FileJobs jobs = new FileJobs(session);
    jobs.saveWithNormals(scan);
    assertNotice("is also an input");
    jobs.saveWithNormals(folder.resolve("n.csv"));
    assertNotice("Wrote 400 points");
    assertTrue(Files.readString(folder.resolve("n.csv")).startsWith("x,y,z,nx,ny,nz"));
    jobs.savePoints(jobs.suggestedPath("points.copc.laz"));
    assertNotice("Wrote 400 points to floor-points.copc.laz");
    try (PointSource saved = Sources.open(folder.resolve("floor-points.copc.laz"))) {
      assertEquals("LAZ 1.4 (COPC), point format 6", saved.format());
    }
    jobs.buildMesh(MeshingMethod.GROUND, jobs.suggestedPath("mesh.ply"));
    assertNotice("Wrote 722 triangles to floor-mesh.ply");
    engine.show();
    assertEquals(List.of(false, true), engine.layers().stream().map(LayerStatus::visible).toList());
  }

  @Test
  void exportsKeepTheOpenViewWhichOnlySavingReplaces() throws IOException {
    open(scan("a.xyz"));
    Path view = folder.resolve("a.json");
    assertTrue(session.save(view));
    String saved = Files.readString(view);
    new FileJobs(session).saveWithNormals(Files.createLink(folder.resolve("n.csv"), view));
    assertNotice("is also an input");
    assertEquals(saved, Files.readString(view));
    assertTrue(session.save(view));
  }
}
