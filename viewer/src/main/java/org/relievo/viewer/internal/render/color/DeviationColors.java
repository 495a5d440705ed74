package org.relievo.viewer.internal.render.color;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.MeasuredValue;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.PlaneFitResult;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.LayerStyle;
import org.relievo.processing.internal.scene.LayerStyle.ValueRange;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.render.color.LegendKey.RampKey;
import org.relievo.viewer.internal.render.color.PointColorizer.FlatColorizer;
import org.relievo.viewer.internal.render.color.PointColorizer.PlaneDistanceColorizer;
import org.relievo.viewer.internal.render.color.SceneColors.ValueColors;

/** Colours points by their signed distance from a plane, on a diverging map centred on zero. */
final class DeviationColors {
  /** The automatic range, in median distances. It is about four standard deviations of noise. */
  private static final double RANGE_PER_MEDIAN = 6;

  private DeviationColors() {}

  /** The colours for a reference plane, or grey if there is none yet. */
  static ValueColors of(
      @Nullable Measurement reference, double tolerance, WorkingFrame frame, LayerStyle style) {
    if (reference == null || reference.plane() == null) {
      return new ValueColors(new FlatColorizer(PointColorizer.NO_VALUE), null);
    }
    PlaneFitResult fit = reference.plane().fit();
    double usual = Math.max(RANGE_PER_MEDIAN * fit.medianDistance(), fit.rms() / 20);
    double limit =
        Math.max(1e-6, Double.isFinite(tolerance) ? Math.max(usual, 2 * tolerance) : usual);
    // Rounded, so that the last bits of the fit cannot change a colour.
    limit = new BigDecimal(limit, new MathContext(2)).doubleValue();
    ValueRange range =
        Objects.requireNonNullElse(style.colorRange(), new ValueRange(-limit, limit));
    ColorMap map =
        ColorMap.named(
            Objects.requireNonNullElse(style.colorMap(), LayerStyle.ColorMapName.BLUE_RED));
    UnitFormatter units = new UnitFormatter(frame);
    List<String> notes = new ArrayList<>(reference.caption().lines().toList());
    MeasuredValue within = reference.value("within_tolerance");
    if (within != null) {
      double span = range.high() - range.low();
      map = map.banded((-tolerance - range.low()) / span, (tolerance - range.low()) / span);
      notes.add(within.text() + " within ±" + units.deviation("", "", tolerance).text());
    }
    String title = "Deviation (" + units.deviationUnit() + ")";
    RampKey ramp =
        new RampKey(
            title,
            map,
            range.low() * units.deviationScale(),
            range.high() * units.deviationScale());
    return new ValueColors(
        new PlaneDistanceColorizer(fit.plane(), map, range.low(), range.high()),
        new LegendKey.DeviationKey(ramp, notes));
  }
}
