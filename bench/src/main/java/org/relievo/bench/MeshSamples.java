package org.relievo.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.relievo.datasets.Datasets;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.ImageFormat;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/** Writes the simulated carved tablet in the formats that meshes come in. */
final class MeshSamples {
  private static final long SEED = 1;
  private static final int TEXTURE_SIDE = 4096;

  /** A format, with or without colour. */
  enum MeshKind {
    PLY("ply", "Binary PLY"),
    COLOR_PLY("ply", "Binary PLY with colours"),
    OBJ("obj", "OBJ"),
    TEXTURED_OBJ("obj", "OBJ with a texture"),
    STL("stl", "Binary STL");

    final String extension;
    final String title;

    MeshKind(String extension, String title) {
      this.extension = extension;
      this.title = title;
    }
  }

  private final int[] triangles;
  private final int vertices;
  private final double[][] axes;
  private final BoundingBox box;

  static MeshSamples of(long triangles) {
    if (triangles < 100 || triangles > 100_000_000) {
      throw new RelievoException("--triangles must be from 100 to 100M, not " + triangles);
    }
    return new MeshSamples((int) triangles);
  }

  /** The tablet, turned to face +z with y up, so that every program looks at its carved side. */
  private MeshSamples(int maxTriangles) {
    try (PointSource tablet = Datasets.carvedRelief(maxTriangles, SEED)) {
      Mesh mesh = Objects.requireNonNull(tablet.mesh());
      PointBatch points = mesh.vertices();
      for (int i = 0; i < points.size(); i++) {
        double height = points.z()[i];
        points.z()[i] = -points.y()[i];
        points.y()[i] = height;
      }
      triangles = mesh.triangles();
      vertices = points.size();
      axes = new double[][] {points.x(), points.y(), points.z()};
      box = BoundsBuilder.of(mesh).build();
    }
  }

  /** Writes the mesh, with any other files that it needs, into a folder, and returns its path. */
  Path write(MeshKind kind, Path folder) throws IOException {
    Path path = Files.createDirectories(folder).resolve("tablet." + kind.extension);
    switch (kind) {
      case PLY, COLOR_PLY -> writePly(path, kind == MeshKind.COLOR_PLY);
      case OBJ, TEXTURED_OBJ -> writeObj(path, kind == MeshKind.TEXTURED_OBJ);
      case STL -> writeStl(path);
    }
    AirbornePly.flush(path);
    return path;
  }

  /** A vertex's place along an axis, from 0 to 1. */
  private double fraction(int vertex, int axis) {
    return (axes[axis][vertex] - box.min(axis)) / box.size(axis);
  }

  private void writePly(Path path, boolean colors) throws IOException {
    String header =
        "ply\nformat binary_little_endian 1.0\nelement vertex "
            + vertices
            + "\nproperty float x\nproperty float y\nproperty float z\n"
            + (colors ? "property uchar red\nproperty uchar green\nproperty uchar blue\n" : "")
            + "element face "
            + triangles.length / 3
            + "\nproperty list uchar int vertex_indices\nend_header\n";
    ByteBuffer record = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
      out.write(header.getBytes(StandardCharsets.US_ASCII));
      for (int vertex = 0; vertex < vertices; vertex++) {
        putPosition(vertex, record.clear());
        for (int axis = 0; colors && axis < 3; axis++) {
          record.put((byte) (120 + 120 * fraction(vertex, axis)));
        }
        out.write(record.array(), 0, record.position());
      }
      for (int i = 0; i < triangles.length; i += 3) {
        record
            .clear()
            .put((byte) 3)
            .putInt(triangles[i])
            .putInt(triangles[i + 1])
            .putInt(triangles[i + 2]);
        out.write(record.array(), 0, record.position());
      }
    }
  }

  private void putPosition(int vertex, ByteBuffer record) {
    for (double[] axis : axes) {
      record.putFloat((float) axis[vertex]);
    }
  }

  private void writeStl(Path path) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(50).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
      out.write(
          ByteBuffer.allocate(84).order(record.order()).putInt(80, triangles.length / 3).array());
      for (int i = 0; i < triangles.length; i += 3) {
        // The normal is left as zeros, which readers take from the winding.
        record.position(12);
        for (int corner = i; corner < i + 3; corner++) {
          putPosition(triangles[corner], record);
        }
        out.write(record.array());
      }
    }
  }

  private void writeObj(Path path, boolean textured) throws IOException {
    try (Writer out = Files.newBufferedWriter(path)) {
      if (textured) {
        writeMaterial(path);
        out.write("mtllib tablet.mtl\n");
      }
      for (int i = 0; i < vertices; i++) {
        out.write("v" + number(axes[0][i]) + number(axes[1][i]) + number(axes[2][i]) + "\n");
      }
      for (int i = 0; textured && i < vertices; i++) {
        out.write("vt" + number(fraction(i, 0)) + number(fraction(i, 1)) + "\n");
      }
      out.write(textured ? "usemtl stone\n" : "");
      for (int corner = 0; corner < triangles.length; corner++) {
        int index = triangles[corner] + 1;
        out.write((corner % 3 == 0 ? "f " : " ") + index + (textured ? "/" + index : ""));
        out.write(corner % 3 == 2 ? "\n" : "");
      }
    }
  }

  private static String number(double value) {
    return " " + BigDecimal.valueOf(Math.round(value * 1e6), 6).toPlainString();
  }

  private static void writeMaterial(Path mesh) throws IOException {
    Files.writeString(
        mesh.resolveSibling("tablet.mtl"), "newmtl stone\nKd 1 1 1\nmap_Kd tablet.png\n");
    byte[] rgba = new byte[4 * TEXTURE_SIDE * TEXTURE_SIDE];
    for (int i = 0; i < rgba.length; i++) {
      int square = (i / 4 % TEXTURE_SIDE / 64 + i / 4 / TEXTURE_SIDE / 64) % 2;
      rgba[i] = (byte) (i % 4 == 3 ? 255 : 200 - 25 * (i % 4) + 30 * square);
    }
    try (OutputFile file = OutputFile.create(mesh.resolveSibling("tablet.png"))) {
      ImageFormat.PNG.write(
          new Image(TEXTURE_SIDE, TEXTURE_SIDE, rgba), false, file, Workers.configured());
      file.commit();
    }
  }
}
