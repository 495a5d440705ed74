package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.image.TextureDecoder;
import org.relievo.viewer.internal.FileServer;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** Commands give for a COPC file on a server what they give for the local one, from part of it. */
class RemoteCommandsTest {
  private static final String CROP = "578010,5742010,0,578060,5742050,200";
  private static final String VOLUME =
      "{\"kind\":\"volume\",\"points\":[[578010,5742010,100],[578040,5742010,100],[578040,5742040,100]]}";
  private static final String LINE = "578010,5742010,578040,5742030";

  @TempDir static Path served;
  private static Path local;
  private static FileServer server;
  private static String url;

  @TempDir Path folder;

  @BeforeAll
  static void serve() throws IOException {
    local = HillsCopc.write(served.resolve("signed.copc.laz"));
    server = new FileServer(served);
    url = server.url("signed.copc.laz?" + FileServer.SIGNATURE).replace("//", "//ann:SECRET@");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void forgetEarlierRequests() {
    server.reset();
  }

  private static void assertFetchedUnder(double share) throws IOException {
    double fetched = server.bytesSent() / (double) Files.size(local);
    assertTrue(fetched > 0 && fetched < share, fetched + " of the file was fetched");
  }

  /** Runs a command, whose words are split at spaces, on an input. No secret may be printed. */
  private static Run run(String words, Object input, Object... more) {
    List<Object> arguments = new ArrayList<>(List.of(words.split(" ", -1)));
    arguments.add(1, input);
    arguments.addAll(List.of(more));
    Run run = Run.of(arguments.toArray());
    assertFalse((run.out() + run.err()).contains("SECRET"), run.out() + run.err());
    return run;
  }

  private static double number(Object json) {
    return ((Number) json).doubleValue();
  }

  @Test
  void infoSamplesAndSaysSo() throws IOException {
    Map<?, ?> exact = run("info --json", local).assertDone().json(0);
    Map<?, ?> sampled = run("info --json", url).assertDone().json(0);
    assertFetchedUnder(0.45);
    assertEquals(server.url("signed.copc.laz"), sampled.get("file"));
    for (String key : List.of("points", "min", "max", "crs", "warnings")) {
      assertEquals(exact.get(key), sampled.get(key), key);
    }
    assertEquals(120_000, number(((Map<?, ?>) sampled.get("classes")).get("5")), 6000);
    assertTrue(number(((Map<?, ?>) sampled.get("sample")).get("fraction")) < 0.45);
    assertTrue(run("info", url).out().contains("estimated from"));

    Map<?, ?> all = run("info --json --exact", url).assertDone().json(0);
    assertNull(all.get("sample"));
    assertEquals(exact.get("mean"), all.get("mean"));
    assertTrue(server.bytesSent() < 1.05 * (double) Files.size(local));
    assertEquals(
        run("info --json --crop " + CROP, local).json(0).get("mean"),
        run("info --json --crop " + CROP, url).json(0).get("mean"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.las convert --crop " + CROP,
        "a.csv convert --to-crs EPSG:4326 --crop " + CROP,
        "a.ply convert --normals --crop " + CROP,
        "a.ply mesh --crop 578010,5742010,0,578030,5742030,200",
        "a.tif relief --product dem --resolution 1 --crop " + CROP,
        "a.csv profile --width 2 --line " + LINE,
        "a.csv annotations --annotation " + VOLUME
      })
  void anExportReadsEveryPointThatItCoversAndLittleElse(String words) throws IOException {
    String[] nameAndCommand = words.split(" ", 2);
    Path expected = Files.createDirectory(folder.resolve("local")).resolve(nameAndCommand[0]);
    Path actual = folder.resolve(nameAndCommand[0]);
    run(nameAndCommand[1], local, "-o", expected).assertDone();
    run(nameAndCommand[1], url, "-o", actual).assertDone();
    assertTrue(Files.size(expected) > 100);
    assertArrayEquals(Files.readAllBytes(expected), Files.readAllBytes(actual));
    assertFetchedUnder(words.contains("annotations") ? 0.6 : 0.3);
  }

  @Test
  void aRegionCropsToo() throws IOException {
    Path region =
        Files.writeString(
            folder.resolve("region.geojson"),
            """
        {"type": "Polygon", "coordinates": [[[578010, 5742010], [578060, 5742010], [578010, 5742050], [578010, 5742010]]]}""");
    run("convert", local, "--region", region, "-o", folder.resolve("local.laz")).assertDone();
    run("convert", url, "--region", region, "-o", folder.resolve("remote.laz")).assertDone();
    assertEquals(-1, Files.mismatch(folder.resolve("local.laz"), folder.resolve("remote.laz")));
    assertFetchedUnder(0.3);
  }

  @Test
  void tilesResumeWithANewSignatureAndKeepNoSecret() throws IOException {
    String tiles = "tiles --product dem --resolution 1 --crop " + CROP + " -o " + folder;
    run(tiles, url).assertDone();
    assertFetchedUnder(0.3);
    assertTrue(run(tiles, url.replace("SECRET@", "other@")).out().contains("done before"));
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertFalse(
            (file + Files.readString(file, StandardCharsets.ISO_8859_1)).contains("SECRET"));
      }
    }
    server.reset();
    assertFalse(run(tiles, url).assertDone().out().contains("done before"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "camera=top",
        "camera=top camera.target=578100,5742100,100 camera.height=30",
        "class=2"
      })
  void theLibraryDrawsTheLocalPictureFromPartOfTheFile(String words) throws IOException {
    String view = "size=200x150 legend=off scale-bar=off compass=off color.range=97,103 " + words;
    try (PointSource file = Sources.open(local);
        PointSource remote = Sources.open(Path.of(URI.create(url)))) {
      assertEquals(
          0, Pictures.difference(Pictures.render(file, view), Pictures.render(remote, view)), 3);
    }
    assertFetchedUnder(words.contains("class") ? 1.05 : 0.6);
  }

  @Test
  void aViewKeepsNoSecretAndContactsNoServerUnasked() throws IOException {
    Path png = folder.resolve("a.png");
    Path json = folder.resolve("a.json");
    String notes =
        run("render --size 64x48", url, "-o", png, "--save-view", json).assertDone().err();
    assertTrue(notes.contains("a sample") && notes.contains("without its query"), notes);
    assertTrue(
        Files.readString(json).contains("\"url\": \"" + server.url("signed.copc.laz") + "\""));
    assertEquals(ViewFile.read(json).inputs(), ViewFile.read(png).inputs());
    assertFalse(Files.readString(png, StandardCharsets.ISO_8859_1).contains("SECRET"));

    server.reset();
    Path hidden =
        Files.writeString(
            folder.resolve("hidden.json"),
            "{\"version\": 1, \"inputs\": [{\"demo\": \"wall\"}, {\"path\": \""
                + url
                + "\", \"visible\": false}]}");
    for (String command :
        List.of(
            "render",
            "animate",
            "annotations",
            "relief --product dem --resolution 1",
            "tiles --resolution 1")) {
      for (Path view : List.of(png, json, hidden)) {
        run(command, view, "-o", folder.resolve("b.tif"))
            .assertRefused(1, server.host(), "--allow-remote");
      }
    }
    assertEquals(List.of(), server.requests);

    run("render --allow-remote", json, "-o", folder.resolve("b.png"))
        .assertRefused(1, "403", "signature");
    run("render", url, "--view", json, "-o", folder.resolve("b.png")).assertDone();
    assertEquals(-1, Files.mismatch(png, folder.resolve("b.png")));
  }

  @Test
  void whatIsNotSoundCopcIsRefusedAtOnce() throws IOException {
    byte[] bytes = Files.readAllBytes(local);
    Files.write(served.resolve("cut.copc.laz"), Arrays.copyOf(bytes, bytes.length / 2));
    Scans.grid(served.resolve("plain.laz"), 10, 1, (x, y) -> x);
    Files.writeString(served.resolve("points.xyz"), "1 2 3\n");
    run("info", server.url("cut.copc.laz?SECRET")).assertRefused(1, "cut.copc.laz: ", "cut off");
    run("info", server.url("plain.laz?SECRET")).assertRefused(1, "plain.laz: ", "not COPC");
    run("info", server.url("points.xyz?SECRET")).assertRefused(1, "not a COPC file");
    assertTrue(
        run("info --json", server.url("signed.copc.laz?sig=SECRET-OLD")).out().contains("expired"));
    assertFetchedUnder(0.03);
    run("info --json", "s3://bucket/a.copc.laz?SECRET").assertRefused(1, "only http and https");
    run("render", local, "--view", url, "-o", "a.png").assertRefused(1, "only a COPC input");
    run("doctor", url).assertRefused(2, "unexpected argument");
  }

  /** Moves each quarter's entries to a page of its own, far from the others, and returns where. */
  private static int writePaged(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(local);
    int gap = 100_000;
    ByteBuffer out =
        ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length + 6 * gap))
            .order(ByteOrder.LITTLE_ENDIAN);
    int oldRoot = (int) out.getLong(469);
    int root = bytes.length + gap;
    int[] ends = IntStream.range(0, 5).map(page -> root + page * gap).toArray();
    for (int at = oldRoot; at < oldRoot + out.getLong(477); at += 32) {
      int level = out.getInt(at);
      int page =
          level == 0
              ? 0
              : 1 + (out.getInt(at + 4) >> (level - 1)) + 2 * (out.getInt(at + 8) >> (level - 1));
      out.put(ends[page], bytes, at, 32);
      ends[page] += 32;
    }
    out.position(ends[0]);
    for (int page = 1; page < 5; page++) {
      out.putInt(1).putInt((page - 1) % 2).putInt((page - 1) / 2).putInt(0);
      out.putLong(root + (long) page * gap).putInt(ends[page] - root - page * gap).putInt(-1);
    }
    Files.write(file, out.putLong(469, root).putLong(477, (long) out.position() - root).array());
    return root + 2 * gap;
  }

  @Test
  void aCropFetchesOnlyItsOwnHierarchyPages() throws IOException {
    int secondQuarter = writePaged(served.resolve("paged.copc.laz"));
    String info = "info --json --crop " + CROP;
    assertEquals(
        run(info, local).json(0).get("mean"),
        run(info, server.url("paged.copc.laz")).assertDone().json(0).get("mean"));
    assertTrue(server.requests.stream().allMatch(range -> range.end() < secondQuarter));
    assertEquals(
        HillsCopc.POINTS,
        number(run("info --json", server.url("paged.copc.laz")).json(0).get("points")));
  }

  @Test
  void aDamagedFileGivesItsPointsOrOneError() throws IOException {
    byte[] sound =
        Files.readAllBytes(
            Scans.grid(folder.resolve("small.copc.laz"), 90, 1, (x, y) -> Math.sin(x * y)));
    Random random = new Random(16);
    for (int i = 0; i < Integer.getInteger("relievo.mutants", 12); i++) {
      byte[] bytes = sound.clone();
      int at = i % 2 == 0 ? 94 + random.nextInt(500) : bytes.length - 1 - random.nextInt(150);
      bytes[at] = (byte) (random.nextBoolean() ? random.nextInt() : -1);
      Files.write(served.resolve("damaged.copc.laz"), bytes);
      server.reset();
      Run run = run("info --crop " + CROP, server.url("damaged.copc.laz"));
      if (run.status() != 0) {
        run.assertRefused(1, "damaged.copc.laz: ");
      }
      assertTrue(server.requests.size() < 20, "byte " + at);
    }
  }

  @Test
  void aLocalRunLoadsNoHttpClasses() throws IOException, InterruptedException {
    Path log = folder.resolve("classes.txt");
    Path small = Scans.grid(folder.resolve("small.copc.laz"), 10, 1, (x, y) -> x);
    Run.inNewProcess(
            List.of(),
            List.of("-XX:TieredStopAtLevel=1", "-Xlog:class+load:file=" + log),
            "info",
            small)
        .assertDone();
    String loaded = Files.readString(log);
    assertTrue(loaded.contains("LasSource"));
    assertFalse(loaded.contains("internal.web.") || loaded.contains("HttpURLConnection"));
  }

  /** Web Mercator is drawn in a frame on the ground, which is chosen after the statistics. */
  @Test
  void nodesAreChosenInTheFrameOfThePicture() throws IOException {
    for (Object input : List.of(local, url)) {
      Path png = folder.resolve("mercator.png");
      run("render --size 120x90 --crs EPSG:3857 --camera top", input, "-o", png).assertDone();
      Image picture = TextureDecoder.decode(png);
      assertNotEquals(Pictures.BACKGROUND, picture.argb(60, 45), input.toString());
    }
  }
}
