package org.relievo.viewer.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsAxes;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.processing.internal.stats.RunningStatistics;
import org.relievo.processing.internal.stats.SourceStatistics;

/** Formats one line of {@code info --json}. Scripts rely on these keys. */
final class InfoJson {
  private InfoJson() {}

  static String of(PointSource source, SourceStatistics statistics) {
    Mesh mesh = source.mesh();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("file", source.name());
    json.put("format", source.format());
    json.put("points", statistics.pointCount());
    json.put("triangles", mesh == null ? 0 : mesh.triangleCount());
    json.put("min", perAxis(statistics, RunningStatistics::min));
    json.put("max", perAxis(statistics, RunningStatistics::max));
    json.put("mean", perAxis(statistics, RunningStatistics::mean));
    json.put("classes", statistics.classCounts());
    json.put("crs", crs(source.crs()));
    Map<String, Object> attributes = new LinkedHashMap<>();
    statistics.attributes().forEach((name, values) -> attributes.put(name, minMaxMean(values)));
    json.put("attributes", attributes);
    List<Scan> scans = Scans.of(source);
    if (!scans.isEmpty()) {
      json.put("scans", scans.stream().map(scan -> scan(scan, statistics)).toList());
    }
    if (statistics.sampledFraction() < 1) {
      Map<String, Object> sample = new LinkedHashMap<>();
      sample.put("points", statistics.sampledPoints());
      sample.put("fraction", statistics.sampledFraction());
      json.put("sample", sample);
    }
    json.put("warnings", source.warnings());
    return JsonTree.toLine(json);
  }

  static String error(String file, String message) {
    Map<String, String> json = new LinkedHashMap<>();
    json.put("file", WebAddress.isAddress(file) ? WebAddress.redact(file) : file);
    json.put("error", message);
    return JsonTree.toLine(json);
  }

  private static Map<String, @Nullable Object> scan(Scan scan, SourceStatistics statistics) {
    ScanStation at = scan.station();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("name", scan.name());
    json.put("points", statistics.pointCount(scan));
    json.put("position", at == null ? null : List.of(at.x(), at.y(), at.z()));
    return json;
  }

  private static @Nullable List<Double> perAxis(
      SourceStatistics statistics, Function<RunningStatistics, Double> statistic) {
    List<RunningStatistics> axes = statistics.position();
    return axes.get(0).count() == 0 ? null : axes.stream().map(statistic).toList();
  }

  private static Map<String, @Nullable Double> minMaxMean(RunningStatistics values) {
    Map<String, @Nullable Double> json = new LinkedHashMap<>();
    json.put("min", values.count() == 0 ? null : values.min());
    json.put("max", values.count() == 0 ? null : values.max());
    json.put("mean", values.count() == 0 ? null : values.mean());
    return json;
  }

  private static @Nullable Map<String, @Nullable Object> crs(@Nullable Crs crs) {
    if (crs == null) {
      return null;
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("epsg", crs.epsg());
    json.put("name", crs.name());
    json.put("horizontal_unit", name(crs.horizontalUnit()));
    json.put("vertical_unit", name(crs.verticalUnit()));
    CrsAxes axes = CrsAxes.of(crs);
    if (!axes.equals(CrsAxes.STANDARD)) {
      json.put("axes", directions(axes));
    }
    return json;
  }

  /** The ways in which x, y and z point, such as "west" or "down". */
  static List<String> directions(CrsAxes axes) {
    return Stream.of(axes.x(), axes.y(), axes.z())
        .map(axis -> axis.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  private static @Nullable String name(@Nullable Unit unit) {
    return unit == null ? null : unit.name();
  }
}
