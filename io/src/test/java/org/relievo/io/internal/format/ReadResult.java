package org.relievo.io.internal.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Corpus;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;

/** The points, mesh and warnings from reading a file, with assertions on them. */
public record ReadResult(PointBatch points, Mesh mesh, List<String> warnings) {
  public static ReadResult of(Path path) {
    try (PointSource source = Sources.open(path)) {
      PointBatch points = Corpus.readAll(source).copy();
      return new ReadResult(points, source.mesh(), source.warnings());
    }
  }

  public static ReadResult of(Path path, byte[] content) {
    return of(write(path, content));
  }

  public static ReadResult of(Path path, String content) {
    return of(write(path, content));
  }

  public static Path write(Path path, String content) {
    return write(path, content.getBytes(StandardCharsets.UTF_8));
  }

  public static Path write(Path path, byte[] content) {
    try {
      Files.createDirectories(path.getParent());
      return Files.write(path, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An uncompressed TGA image one pixel wide, of colours as 0xRRGGBB from the top down. */
  public static byte[] image(int... colors) {
    ByteBuffer tga = ByteBuffer.allocate(18 + 3 * colors.length).order(ByteOrder.LITTLE_ENDIAN);
    tga.put(2, (byte) 2).position(12);
    tga.putShort((short) 1).putShort((short) colors.length).put((byte) 24).put((byte) 0x20);
    for (int color : colors) {
      tga.putShort((short) color).put((byte) (color >> 16));
    }
    return tga.array();
  }

  /** Asserts that the file is refused in one line that names it and has those words. */
  public static void assertRefused(Path path, String words) {
    String message = assertThrows(RelievoException.class, () -> of(path)).getMessage();
    assertTrue(message.startsWith(path + ": ") && message.contains(words), message);
    assertEquals(1, message.lines().count(), message);
  }

  /** Asserts that there is one warning for each of these texts, which contains it. */
  public ReadResult assertWarnings(String... words) {
    assertEquals(words.length, warnings.size(), warnings.toString());
    for (int i = 0; i < words.length; i++) {
      assertTrue(warnings.get(i).contains(words[i]), warnings.get(i));
    }
    return this;
  }

  /** Asserts x, y and z of every point. */
  public ReadResult assertPositions(double... expected) {
    double[] actual = new double[3 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      actual[3 * i] = points.x()[i];
      actual[3 * i + 1] = points.y()[i];
      actual[3 * i + 2] = points.z()[i];
    }
    assertArrayEquals(expected, actual);
    return this;
  }

  public ReadResult assertTriangles(int... expected) {
    assertArrayEquals(expected, mesh == null ? new int[0] : mesh.triangles());
    return this;
  }

  public ReadResult assertValues(String attribute, double... expected) {
    double[] actual = new double[points.size()];
    Arrays.setAll(actual, points.column(attribute)::get);
    assertArrayEquals(expected, actual, attribute);
    return this;
  }

  public List<String> attributeNames() {
    return points.attributes().stream().map(Attribute::name).toList();
  }
}
