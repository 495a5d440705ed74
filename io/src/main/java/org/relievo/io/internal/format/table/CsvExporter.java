package org.relievo.io.internal.format.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Column;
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
import org.relievo.io.internal.format.export.PositionFormatter;
import org.relievo.io.internal.format.export.PrecisionLosses;
import org.relievo.io.internal.format.text.CsvSyntax;
import org.relievo.io.internal.util.StringUtils;

/** Writes CSV or space-separated text in UTF-8: a header, and a row for each point. */
public final class CsvExporter implements Exporter {
  private final ExportJob job;
  private final char separator;
  private final Function<ExportInput, Map<String, Integer>> decimals;
  private final List<String> names;
  private final Map<Integer, ColorDepth> rescaled = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final PrecisionLosses losses = new PrecisionLosses();

  /**
   * Writes the header.
   *
   * @param decimals gives an input's decimal places, for the columns that have a fixed number
   */
  public CsvExporter(
      ExportJob job, char separator, Function<ExportInput, Map<String, Integer>> decimals) {
    this.job = job;
    this.separator = separator;
    this.decimals = decimals;
    names = job.attributeNames();
    warnings.addAll(AttributeUnion.fillWarnings(job.sources(), names, name -> "0"));
    warnings.addAll(
        CrsComments.lossWarnings(job.crs(), separator == ',' ? "CSV" : "plain text", false));
    planColors();
    List<String> headings = new ArrayList<>(ColumnNames.AXES);
    names.forEach(name -> headings.add(heading(name)));
    job.file().append(StandardCharsets.UTF_8.encode(String.join("" + separator, headings) + "\n"));
  }

  /** Decides which colours to rescale. They stay as stored, unless the inputs differ in depth. */
  private void planColors() {
    List<PointSource> sources = job.sources();
    if (sources.stream().filter(ColorDepth::hasColors).count() < 2) {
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
    text = CsvSyntax.escapeFormula(text);
    if (!text.equals(name)) {
      String change = StringUtils.quote(name) + " as " + StringUtils.quote(text);
      warnings.add("wrote the attribute " + change + ", so that it stays one cell of text");
    }
    return CsvSyntax.quote(text);
  }

  @Override
  public InputEncoder newEncoder(int input) {
    PointSource source = job.inputs().get(input).source();
    Map<String, Integer> places = decimals.apply(job.inputs().get(input));
    PositionFormatter position = new PositionFormatter(places);
    ColumnFormatter[] texts = new ColumnFormatter[names.size()];
    Arrays.setAll(texts, i -> ColumnFormatter.of(names.get(i), source, places));
    ColorDepth depth = rescaled.get(input);
    BatchEncoder encoder =
        (points, out) -> {
          if (depth != null) {
            depth.rescale(points, ColorDepth.BITS_16, losses);
          }
          points.columns().forEach(column -> losses.addRoundedInt64(column, points.size()));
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
        };
    return new ColumnInputEncoder(job, input, names, encoder);
  }

  @Override
  public List<String> finish() {
    return Stream.concat(warnings.stream(), losses.warnings().stream()).toList();
  }
}
