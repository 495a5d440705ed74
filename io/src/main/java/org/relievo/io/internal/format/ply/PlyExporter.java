package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.format.export.ColorDepth;
import org.relievo.io.internal.format.export.ColumnInputEncoder;
import org.relievo.io.internal.format.export.CrsComments;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.export.PrecisionLosses;
import org.relievo.io.internal.format.ply.PlyWriter.PlyPrecision;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.ByteArrayBuilder;

/** Writes binary PLY with exact positions, and colours as the bytes that other programs expect. */
public final class PlyExporter implements Exporter {
  private final ExportJob job;
  private final List<String> names;
  private final Map<Integer, ColorDepth> depths = new HashMap<>();
  private final PlyWriter writer;
  private final PrecisionLosses losses = new PrecisionLosses();
  private boolean dropsMaterials;

  public PlyExporter(ExportJob job) {
    this.job = job;
    List<PointSource> sources = job.sources();
    boolean allColored = true;
    for (int i = 0; i < sources.size(); i++) {
      PointSource source = sources.get(i);
      if (ColorDepth.hasColors(source)) {
        depths.put(i, Objects.requireNonNullElse(ColorDepth.of(source, job), ColorDepth.BITS_8));
      } else {
        // A channel without the other two is not rescaled, and may not fit a byte.
        allColored &= source.attributesNamed(StandardAttributes.COLORS).isEmpty();
      }
    }
    List<Attribute> attributes = new ArrayList<>();
    for (Attribute attribute : AttributeUnion.of(sources)) {
      boolean isColor = allColored && StandardAttributes.COLORS.contains(attribute.name());
      attributes.add(isColor ? new Attribute(attribute.name(), Attribute.Type.UINT8) : attribute);
    }
    names = AttributeUnion.names(attributes);
    writer =
        new PlyWriter(job.file(), attributes, PlyPrecision.DOUBLE, CrsComments.comments(job.crs()));
  }

  @Override
  public InputEncoder newEncoder(int input) {
    ColorDepth depth = depths.get(input);
    return new ColumnInputEncoder(job, input, names, (points, out) -> encode(points, depth, out));
  }

  private void encode(PointBatch points, @Nullable ColorDepth depth, ByteArrayBuilder out) {
    if (depth != null) {
      depth.rescale(points, ColorDepth.BITS_8, losses);
    }
    points.columns().forEach(column -> losses.addRoundedInt64(column, points.size()));
    writer.encode(points, 0, points.size(), out);
  }

  @Override
  public boolean supportsNonFinite() {
    return true;
  }

  @Override
  public boolean supportsTriangles() {
    return true;
  }

  @Override
  public void writeFaces(Mesh mesh, long firstVertex) {
    writer.writeTriangles(mesh.triangles(), firstVertex);
    dropsMaterials |= mesh.textureCoordinates() != null;
    for (Mesh.Patch patch : mesh.patches()) {
      dropsMaterials |= patch.color() != null || patch.texture() != null;
    }
  }

  @Override
  public List<String> finish() {
    List<String> warnings = new ArrayList<>(writer.finish());
    if (dropsMaterials) {
      warnings.add(
          "materials, face colours and texture coordinates are left out of PLY; OBJ keeps them");
    }
    warnings.addAll(AttributeUnion.fillWarnings(job.sources(), names, name -> "0"));
    warnings.addAll(CrsComments.lossWarnings(job.crs(), "PLY", true));
    warnings.addAll(losses.warnings());
    return warnings;
  }
}
