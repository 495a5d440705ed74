package org.relievo.viewer.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.table.TableFormat;
import org.relievo.io.internal.text.Words;
import org.relievo.io.internal.write.Export;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.thin.CubeThinning;
import org.relievo.processing.internal.thin.Thinning;
import org.relievo.viewer.internal.scene.Progress;

/**
 * Writes sources into one file. Memory is bounded, but for meshes and for thinning by spacing.
 *
 * @param every keeps one in so many of the points that pass the filter and the spacing
 * @param spacing the side of the cubes that keep one point each, or 0 for none
 */
public record Conversion(
    PointFilter filter, long every, double spacing, Workers workers, Progress progress) {
  /** What was written. */
  public record Result(long points, long triangles) {}

  /**
   * Writes and commits the file.
   *
   * @param inputs at least one, all in one coordinate system
   * @param review gets the warnings before the commit, which it may prevent by throwing
   */
  public Result write(
      List<ExportJob.Input> inputs, Target target, OutputFile file, Consumer<List<String>> review) {
    return write(inputs, PointMask.NONE, target, file, review);
  }

  /** The same without some points, as if they had failed the filter. */
  Result write(
      List<ExportJob.Input> inputs,
      PointMask removed,
      Target target,
      OutputFile file,
      Consumer<List<String>> review) {
    inputs.forEach(input -> filter.check(input.source()));
    ExportJob job =
        new ExportJob(
            file,
            inputs,
            new ExportJob.Selection(filter.columns(), filter::test),
            workers,
            (done, total) -> progress.report("measuring", done, total));
    try (Export export = target.start(job)) {
      List<Pump.Tally> tallies = pump(job, export, removed);
      List<String> warnings = new ArrayList<>();
      Result result = new Result(0, 0);
      for (int i = 0; i < inputs.size(); i++) {
        result = complete(inputs.get(i), tallies.get(i), export, result, warnings);
      }
      if (result.points() == 0 && (filter.isSelective() || !filter.keepNoise())) {
        warnings.add(file.path() + ": no point passes the filters, so the file has none");
      }
      export.finish().forEach(warning -> warnings.add(file.path() + ": " + warning));
      review.accept(warnings);
      export.commitCompanions();
      file.commit();
      return result;
    }
  }

  private List<Pump.Tally> pump(ExportJob job, Export export, PointMask removed) {
    try {
      return new Pump(
              job,
              export,
              filter,
              removed,
              thinning(job.crs()),
              spacing > 0 || !export.holdsNonFinite())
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
      return every > 1 ? Thinning.every(every) : null;
    }
    Thinning cubes = new CubeThinning(spacing, crs);
    return every > 1 ? cubes.then(Thinning.every(every)) : cubes;
  }

  /** Writes an input's faces, gathers its warnings, and adds it to the result so far. */
  private static Result complete(
      ExportJob.Input input,
      Pump.Tally tally,
      Export export,
      Result before,
      List<String> warnings) {
    PointSource source = input.source();
    source.warnings().forEach(warning -> warnings.add(source.name() + ": " + warning));
    TableFormat.omissions(input.origin())
        .forEach(warning -> warnings.add(source.name() + ": " + warning));
    if (tally.placeless.get() > 0) {
      warnings.add(
          source.name()
              + ": left out "
              + Words.count(tally.placeless.get(), "point", "points")
              + " without a finite position");
    }
    Mesh mesh = source.mesh();
    long triangles = 0;
    if (mesh != null && export.holdsTriangles()) {
      Mesh kept = KeptFaces.of(mesh, tally.keptVertices);
      export.writeFaces(kept, before.points());
      triangles = kept.triangleCount();
      int passed = KeptFaces.count(mesh, tally.passedVertices);
      if (triangles < passed) {
        warnings.add(
            source.name()
                + ": thinning left out "
                + (passed - triangles)
                + " of "
                + Words.count(passed, "triangle", "triangles")
                + ", as each needs all its corners; to keep them, convert without --spacing and --every");
      }
    } else if (mesh != null && mesh.triangleCount() > 0) {
      warnings.add(
          source.name()
              + ": left out "
              + Words.count(mesh.triangleCount(), "triangle", "triangles")
              + (mesh.patches().isEmpty() ? "" : " and the materials")
              + ", as the output holds only points; PLY and OBJ keep triangles");
    }
    return new Result(before.points() + tally.written.get(), before.triangles() + triangles);
  }
}
