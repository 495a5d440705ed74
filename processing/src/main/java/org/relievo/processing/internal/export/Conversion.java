package org.relievo.processing.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.PrjFile;
import org.relievo.io.internal.crs.Reprojection;
import org.relievo.io.internal.format.ExportFormat;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.ExportJob.ExportInput;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.table.TableFormat;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.export.OrderedWriter.InputCounts;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.features.StatisticalOutlierFilter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.FrameChooser;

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

  /** Writes and commits the file. The review gets the warnings first, and may throw. */
  public ConversionResult write(Scene scene, OutputFile file, Consumer<List<String>> review) {
    return write(scene, null, file, review);
  }

  /**
   * The same, perhaps in another CRS.
   *
   * @param reprojected the scene's sources in the CRS to write, or null for the scene's own
   */
  public ConversionResult write(
      Scene scene,
      @Nullable List<PointSource> reprojected,
      OutputFile file,
      Consumer<List<String>> review) {
    // An unknown format is refused before the work, and so is a filter that an input cannot answer.
    ExportFormat.of(file.path());
    scene.layers().forEach(layer -> layer.filter().requireAttributes(layer.source()));
    boolean derives = !derived.attributeNames().isEmpty();
    Scene input =
        outlierSigmas > 0 || (derives && reprojected == null)
            ? FrameChooser.choose(scene, job)
            : scene;
    PointMask outliers =
        outlierSigmas == 0
            ? PointMask.NONE
            : StatisticalOutlierFilter.find(input, job, derived.neighbors(), outlierSigmas);
    OutputScene output =
        reprojected == null
            ? new OutputScene(input, outliers)
            : OutputScene.of(input, reprojected, outliers, job);
    Consumer<List<String>> reviewAll =
        warnings -> review.accept(withSceneWarnings(warnings, scene, output.scene(), file));
    if (!derives) {
      return write(output.scene(), output.scene().sources(), output.removed(), file, reviewAll);
    }
    Scene framed = reprojected == null ? input : FrameChooser.choose(output.scene(), job);
    try (DerivedSources withColumns =
        DerivedSources.of(framed, job, requestFor(scene, framed), output.removed())) {
      return write(framed, withColumns.sources(), output.removed(), file, reviewAll);
    }
  }

  /** The derived columns, with any viewpoint moved from the input's CRS to the output's. */
  private FeatureRequest requestFor(Scene input, Scene output) {
    Crs from = input.crs();
    Crs to = output.crs();
    Reprojection move = from == null || to == null ? null : Reprojection.between(from, to);
    if (move == null || !(derived.orientation() instanceof NormalOrientation.TowardViewpoint eye)) {
      return derived;
    }
    double[][] at = {{eye.x()}, {eye.y()}, {eye.z()}};
    move.forPositions(List.of(new double[] {eye.x(), eye.y(), eye.z()}))
        .apply(at[0], at[1], at[2], 1);
    return new FeatureRequest(
        derived.normals(),
        derived.features(),
        derived.neighbors(),
        new NormalOrientation.TowardViewpoint(at[0][0], at[1][0], at[2][0]));
  }

  private static List<String> withSceneWarnings(
      List<String> warnings, Scene input, Scene output, OutputFile file) {
    List<String> all = new ArrayList<>(input.regionWarnings());
    all.addAll(warnings);
    String stale = PrjFile.mismatchWarning(file.path(), output.crs());
    if (stale != null) {
      all.add(file.path() + ": " + stale);
    }
    return all;
  }

  /** Writes sources that have the points of the scene's layers, and perhaps more columns. */
  private ConversionResult write(
      Scene scene,
      List<PointSource> sources,
      PointMask removed,
      OutputFile file,
      Consumer<List<String>> review) {
    ExportJob export = OrderedWriter.jobFor(scene, sources, file, job);
    try (Exporter exporter = ExportFormat.of(file.path()).start(export)) {
      List<InputCounts> counts = writePoints(scene, export, exporter, removed);
      List<String> warnings = new ArrayList<>();
      long points = 0;
      long triangles = 0;
      for (int i = 0; i < sources.size(); i++) {
        triangles += finishInput(export.inputs().get(i), counts.get(i), exporter, points, warnings);
        points += counts.get(i).written.get();
      }
      if (points == 0
          && (scene.isFiltered() || scene.hidesNoise() || scene.estimatedPoints() > 0)) {
        warnings.add(file.path() + ": no point passes the filters, so the file has none");
      }
      exporter.finish().forEach(warning -> warnings.add(file.path() + ": " + warning));
      if (scene.frameWarning() != null) {
        warnings.add(scene.name() + ": " + scene.frameWarning());
      }
      // The scans of one file all give its warnings.
      review.accept(warnings.stream().distinct().toList());
      exporter.commitSidecars();
      file.commit();
      return new ConversionResult(points, triangles);
    }
  }

  private List<InputCounts> writePoints(
      Scene scene, ExportJob export, Exporter exporter, PointMask removed) {
    try {
      boolean finiteOnly = spacing > 0 || !exporter.supportsNonFinite();
      Thinning thinning = thinning(export.crs());
      return new OrderedWriter(scene, export, exporter, removed::indicesIn, thinning, finiteOnly)
          .run();
    } catch (OutOfMemoryError e) {
      String remedy =
          spacing > 0
              ? " for the cubes of --spacing; choose a larger spacing, convert fewer files at once"
              : "; use fewer --threads";
      String message = "%s: out of memory%s, or give Java more with RELIEVO_JAVA_OPTIONS=-Xmx8g";
      throw new RelievoException(message.formatted(export.file().path(), remedy), e);
    }
  }

  private @Nullable Thinning thinning(@Nullable Crs crs) {
    if (spacing == 0) {
      return every > 1 ? Thinning.everyNth(every) : null;
    }
    Thinning voxels = new VoxelThinning(spacing, crs);
    return every > 1 ? voxels.andThen(Thinning.everyNth(every)) : voxels;
  }

  /** Writes an input's faces and gathers its warnings. Returns the number of triangles. */
  private static long finishInput(
      ExportInput input, InputCounts counts, Exporter exporter, long first, List<String> warnings) {
    PointSource source = input.source();
    Consumer<String> warn = warning -> warnings.add(source.name() + ": " + warning);
    source.warnings().forEach(warn);
    TableFormat.omissionWarnings(input.original()).forEach(warn);
    if (counts.nonFinite.get() > 0) {
      String points = StringUtils.pluralize(counts.nonFinite.get(), "point", "points");
      warn.accept("left out " + points + " without a finite position");
    }
    Mesh mesh = source.mesh();
    long triangles = 0;
    if (mesh != null && exporter.supportsTriangles()) {
      Mesh kept = MeshSubset.of(mesh, counts.keptVertices);
      exporter.writeFaces(kept, first);
      triangles = kept.triangleCount();
      int passed = MeshSubset.completeTriangles(mesh, counts.passedVertices).cardinality();
      if (triangles < passed) {
        warn.accept(
            "thinning left out %s of %s, as each needs all its corners; to keep them, convert without --spacing and --every"
                .formatted(
                    passed - triangles, StringUtils.pluralize(passed, "triangle", "triangles")));
      }
    } else if (mesh != null && mesh.triangleCount() > 0) {
      String lost = StringUtils.pluralize(mesh.triangleCount(), "triangle", "triangles");
      lost += mesh.patches().isEmpty() ? "" : " and the materials";
      warn.accept(
          "left out " + lost + ", as the output holds only points; PLY and OBJ keep triangles");
    }
    return triangles;
  }
}
