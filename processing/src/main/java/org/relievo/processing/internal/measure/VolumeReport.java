package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.measure.CutFillVolume.PointUse;
import org.relievo.processing.internal.measure.CutFillVolume.SurfaceOverlap;

/** Turns a {@link CutFillVolume} into a measurement's values, remarks and warnings. */
record VolumeReport(CutFillVolume volume, LayerConflicts conflicts, UnitFormatter units) {
  /** A volume from fewer points than this gets a warning. */
  static final int MIN_POINTS = 30;

  // Fractions of the area without points, from which there is a remark, and a warning.
  private static final double MIN_REPORTED_GAPS = 0.005;
  private static final double LARGE_GAPS = 0.05;

  private static final double MANY_STRAYS = 0.03;
  private static final double MIN_REPORTED_SCATTER = 0.02;
  private static final String TWO_SURFACES = "two surfaces";

  /** Fills in a measurement, with some further values after those of the volume. */
  Measurement addTo(Measurement empty, List<MeasuredValue> further) {
    MeasuredValue above = units.volume("above", "Above the base", volume.above());
    MeasuredValue below = units.volume("below", "Below the base", volume.below());
    MeasuredValue gaps = UnitFormatter.percent("gaps", "Without points", volume.gapFraction());
    MeasuredValue net = units.volume("net", "Net", volume.above() - volume.below());
    MeasuredValue area = units.area("plan_area", "Area in plan", volume.area());
    List<MeasuredValue> values = new ArrayList<>(List.of(above, below, net, area, gaps));
    values.addAll(further);
    PointUse points = volume.points();
    if (points != null && points.strays() > 0) {
      values.add(UnitFormatter.count("strays", "Strays left out", points.strays()));
    }
    Measurement result =
        empty.withValues(values, above.text() + " above\n" + below.text() + " below");
    result = withSurfaces(withGaps(result, gaps.text()));
    return points == null ? result : withPoints(result, points);
  }

  private Measurement withGaps(Measurement result, String percent) {
    String brief = percent + " without points";
    String full = percent + " of the area has no points, and is bridged from those around it";
    if (volume.gapFraction() >= LARGE_GAPS) {
      return result.withWarning(brief, full + "; scan the gap, or check the outline and filters");
    }
    return volume.gapFraction() < MIN_REPORTED_GAPS
        ? result
        : result.withCaptionLine(brief).withRemark(full + ".");
  }

  private Measurement withSurfaces(Measurement measurement) {
    Measurement result = measurement;
    if (!conflicts.usedNames.isEmpty()) {
      result = result.withWarning(TWO_SURFACES, conflictWarning());
    }
    SurfaceOverlap overlap = volume.overlap();
    if (overlap != null) {
      String warning =
          "two surfaces overlap in %s of the area; the volume is that of the %s one, and the other's net volume is %s"
              .formatted(
                  percent(overlap.fraction()),
                  overlap.usesUpper() ? "upper" : "lower",
                  units.volume("", "", overlap.otherNet()).text());
      result = result.withWarning(TWO_SURFACES, warning);
    }
    if (volume.scatteredFraction() >= MIN_REPORTED_SCATTER) {
      String warning =
          "in %s of the area the points lie on no single surface, as in vegetation, and their mean height is used; hide what does not belong with the filters"
              .formatted(percent(volume.scatteredFraction()));
      result = result.withWarning("no single surface", warning);
    }
    return result;
  }

  private String conflictWarning() {
    String apart = units.height("", "", conflicts.difference).text();
    String choice =
        conflicts.leftOutNames.isEmpty()
            ? "%s disagree, and are measured together".formatted(names(conflicts.usedNames))
            : "the volume is that of %s, without %s"
                .formatted(names(conflicts.usedNames), names(conflicts.leftOutNames));
    return "two surfaces are present, %s or more apart in places; %s; show only one to choose it"
        .formatted(apart, choice);
  }

  private static String names(Set<String> names) {
    return StringUtils.joinLimited(List.copyOf(names), 3);
  }

  private static Measurement withPoints(Measurement measurement, PointUse points) {
    Measurement result = measurement;
    if (points.detached() > 0) {
      String warning =
          "two surfaces are present; the volume is that of the one that meets the outline, without %s of another, such as a roof or a tree"
              .formatted(count(points.detached(), "point"));
      result = result.withWarning(TWO_SURFACES, warning);
    }
    String strays = count(points.strays(), "stray point") + " left out";
    if (points.strayFraction() >= MANY_STRAYS) {
      String warning =
          "%s were left out, which is so many that they may be a second surface; look at a section"
              .formatted(count(points.strays(), "stray point"));
      result = result.withWarning(strays, warning);
    } else if (points.strays() > 0) {
      result = result.withCaptionLine(strays);
    }
    if (points.inside() < MIN_POINTS) {
      String few = "only " + count(points.inside(), "point");
      result = result.withWarning(few, "the outline holds " + few + ", so the volume is rough");
    }
    return result;
  }

  private static String count(long count, String noun) {
    return StringUtils.pluralize(count, noun, noun + "s");
  }

  private static String percent(double fraction) {
    return UnitFormatter.percent("", "", fraction).text();
  }
}
