package org.relievo.io.internal.format.obj;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.format.export.ColorDepth;
import org.relievo.io.internal.format.export.ColumnFormatter;
import org.relievo.io.internal.format.export.ColumnInputEncoder;
import org.relievo.io.internal.format.export.ColumnInputEncoder.BatchEncoder;
import org.relievo.io.internal.format.export.CrsComments;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.ExportJob.ExportInput;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.export.NumberFormatter;
import org.relievo.io.internal.format.export.PositionFormatter;
import org.relievo.io.internal.format.export.PrecisionLosses;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.ByteArrayBuilder;

/** Writes Wavefront OBJ: positions, colours, normals, faces, and materials in files beside it. */
public final class ObjExporter implements Exporter {

  private static final int FLUSH_BYTES = 1 << 20;

  /** Enough decimal places to distinguish 16-bit colour levels. */
  private static final int COLOR_PLACES = 6;

  private final ExportJob job;
  private final Function<ExportInput, Map<String, Integer>> decimals;
  private final List<String> columns = new ArrayList<>();
  private final double[] whites;
  private final boolean hasColors;
  private final boolean hasNormals;
  private final MtlWriter materials;
  private final PrecisionLosses losses = new PrecisionLosses();
  private final ByteArrayBuilder text = new ByteArrayBuilder();
  private long textureCoordinates;

  /**
   * Writes the comments and materials that precede the vertices.
   *
   * @param decimals gives an input's decimal places, for the columns that have a fixed number
   */
  public ObjExporter(ExportJob job, Function<ExportInput, Map<String, Integer>> decimals) {
    this.job = job;
    this.decimals = decimals;
    List<PointSource> sources = job.sources();
    hasColors = sources.stream().anyMatch(ColorDepth::hasColors);
    List<String> normals = StandardAttributes.NORMALS;
    hasNormals = sources.stream().anyMatch(source -> source.attributesNamed(normals).size() == 3);
    columns.addAll(hasColors ? StandardAttributes.COLORS : List.of());
    columns.addAll(hasNormals ? normals : List.of());
    whites = new double[sources.size()];
    for (int i = 0; i < whites.length; i++) {
      whites[i] =
          Objects.requireNonNullElse(ColorDepth.of(sources.get(i), job), ColorDepth.UNIT).white();
    }
    materials = new MtlWriter(job.file().path(), sources);
    text.put("# Written by Relievo\n");
    CrsComments.comments(job.crs()).forEach(line -> text.put("# " + line + "\n"));
    try {
      if (!materials.isEmpty()) {
        text.put("mtllib " + materials.write(job.workers()) + "\n");
      }
      text.drainTo(job.file());
    } catch (RuntimeException | Error e) {
      materials.close();
      throw e;
    }
  }

  @Override
  public InputEncoder newEncoder(int input) {
    ExportInput from = job.inputs().get(input);
    PositionFormatter position = new PositionFormatter(decimals.apply(from));
    ColumnFormatter normal = ColumnFormatter.of(Attributes.NORMAL_X, from.source(), Map.of());
    BatchEncoder encoder =
        (points, out) -> putVertices(points, position, normal, whites[input], out);
    return new ColumnInputEncoder(job, input, columns, encoder);
  }

  private void putVertices(
      PointBatch points,
      PositionFormatter position,
      ColumnFormatter normal,
      double white,
      ByteArrayBuilder out) {
    @Nullable Column[] colors = new Column[3];
    @Nullable Column[] normals = new Column[3];
    for (int i = 0; i < 3; i++) {
      colors[i] = points.find(StandardAttributes.COLORS.get(i));
      normals[i] = points.find(StandardAttributes.NORMALS.get(i));
    }
    for (int row = 0; row < points.size(); row++) {
      out.put('v');
      out.put(' ');
      position.put(points, row, ' ', out);
      for (int i = 0; hasColors && i < 3; i++) {
        out.put(' ');
        NumberFormatter.putRounded(normalizedChannel(colors[i], row, white), COLOR_PLACES, out);
      }
      out.put('\n');
      if (hasNormals) {
        out.put('v');
        out.put('n');
        for (int i = 0; i < 3; i++) {
          out.put(' ');
          normal.put(normals[i], row, out);
        }
        out.put('\n');
      }
    }
  }

