package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.hump;
import static org.relievo.datasets.internal.synthesis.Profiles.repeat;
import static org.relievo.datasets.internal.synthesis.Profiles.step;

import org.relievo.datasets.internal.synthesis.Noise;
import org.relievo.datasets.internal.synthesis.Paint;

/** The colour of the ground. It knows nothing of the earthwork, which so leaves no mark. */
final class GroundPainter {
  private static final int ROUGH_GRASS = 0x98749254;
  private static final int RUSHES = 0x80587C44;
  private static final int WHEEL_TRACK = 0x70887C54;
  private static final int GRAVEL = 0x78BCB298;
  private static final int ASPHALT = 0x308E8E90;
  private static final int LANE = 0x58B4AC9C;
  private static final int ROAD_PAINT = 0xF0F0F0EA;
  private static final int SHALLOWS = 0x14689088;
  private static final int DEEP_WATER = 0x085C8CA4;
  private static final double TRAMLINE_SPACING = 16;

  private static final SmoothGrid PATCHES =
      new SmoothGrid(
          (x, y) -> 0.45 + 0.5 * Noise.fractal(x, y + 900, 60, 2) + 0.22 * Noise.at(x, y, 11));

  private GroundPainter() {}

  static void paint(Site site, Paint paint) {
    if (site.isWater()) {
      paint.set(SHALLOWS);
      paint.blend(DEEP_WATER, step(0.8, -3.5, site.toWater));
      paint.lighten(1 + 0.03 * Noise.at(site.x, 2 * site.y, 9));
      return;
    }
    paintParcel(site, paint);
    if (site.toWater < 7) {
      paint.blend(RUSHES, step(7, 1, site.toWater));
    }
    if (site.toTarmac() < 4) {
      paintRoads(site, paint);
    }
  }

  private static void paintParcel(Site site, Paint paint) {
    Cover cover = site.parcel.cover();
    double tufts = Noise.at(site.x, site.y, 2.3);
    paint.set(cover.pigment);
    paint.blend(cover.patchPigment, PATCHES.at(site.x, site.y) + 0.12 * tufts);
    if (cover.isTilled()) {
      if (cover != Cover.PLOUGH) {
        double fromTramline = Math.abs(repeat(site.acrossFurrows, TRAMLINE_SPACING));
        paint.blend(WHEEL_TRACK, 0.4 * hump(fromTramline - 0.95, 0.6));
      }
      paint.lighten(1 + 0.9 * cover.furrowHeight * site.furrow());
      paint.blend(ROUGH_GRASS, 1 - site.tilled);
    } else {
      paint.blend(ROUGH_GRASS, step(6, 0, site.toParcelEdge + 2 * tufts));
    }
    paint.lighten(1 + 0.022 * tufts);
  }

  private static void paintRoads(Site site, Paint paint) {
    paint.blend(RUSHES, Terrain.ditch(site));
    paint.blend(GRAVEL, step(0.9, 0.2, site.toTarmac()));
    paint.blend(LANE, step(0.15, -0.15, site.toLane));
    paint.blend(ASPHALT, step(0.15, -0.15, site.toRoad));
    if (site.toRoad < 0.16 - Plan.ROAD_HALF_WIDTH && repeat(site.x, 9) > 0) {
      paint.set(ROAD_PAINT);
    }
  }
}
