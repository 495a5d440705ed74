package org.relievo.viewer.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.ExportFormat;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.table.TableFormat;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.export.Thinning;
import org.relievo.processing.internal.export.VoxelThinning;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.scene.PointFilter;

/**
 * Writes sources into one file. Memory is bounded, but for meshes and for thinning by spacing.
 *
 * @param every keeps one in so many of the points that pass the filter and the spacing
 * @param spacing the side of the cubes that keep one point each, or 0 for none
 */
public record Conversion(
    PointFilter filter, long every, double spacing, Workers workers, Progress progress) {
  /** What was written. */
  public record ConversionResult(long points, long triangles) {}

  /**
   * Writes and commits the file.
   *
   * @param inputs at least one, all in one coordinate system
   * @param review gets the warnings before the commit, which it may prevent by throwing
   */
  public ConversionResult write(
      List<ExportJob.ExportInput> inputs,
      ExportFormat format,
      OutputFile file,
      Consumer<List<String>> review) {
    return write(inputs, PointMask.NONE, format, file, review);
  }

  /** The same without some points, as if they had failed the filter. */
  ConversionResult write(
      List<ExportJob.ExportInput> inputs,
      PointMask removed,
      ExportFormat format,
      OutputFile file,
      Consumer<List<String>> review) {
    inputs.forEach(input -> filter.requireAttributes(input.source()));
    ExportJob job =
        new ExportJob(
            file,
            inputs,
            new ExportJob.ExportFilter(filter.columns(), filter::test),
            workers,
            progress);
    try (Exporter export = format.start(job)) {
      List<OrderedWriter.InputCounts> tallies = pump(job, export, removed);
      List<String> warnings = new ArrayList<>();
      ConversionResult result = new ConversionResult(0, 0);
      for (int i = 0; i < inputs.size(); i++) {
        result = complete(inputs.get(i), tallies.get(i), export, result, warnings);
      }
      if (result.points() == 0 && (filter.isSelective() || !filter.keepNoise())) {
        warnings.add(file.path() + ": no point passes the filters, so the file has none");
      }
      export.finish().forEach(warning -> warnings.add(file.path() + ": " + warning));
      review.accept(warnings);
      export.commitSidecars();
      file.commit();
      return result;
    }
  }

  private List<OrderedWriter.InputCounts> pump(ExportJob job, Exporter export, PointMask removed) {
    try {
      return new OrderedWriter(
              job,
              export,
              filter,
              removed,
              thinning(job.crs()),
              spacing > 0 || !export.supportsNonFinite())
          .run(progress);
    } catch (OutOfMemoryError e) {
      String remedy =
          spacing > 0
              ? " for the cubes of --spacing; choose a larger spacing, convert fewer files at once"
              : "; use fewer --threads";
      throw new RelievoException(
          job.file().path()
              + ": out of memory"
              + remedy
              + ", or give Java more with RELIEVO_JAVA_OPTIONS=-Xmx8g",
          e);
    }
  }

  private @Nullable Thinning thinning(@Nullable Crs crs) {
    if (spacing == 0) {
      return every > 1 ? Thinning.everyNth(every) : null;
    }
    Thinning cubes = new VoxelThinning(spacing, crs);
    return every > 1 ? cubes.andThen(Thinning.everyNth(every)) : cubes;
  }

  /** Writes an input's faces, gathers its warnings, and adds it to the result so far. */
  private static ConversionResult complete(
      ExportJob.ExportInput input,
      OrderedWriter.InputCounts counts,
      Exporter export,
      ConversionResult before,
      List<String> warnings) {
    PointSource source = input.source();
    source.warnings().forEach(warning -> warnings.add(source.name() + ": " + warning));
    TableFormat.omissionWarnings(input.original())
        .forEach(warning -> warnings.add(source.name() + ": " + warning));
    if (counts.placeless.get() > 0) {
      warnings.add(
          source.name()
              + ": left out "
              + StringUtils.pluralize(counts.placeless.get(), "point", "points")
              + " without a finite position");
    }
    Mesh mesh = source.mesh();
    long triangles = 0;
    if (mesh != null && export.supportsTriangles()) {
      Mesh kept = MeshSubset.of(mesh, counts.keptVertices);
      export.writeFaces(kept, before.points());
      triangles = kept.triangleCount();
      int passed = MeshSubset.count(mesh, counts.passedVertices);
      if (triangles < passed) {
        warnings.add(
            source.name()
                + ": thinning left out "
                + (passed - triangles)
                + " of "
                + StringUtils.pluralize(passed, "triangle", "triangles")
                + ", as each needs all its corners; to keep them, convert without --spacing and --every");
      }
    } else if (mesh != null && mesh.triangleCount() > 0) {
      warnings.add(
          source.name()
              + ": left out "
              + StringUtils.pluralize(mesh.triangleCount(), "triangle", "triangles")
              + (mesh.patches().isEmpty() ? "" : " and the materials")
              + ", as the output holds only points; PLY and OBJ keep triangles");
    }
    return new ConversionResult(
        before.points() + counts.written.get(), before.triangles() + triangles);
  }
}
