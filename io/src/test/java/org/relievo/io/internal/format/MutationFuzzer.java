package org.relievo.io.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.relievo.io.Mesh;
import org.relievo.io.RelievoException;

/** Fuzzes a reader by corrupting a valid file in seeded, repeatable ways. */
public final class MutationFuzzer {
  private static final int COUNT = Integer.getInteger("relievo.mutants", 400);
  private static final List<String> INSERTS =
      List.of(
          "\n",
          "\r",
          " ",
          "-",
          "\\\n",
          "/",
          "#",
          ",",
          "e",
          "0",
          "2147483647",
          "99999999999",
          "nan");

  private MutationFuzzer() {}

  /** Asserts that each mutant gives a valid result or a one-line error, and some give a result. */
  public static void assertHandlesMutations(Path path, byte[] original) {
    assertHandlesMutations(path, original, UnaryOperator.identity());
  }

  /** The same for a piece of a file, around which the rest is made, such as its checksums. */
  public static void assertHandlesMutations(
      Path path, byte[] original, UnaryOperator<byte[]> toFile) {
    ReadResult.of(path, toFile.apply(original)).assertWarnings();
    int read =
        assertTimeoutPreemptively(Duration.ofMinutes(2), () -> tryAll(path, original, toFile));
    assertTrue(read > COUNT / 20, read + " mutants were readable");
  }

  private static int tryAll(Path path, byte[] original, UnaryOperator<byte[]> toFile) {
    int read = 0;
    for (int seed = 0; seed < COUNT; seed++) {
      Random random = new Random(seed * 0x9e3779b97f4a7c15L);
      byte[] mutant = original;
      for (int changes = 1 + random.nextInt(3); changes > 0 && mutant.length > 0; changes--) {
        mutant = mutate(mutant, random);
      }
      try {
        assertValid(ReadResult.of(path, toFile.apply(mutant)));
        read++;
      } catch (RelievoException e) {
        assertEquals(1, e.getMessage().lines().count(), e.getMessage());
        assertFalse(e.getMessage().contains("memory"), "seed " + seed);
        assertFalse(e.getMessage().contains("changed while"), "seed " + seed);
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    return read;
  }

  private static byte[] mutate(byte[] bytes, Random random) {
    // Most damage to a header is refused at once, so favour the end.
    int at = Math.max(random.nextInt(bytes.length), random.nextInt(bytes.length));
    int runEnd = Math.min(bytes.length, at + 1 + random.nextInt(12));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, at);
    int resume = at;
    switch (random.nextInt(8)) {
      case 0 -> resume = bytes.length;
      case 1 -> resume = runEnd;
      case 2 -> out.write(bytes, at, runEnd - at);
      case 3, 4 ->
          out.writeBytes(
              INSERTS.get(random.nextInt(INSERTS.size())).getBytes(StandardCharsets.US_ASCII));
      default -> {
        out.write(random.nextInt(256));
        resume++;
      }
    }
    out.write(bytes, resume, bytes.length - resume);
    return out.toByteArray();
  }

  private static void assertValid(ReadResult result) {
    result.warnings().forEach(warning -> assertEquals(1, warning.lines().count(), warning));
    Mesh mesh = result.mesh();
    if (mesh == null) {
      return;
    }
    assertTrue(Arrays.stream(mesh.triangles()).allMatch(i -> i >= 0 && i < result.points().size()));
    if (mesh.textureCoordinates() != null) {
      assertEquals(2 * mesh.triangles().length, mesh.textureCoordinates().length);
    }
    if (!mesh.patches().isEmpty()) {
      assertEquals(
          mesh.triangleCount(), mesh.patches().stream().mapToInt(Mesh.Patch::triangleCount).sum());
    }
  }
}
