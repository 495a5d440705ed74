package org.relievo.viewer.internal.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsAxes;
import org.relievo.io.internal.crs.VerticalCrs;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;
import org.relievo.processing.internal.stats.RunningStatistics;
import org.relievo.processing.internal.stats.SourceStatistics;
import org.relievo.viewer.internal.render.color.CategoryPalette;

/** Formats the human-readable output of {@code relievo info}. */
final class InfoText {
  private final List<String> lines = new ArrayList<>();

  private InfoText() {}

  static String of(PointSource source, SourceStatistics statistics) {
    InfoText text = new InfoText();
    text.add("%s", source.name());
    text.add("  Format     %s", source.format());
    text.add("  Points     %,d", statistics.pointCount());
    if (statistics.sampledFraction() < 1) {
      text.add(
          "  Sample     statistics are estimated from %,d points (%.2g%%); give --exact to read all",
          statistics.sampledPoints(), 100 * statistics.sampledFraction());
    }
    Mesh mesh = source.mesh();
    if (mesh != null) {
      text.add("  Triangles  %,d", mesh.triangleCount());
    }
    text.addCrs(source.crs());
    text.add("");
    text.add("  %-26s %17s %17s %17s", "", "min", "max", "mean");
    for (int axis = 0; axis < 3; axis++) {
      text.addRow("xyz".substring(axis, axis + 1), statistics.position().get(axis));
    }
    statistics.attributes().forEach(text::addRow);
    if (!statistics.classCounts().isEmpty()) {
      text.add("");
      for (Map.Entry<Long, Long> entry : statistics.classCounts().entrySet()) {
        String name = CategoryPalette.CLASSES.of(entry.getKey()).name();
        long count = entry.getValue();
        text.add("  %-26s %,17d %16.1f%%", name, count, 100.0 * count / statistics.pointCount());
      }
    }
    text.addScans(Scans.of(source), statistics);
    text.add("");
    return String.join("\n", text.lines);
  }

  private void addScans(List<Scan> scans, SourceStatistics statistics) {
    if (!scans.isEmpty()) {
      add("");
      add("  %-26s %17s   %s", "scan", "points", "station");
    }
    for (Scan scan : scans) {
      ScanStation at = scan.station();
      String station =
          at == null
              ? "unknown"
              : String.join(", ", number(at.x(), 3), number(at.y(), 3), number(at.z(), 3));
      add("  %-26s %,17d   %s", scan.name(), statistics.pointCount(scan), station);
    }
  }

  private void addCrs(@Nullable Crs crs) {
    if (crs == null) {
      add("  CRS        not stated");
      return;
    }
    String code = crs.epsg() == null ? "" : " (EPSG:" + crs.epsg() + ")";
    add("  CRS        %s%s", crs.name() == null ? "unnamed" : crs.name(), code);
    VerticalCrs vertical = VerticalCrs.of(crs);
    if (vertical != null && vertical.hasDatum()) {
      add("  Heights    %s", vertical.describe());
    }
    String horizontal = name(crs.horizontalUnit());
    add("  Units      horizontal: %s; vertical: %s", horizontal, name(crs.verticalUnit()));
    CrsAxes axes = CrsAxes.of(crs);
    if (axes.isGeocentric()) {
      add("  Axes       geocentric");
    } else if (!axes.equals(CrsAxes.STANDARD)) {
      add("  Axes       x: %s; y: %s; z: %s", InfoJson.directions(axes).toArray());
    }
  }

  private void addRow(String name, RunningStatistics values) {
    if (values.count() == 0) {
      add("  %-26s %17s", name, "no values");
      return;
    }
    // Enough decimals to resolve 1/100,000 of the range, and at least three for millimetres.
    double range = values.max() - values.min();
    int decimals = range > 0 ? (int) Math.max(3, Math.ceil(5 - Math.log10(range))) : 9;
    String min = number(values.min(), decimals);
    String max = number(values.max(), decimals);
    add("  %-26s %17s %17s %17s", name, min, max, number(values.mean(), decimals));
  }

  private static String number(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "overflow";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    String plain =
        exact.setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros().toPlainString();
    return plain.length() <= 17 ? plain : exact.round(new MathContext(10)).toString();
  }

  private static String name(@Nullable Unit unit) {
    return unit == null ? "unknown" : unit.name();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one line.
  private void add(String format, Object... values) {
    lines.add(Console.printable(String.format(Locale.ROOT, format, values)));
  }
}
