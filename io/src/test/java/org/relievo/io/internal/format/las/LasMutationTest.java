package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Corpus;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.las.LazBuilder.LazCompressor;

/** Reading a corrupted LAS or LAZ file gives a result or our own error, and prints nothing. */
class LasMutationTest {
  private static final int[] EXTREMES = {0, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 65_535};

  @TempDir Path folder;

  @Test
  void builtFiles() {
    int[][] points = LasBuilder.walk(200);
    byte[] wkt =
        "COMPD_CS[\"a\",PROJCS[\"b\",UNIT[\"m\",1]],VERT_CS[\"c\",UNIT[\"m\",1]]]"
            .getBytes(StandardCharsets.UTF_8);
    LasBuilder plain =
        new LasBuilder(4, 7, 40)
            .points(points)
            .vlr("LASF_Spec", 4, LasBuilder.buffer(192).put(2, (byte) 9).array())
            .vlr("LASF_Projection", 2112, wkt)
            .evlr("any", 1, new byte[20]);
    mutate(plain.build(), 400);
    for (LazCompressor compressor : LazCompressor.values()) {
      mutate(LazBuilder.fixed(compressor, points, 80).bytes(), 200);
    }
    mutate(LazBuilder.variable(LazCompressor.LAYERED, points, 150, 50).bytes(), 200);
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
  @ValueSource(
      strings = {
        "f5.laz",
        "v15_f10.laz",
        "degrees.copc.laz",
        "simple_pointwise_v1.laz",
        "f8_empty_rgb_layer.laz",
        "v10_f1.laz",
        "v12_f2_one_point.las"
      })
  void corpusFiles(String name) throws IOException {
    mutate(Files.readAllBytes(Corpus.folder().resolve("las").resolve(name)), 40);
  }

  private void mutate(byte[] original, int rounds) {
    PrintStream stderr = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      for (int seed = 0; seed < rounds; seed++) {
        byte[] file = corrupt(original, new Random(seed * 7919L));
        // The limit only turns a hang into a failure.
        assertTimeoutPreemptively(Duration.ofMinutes(1), () -> read(file), "seed " + seed);
      }
    } finally {
      System.setErr(stderr);
    }
    assertEquals("", printed.toString(StandardCharsets.UTF_8));
  }

  private static byte[] corrupt(byte[] original, Random random) {
    ByteBuffer file = LasBuilder.edit(original.clone());
    int headers = Math.min(file.getInt(96) + 100, original.length);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = 4 + random.nextInt((random.nextBoolean() ? headers : original.length) - 8);
      if (random.nextBoolean()) {
        file.put(at, (byte) random.nextInt());
      } else {
        file.putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
      }
    }
    boolean cut = random.nextInt(5) == 0;
    return cut ? Arrays.copyOf(file.array(), random.nextInt(original.length)) : file.array();
  }

  private void read(byte[] file) {
    List<String> messages;
    try {
      messages = LasReadResult.of(folder, file).warnings();
    } catch (RelievoException e) {
      assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
      messages = List.of(e.getMessage());
    }
    messages.forEach(message -> assertEquals(1, message.lines().count(), message));
  }
}
