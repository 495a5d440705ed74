package org.relievo.io.internal.format.export;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/**
 * The parameters of an export: the output file and the inputs.
 *
 * @param inputs at least one, all in one coordinate system
 */
public record ExportJob(
    OutputFile file,
    List<ExportInput> inputs,
    Workers workers,
    MemoryBudget memory,
    Progress progress) {

  /**
   * A source to export, and the file source behind it, whose scale and records may be kept.
   *
   * @param original the source without its wrappers
   * @param moved whether the source's coordinates differ from the original's
   */
  public record ExportInput(
      PointSource source, PointSource original, boolean moved, ExportFilter filter) {
    /** Creates an input of every point, unwrapping a {@link ReprojectedSource}. */
    public static ExportInput of(PointSource source) {
      return source instanceof ReprojectedSource wrapper
          ? new ExportInput(source, wrapper.original(), wrapper.movesPoints(), ExportFilter.ALL)
          : new ExportInput(source, source, false, ExportFilter.ALL);
    }

    /** These column names, together with those that the filter reads. */
    public Set<String> withFilterColumns(Collection<String> names) {
      Set<String> all = new HashSet<>(names);
      all.addAll(filter.columns());
      return all;
    }
  }

  /** Selects the points to write, so that excluded points do not reduce the output's precision. */
  public record ExportFilter(List<String> columns, Function<PointBatch, IntPredicate> test) {
    static final ExportFilter ALL = new ExportFilter(List.of(), batch -> i -> true);
  }

  public List<PointSource> sources() {
    return inputs.stream().map(ExportInput::source).toList();
  }

  public List<String> attributeNames() {
    return AttributeUnion.names(AttributeUnion.of(sources()));
  }

  /** The first CRS that an input states, or null. */
  public @Nullable Crs crs() {
    return sources().stream()
        .map(PointSource::crs)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
