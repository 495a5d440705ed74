package org.relievo.io.internal.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.crs.Geodesy;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.format.export.ExportJob.ExportInput;
import org.relievo.io.internal.format.las.LasFormat;
import org.relievo.io.internal.format.table.TableFormat;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Workers;

/**
 * Warns of inputs that seem to be in the wrong place: with x and y swapped, or far from the others.
 * Headers and samples raise the suspicion, and only then are more points read to confirm it.
 */
public final class InputPlacement {
  /** Inputs are far apart if together they span this many times the sum of their sizes. */
  private static final double FAR = 20;

  /**
   * A grid is also used somewhat beyond its area of use. This is a fraction of that area's size.
   */
  private static final double AREA_MARGIN = 0.2;

  private static final int CONFIRMING_PARTS = 8;

  private InputPlacement() {}

  /** Brings the sources of one scene into one CRS, as {@link CrsUnifier} does, and checks them. */
  public static List<PointSource> unify(List<PointSource> sources, @Nullable Crs userCrs) {
    List<PointSource> checked = unifyMapSheets(sources, userCrs);
    if (checked.size() > 1 && areFarApart(boundsOfEach(checked, InputPlacement::roughBounds))) {
      List<BoundingBox> boxes =
          boundsOfEach(checked, source -> sampledBounds(source, CONFIRMING_PARTS));
      if (areFarApart(boxes)) {
        warnOfDistance(checked, boxes);
      }
    }
    return checked;
  }

  /** The same for the inputs of a tiled map, which may well lie far apart. */
  public static List<PointSource> unifyMapSheets(List<PointSource> sources, @Nullable Crs userCrs) {
    List<PointSource> checked = new ArrayList<>(CrsUnifier.unify(sources, userCrs));
    for (int i = 0; i < checked.size(); i++) {
      // LAS that names its own system is trusted, so that opening it needs no EPSG data.
      boolean trusted = userCrs == null && sources.get(i).format().startsWith("LA");
      if (!trusted && checked.get(i).crs() != null) {
        checked.set(i, withAxesChecked(checked.get(i)));
      }
    }
    return checked;
  }

  /** Warns if a source is in its system's area of use only with x and y swapped. */
  private static PointSource withAxesChecked(PointSource source) {
    Crs crs = source.crs();
    ExportInput input = ExportInput.of(source);
    double[] area = input.moved() ? null : Geodesy.areaOfUse(crs);
    if (crs == null || area == null) {
      return source;
    }
    BoundingBox rough = roughBounds(source);
    if (isIn(area, rough.center(0), rough.center(1))) {
      return source;
    }
    BoundingBox box = sampledBounds(source, 1);
    if (isIn(area, box.center(0), box.center(1)) || !isIn(area, box.center(1), box.center(0))) {
      return source;
    }
    String flag = TableFormat.swappingFlag(input.original());
    return ReprojectedSource.withWarning(
        source,
        "x and y seem to be swapped, as where surveyors call north X: only the other way round do"
            + " the points lie in the area of "
            + CrsUnifier.describe(crs)
            + "; "
            + (flag == null ? "export the file with the easting first" : "if so, give " + flag));
  }

  private static boolean isIn(double[] area, double x, double y) {
    double width = area[2] - area[0];
    double height = area[3] - area[1];
    return Math.abs(x - area[0] - width / 2) <= (0.5 + AREA_MARGIN) * width
        && Math.abs(y - area[1] - height / 2) <= (0.5 + AREA_MARGIN) * height;
  }

  private static List<BoundingBox> boundsOfEach(
      List<PointSource> sources, Function<PointSource, BoundingBox> measure) {
    BoundingBox[] boxes = new BoundingBox[sources.size()];
    Workers.configured().forEach(boxes.length, i -> boxes[i] = measure.apply(sources.get(i)));
    Crs crs = sources.get(0).crs();
    boolean degrees = crs != null && Unit.DEGREE.equals(crs.horizontalUnit());
    List<BoundingBox> comparable = new ArrayList<>();
    for (BoundingBox box : boxes) {
      comparable.add(
          degrees ? new BoundingBox(box.minX(), box.minY(), 0, box.maxX(), box.maxY(), 0) : box);
    }
    return comparable;
  }

  private static boolean areFarApart(List<BoundingBox> boxes) {
    BoundsBuilder all = new BoundsBuilder();
    double sizes = 0;
    for (BoundingBox box : boxes) {
      all.add(box);
      sizes += diagonal(box);
    }
    return sizes > 0 && diagonal(all.build()) > FAR * sizes;
  }

  private static double diagonal(BoundingBox box) {
    return box.isEmpty() ? 0 : Math.hypot(Math.hypot(box.size(0), box.size(1)), box.size(2));
  }

  /** Warns of the input that is farthest from the first. */
  private static void warnOfDistance(List<PointSource> sources, List<BoundingBox> boxes) {
    int first = 0;
    while (boxes.get(first).isEmpty()) {
      first++;
    }
    int farthest = first;
    for (int i = first; i < boxes.size(); i++) {
      if (distance(boxes.get(first), boxes.get(i))
          > distance(boxes.get(first), boxes.get(farthest))) {
        farthest = i;
      }
    }
    double distance = Math.min(Double.MAX_VALUE, distance(boxes.get(first), boxes.get(farthest)));
    Crs crs = sources.get(0).crs();
    Unit unit = crs == null ? null : crs.horizontalUnit();
    String warning =
        String.format(
            "lies about %s %s from %s, which is far for inputs of their size; check that they share"
                + " a coordinate system, and that neither lacks an offset",
            new BigDecimal(distance, new MathContext(2)).toPlainString(),
            unit == null ? "units" : unit.symbol(),
            sources.get(first).name());
    sources.set(farthest, ReprojectedSource.withWarning(sources.get(farthest), warning));
  }

  /** The distance between two centres, which is NaN if a box is empty. */
  private static double distance(BoundingBox one, BoundingBox other) {
    double inPlan = Math.hypot(one.center(0) - other.center(0), one.center(1) - other.center(1));
    return Math.hypot(inPlan, one.center(2) - other.center(2));
  }

  /** The bounds that are known without reading points, or else those of the first part. */
  private static BoundingBox roughBounds(PointSource source) {
    ExportInput input = ExportInput.of(source);
    BoundingBox known = LasFormat.statedBounds(input.original());
    known = known != null ? known : TableFormat.sampleBounds(input.original());
    return known == null || input.moved() ? sampledBounds(source, 1) : known;
  }

  /** The bounds of the points in up to this many parts, which are spread over the source. */
  static BoundingBox sampledBounds(PointSource source, int parts) {
    BoundsBuilder bounds = new BoundsBuilder();
    int count = Math.min(parts, source.partCount());
    try {
      PointSource.Reader reader = source.reader(List.of());
      for (int i = 0; i < count; i++) {
        int part = (int) (i * (source.partCount() - 1L) / Math.max(1, count - 1));
        reader.read(part, batch -> addFinite(batch, bounds));
      }
    } catch (RelievoException e) {
      // The damage is reported when the points are read for their own sake.
    }
    return bounds.build();
  }

  private static void addFinite(PointBatch batch, BoundsBuilder bounds) {
    for (int i = 0; i < batch.size(); i++) {
      if (Double.isFinite(batch.x()[i] + batch.y()[i] + batch.z()[i])) {
        bounds.add(batch.x()[i], batch.y()[i], batch.z()[i]);
      }
    }
  }
}
