package org.relievo.io.internal.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Column;
import org.relievo.io.PointSource;
import org.relievo.io.internal.text.Words;
import org.relievo.io.internal.vector.CsvCells;

/** Writes a header and a row of text for each point, in UTF-8. */
public final class CsvExport implements Export {
  private final ExportJob job;
  private final char separator;
  private final Function<ExportJob.Input, Map<String, Integer>> decimals;
  private final List<String> names;
  private final Map<Integer, ColorDepth> rescaled = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Losses losses = new Losses();

  /**
   * Writes the header.
   *
   * @param decimals the decimal places of those of an input's columns that have a fixed number
   */
  public CsvExport(
      ExportJob job, char separator, Function<ExportJob.Input, Map<String, Integer>> decimals) {
    this.job = job;
    this.separator = separator;
    this.decimals = decimals;
    names = Union.names(Union.of(job.sources()));
    warnings.addAll(Union.fillWarnings(job.sources(), names, name -> "0"));
    warnings.addAll(CrsNote.warnings(job.crs(), separator == ',' ? "CSV" : "plain text", false));
    planColors();
    Bytes header = new Bytes();
    header.put("x" + separator + "y" + separator + "z");
    for (String name : names) {
      header.put(separator + heading(name));
    }
    header.put('\n');
    header.drainTo(job.file());
  }

  /** Colours stay as they are stored, unless one column would mix depths. */
  private void planColors() {
    List<PointSource> sources = job.sources();
    if (sources.stream().filter(ColorDepth::isColored).count() < 2) {
      return;
    }
    for (int i = 0; i < sources.size(); i++) {
      ColorDepth depth = ColorDepth.of(sources.get(i), job);
      if (depth != null) {
        rescaled.put(i, depth);
      }
    }
    if (new HashSet<>(rescaled.values()).size() < 2) {
      rescaled.clear();
    } else {
      warnings.add("the inputs' colours differ in depth, so all are written from 0 to 65535");
    }
  }

  private String heading(String name) {
    String text = name.replaceAll(separator == ',' ? "\\p{Cntrl}" : "[\\p{Cntrl}\\s]", "_");
    text = CsvCells.guarded(text);
    if (!text.equals(name)) {
      warnings.add(
          "wrote the attribute "
              + Words.quote(name)
              + " as "
              + Words.quote(text)
              + ", so that it stays one cell of text");
    }
    return CsvCells.quoted(text);
  }

  @Override
  public Lane lane(int input) {
    PointSource source = job.inputs().get(input).source();
    Map<String, Integer> places = decimals.apply(job.inputs().get(input));
    PositionText position = new PositionText(places);
    ColumnText[] texts =
        names.stream().map(name -> ColumnText.of(name, source, places)).toArray(ColumnText[]::new);
    ColorDepth depth = rescaled.get(input);
    return new BatchLane(
        job,
        input,
        names,
        (points, out) -> {
          if (depth != null) {
            depth.rescale(points, ColorDepth.BITS_16, losses);
          }
          points.columns().forEach(column -> losses.addLongIntegers(column, points.size()));
          @Nullable Column[] columns = new Column[texts.length];
          for (int i = 0; i < columns.length; i++) {
            columns[i] = points.find(names.get(i));
          }
          for (int row = 0; row < points.size(); row++) {
            position.put(points, row, separator, out);
            for (int i = 0; i < columns.length; i++) {
              out.put(separator);
              texts[i].put(columns[i], row, out);
            }
            out.put('\n');
          }
        });
  }

  @Override
  public List<String> finish() {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(losses.warnings());
    return all;
  }
}
