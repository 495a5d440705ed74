package org.relievo.processing.internal.export;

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
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.export.OrderedWriter.InputCounts;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.features.StatisticalOutlierFilter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.DegreeCoordinates;

/**
 * Writes a scene's points and triangles into one file, in their order: the work of {@code relievo
 * convert}. Its memory is bounded, except for meshes and for thinning by spacing.
 *
 * @param every keeps one in this many of the points that pass the filter and the spacing
 * @param spacing the side of the voxels that keep one point each, or 0 for none
 * @param outlierSigmas the limit for statistical outliers in standard deviations, or 0 to keep them
 * @param derived the normals and features to add, which are computed once the outliers are gone
 */
public record Conversion(
    long every, double spacing, double outlierSigmas, FeatureRequest derived, JobContext job) {

  /** What was written. */
  public record ConversionResult(long points, long triangles) {}

  /**
   * Writes and commits the file.
   *
   * @param review gets the warnings before the commit, which it may prevent by throwing
   */
  public ConversionResult write(Scene scene, OutputFile file, Consumer<List<String>> review) {
    // An unknown format is refused before the work, and so is a filter that an input cannot answer.
    ExportFormat.of(file.path());
    scene.layers().forEach(layer -> layer.filter().requireAttributes(layer.source()));
    if (derived.attributeNames().isEmpty() && outlierSigmas == 0) {
      return write(scene, scene.sources(), PointMask.NONE, file, review);
    }
    Scene projected = DegreeCoordinates.projectIfNeeded(scene, job);
    PointMask outliers =
        outlierSigmas == 0
            ? PointMask.NONE
            : StatisticalOutlierFilter.find(projected, job, derived.neighbors(), outlierSigmas);
    if (derived.attributeNames().isEmpty()) {
      return write(projected, scene.sources(), outliers, file, review);
    }
    try (DerivedSources withColumns = DerivedSources.of(projected, job, derived, outliers)) {
      return write(projected, withColumns.sources(), outliers, file, review);
    }
  }

  /** Writes sources that have the points of the scene's layers, and perhaps more columns. */
  private ConversionResult write(
      Scene scene,
      List<PointSource> sources,
      PointMask removed,
      OutputFile file,
      Consumer<List<String>> review) {
    ExportJob exportJob = OrderedWriter.jobFor(scene, sources, file, job);
    try (Exporter exporter = ExportFormat.of(file.path()).start(exportJob)) {
      List<InputCounts> counts = writePoints(scene, exportJob, exporter, removed);
      List<String> warnings = new ArrayList<>();
      ConversionResult result = new ConversionResult(0, 0);
      for (int i = 0; i < sources.size(); i++) {
        result = finishInput(exportJob.inputs().get(i), counts.get(i), exporter, result, warnings);
      }
      if (result.points() == 0 && (scene.isFiltered() || scene.hidesNoise())) {
        warnings.add(file.path() + ": no point passes the filters, so the file has none");
      }
      exporter.finish().forEach(warning -> warnings.add(file.path() + ": " + warning));
      if (scene.frameWarning() != null) {
        warnings.add(scene.name() + ": " + scene.frameWarning());
      }
      review.accept(warnings);
      exporter.commitSidecars();
      file.commit();
      return result;
    }
  }

  private List<InputCounts> writePoints(
      Scene scene, ExportJob exportJob, Exporter exporter, PointMask removed) {
    try {
      boolean finiteOnly = spacing > 0 || !exporter.supportsNonFinite();
      return new OrderedWriter(
              scene, exportJob, exporter, removed::indicesIn, thinning(exportJob.crs()), finiteOnly)
          .run();
    } catch (OutOfMemoryError e) {
      String remedy =
          spacing > 0
              ? " for the cubes of --spacing; choose a larger spacing, convert fewer files at once"
              : "; use fewer --threads";
      throw new RelievoException(
          exportJob.file().path()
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
    Thinning voxels = new VoxelThinning(spacing, crs);
    return every > 1 ? voxels.andThen(Thinning.everyNth(every)) : voxels;
  }

  /** Writes an input's faces, gathers its warnings, and adds it to the result so far. */
  private static ConversionResult finishInput(
      ExportJob.ExportInput input,
      InputCounts counts,
      Exporter exporter,
      ConversionResult before,
      List<String> warnings) {
    PointSource source = input.source();
    Consumer<String> warn = warning -> warnings.add(source.name() + ": " + warning);
    source.warnings().forEach(warn);
    TableFormat.omissionWarnings(input.original()).forEach(warn);
    if (counts.nonFinite.get() > 0) {
      warn.accept(
          "left out "
              + StringUtils.pluralize(counts.nonFinite.get(), "point", "points")
              + " without a finite position");
    }
    Mesh mesh = source.mesh();
    long triangles = 0;
    if (mesh != null && exporter.supportsTriangles()) {
      Mesh kept = MeshSubset.of(mesh, counts.keptVertices);
      exporter.writeFaces(kept, before.points());
      triangles = kept.triangleCount();
      int passed = MeshSubset.count(mesh, counts.passedVertices);
      if (triangles < passed) {
        warn.accept(
            "thinning left out "
                + (passed - triangles)
                + " of "
                + StringUtils.pluralize(passed, "triangle", "triangles")
                + ", as each needs all its corners; to keep them, convert without --spacing and --every");
      }
    } else if (mesh != null && mesh.triangleCount() > 0) {
      warn.accept(
          "left out "
              + StringUtils.pluralize(mesh.triangleCount(), "triangle", "triangles")
              + (mesh.patches().isEmpty() ? "" : " and the materials")
              + ", as the output holds only points; PLY and OBJ keep triangles");
    }
    return new ConversionResult(
        before.points() + counts.written.get(), before.triangles() + triangles);
  }
}
