package org.relievo.viewer.internal.render.color;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.relievo.processing.internal.measure.PlaneFitResult;
import org.relievo.viewer.internal.measure.MeasuredValue;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.measure.UnitFormatter;
import org.relievo.viewer.internal.options.Choices;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.scene.WorkingFrame;

/** Colours by the signed distance from a plane, on a map whose middle is the plane. */
record DeviationColors(PointColorizer colorizer, LegendKey.DeviationKey key) {
  /** The automatic range, for the median distance: about four standard deviations of noise. */
  private static final double RANGE_PER_TYPICAL = 6;

  static DeviationColors of(
      Measurement measurement,
      PlaneFitResult planeFitResult,
      WorkingFrame frame,
      Settings settings) {
    double tolerance = Measurer.toleranceOf(settings);
    double usual =
        Math.max(RANGE_PER_TYPICAL * planeFitResult.medianDistance(), planeFitResult.rms() / 20);
    double reach =
        Math.max(1e-6, Double.isFinite(tolerance) ? Math.max(usual, 2 * tolerance) : usual);
    // Rounded, so that the last bits of the fit cannot change a colour.
    reach = new BigDecimal(reach, new MathContext(2)).doubleValue();
    double[] range = settings.get(Options.COLOR_RANGE).orElse(new double[] {-reach, reach});
    ColorMap map =
        ColorMap.named(settings.get(Options.COLOR_MAP).orElse(Choices.ColorMapName.BLUE_RED));
    UnitFormatter units = new UnitFormatter(frame);
    List<String> notes = new ArrayList<>(measurement.caption().lines().toList());
    MeasuredValue within = measurement.figure("within_tolerance");
    if (within != null) {
      double span = range[1] - range[0];
      map = map.banded((-tolerance - range[0]) / span, (tolerance - range[0]) / span);
      notes.add(within.text() + " within ±" + units.deviation("", "", tolerance).text());
    }
    LegendKey.RampKey ramp =
        new LegendKey.RampKey(
            "Deviation (" + units.fine() + ")",
            map,
            range[0] * units.fineness(),
            range[1] * units.fineness());
    return new DeviationColors(
        new PointColorizer.PlaneDistanceColorizer(planeFitResult.plane(), map, range[0], range[1]),
        new LegendKey.DeviationKey(ramp, notes));
  }
}
