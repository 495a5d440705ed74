package org.relievo.viewer.internal.color;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.relievo.processing.internal.measure.Flatness;
import org.relievo.viewer.internal.measure.Figure;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Choices;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Colours by the signed distance from a plane, on a map whose middle is the plane. */
record Deviations(Painter painter, Key.Deviation key) {
  /** The automatic range, for the median distance: about four standard deviations of noise. */
  private static final double RANGE_PER_TYPICAL = 6;

  static Deviations of(Finding finding, Flatness flatness, WorkingFrame frame, Settings settings) {
    double tolerance = Measurer.toleranceOf(settings);
    double usual = Math.max(RANGE_PER_TYPICAL * flatness.typical(), flatness.rms() / 20);
    double reach =
        Math.max(1e-6, Double.isFinite(tolerance) ? Math.max(usual, 2 * tolerance) : usual);
    // Rounded, so that the last bits of the fit cannot change a colour.
    reach = new BigDecimal(reach, new MathContext(2)).doubleValue();
    double[] range = settings.get(Table.COLOR_RANGE).orElse(new double[] {-reach, reach});
    ColorMap map = ColorMap.named(settings.get(Table.COLOR_MAP).orElse(Choices.MapName.BLUE_RED));
    Units units = new Units(frame);
    List<String> notes = new ArrayList<>(finding.caption().lines().toList());
    Figure within = finding.figure("within_tolerance");
    if (within != null) {
      double span = range[1] - range[0];
      map = map.banded((-tolerance - range[0]) / span, (tolerance - range[0]) / span);
      notes.add(within.text() + " within ±" + units.deviation("", "", tolerance).text());
    }
    Key.Ramp ramp =
        new Key.Ramp(
            "Deviation (" + units.fine() + ")",
            map,
            range[0] * units.fineness(),
            range[1] * units.fineness());
    return new Deviations(
        new Painter.Planar(flatness.plane(), map, range[0], range[1]),
        new Key.Deviation(ramp, notes));
  }
}