  private double normalizedChannel(@Nullable Column channel, int row, double white) {
    if (channel == null) {
      return 0;
    }
    double fraction = channel.get(row) / white;
    if (fraction >= 0 && fraction <= 1) {
      return fraction;
    }
    losses.add(ColorDepth.CLAMPED, channel.attribute().name(), 1);
    return fraction > 1 ? 1 : 0;
  }

  @Override
  public boolean supportsTriangles() {
    return true;
  }

  @Override
  public void writeFaces(Mesh mesh, long firstVertex) {
    Mesh.Patch whole = new Mesh.Patch(0, mesh.triangleCount(), null, null);
    float[] uv = mesh.textureCoordinates();
    long[] numbers = uv == null ? null : putTextureCoordinates(mesh, uv);
    for (Mesh.Patch patch : mesh.patches().isEmpty() ? List.of(whole) : mesh.patches()) {
      if (!materials.isEmpty()) {
        text.put("usemtl " + materials.nameOf(patch) + "\n");
      }
      int end = patch.firstTriangle() + patch.triangleCount();
      for (int triangle = patch.firstTriangle(); triangle < end; triangle++) {
        text.put('f');
        for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
          putCorner(
              firstVertex + mesh.triangles()[corner] + 1, numbers == null ? 0 : numbers[corner]);
        }
        endLine();
      }
    }
    text.drainTo(job.file());
  }

  /** Writes the vt lines, and returns each corner's index. Corners at a vertex mostly share one. */
  private long[] putTextureCoordinates(Mesh mesh, float[] uv) {
    long[] numbers = new long[mesh.triangles().length];
    int[] lastCorner = new int[mesh.vertices().size()];
    Arrays.fill(lastCorner, -1);
    for (int corner = 0; corner < numbers.length; corner++) {
      int last = lastCorner[mesh.triangles()[corner]];
      lastCorner[mesh.triangles()[corner]] = corner;
      if (last >= 0 && uv[2 * last] == uv[2 * corner] && uv[2 * last + 1] == uv[2 * corner + 1]) {
        numbers[corner] = numbers[last];
      } else {
        numbers[corner] = ++textureCoordinates;
        text.put('v');
        text.put('t');
        for (int i = 0; i < 2; i++) {
          text.put(' ');
          NumberFormatter.put(uv[2 * corner + i], true, text);
        }
        endLine();
      }
    }
    return numbers;
  }

  private void putCorner(long vertex, long textureCoordinate) {
    text.put(' ');
    NumberFormatter.putInteger(vertex, text);
    if (textureCoordinate > 0 || hasNormals) {
      text.put('/');
    }
    if (textureCoordinate > 0) {
      NumberFormatter.putInteger(textureCoordinate, text);
    }
    if (hasNormals) {
      text.put('/');
      NumberFormatter.putInteger(vertex, text);
    }
  }

  private void endLine() {
    text.put('\n');
    if (text.size() >= FLUSH_BYTES) {
      text.drainTo(job.file());
    }
  }

  @Override
  public List<String> finish() {
    List<String> warnings = new ArrayList<>();
    List<String> dropped = new ArrayList<>(job.attributeNames());
    dropped.removeAll(columns);
    if (!dropped.isEmpty()) {
      String names = AttributeUnion.joinNames(dropped);
      warnings.add("OBJ has no place for " + names + "; PLY, LAS and CSV keep all attributes");
    }
    warnings.addAll(AttributeUnion.fillWarnings(job.sources(), columns, name -> "0"));
    warnings.addAll(CrsComments.lossWarnings(job.crs(), "OBJ", true));
    warnings.addAll(losses.warnings());
    return warnings;
  }

  @Override
  public void commitSidecars() {
    materials.commit();
  }

  @Override
  public void close() {
    materials.close();
  }
}
