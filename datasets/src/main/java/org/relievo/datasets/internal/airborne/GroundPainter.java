package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.repeat;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;

import org.relievo.datasets.internal.synthesis.GradientNoise;
import org.relievo.datasets.internal.synthesis.SurfaceColor;

/** Colours the ground. It ignores the earthwork, so that only shading can reveal that. */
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

  private static final SplineGrid PATCHES =
      new SplineGrid(
          (x, y) ->
              0.45
                  + 0.5 * GradientNoise.fractal(x, y + 900, 60, 2)
                  + 0.22 * GradientNoise.at(x, y, 11));

  private GroundPainter() {}

  static void paint(MapLocation location, SurfaceColor color) {
    if (location.isWater()) {
      color.set(SHALLOWS);
      color.blend(DEEP_WATER, smoothstep(0.8, -3.5, location.toWater));
      color.lighten(1 + 0.03 * GradientNoise.at(location.x, 2 * location.y, 9));
      return;
    }
    paintParcel(location, color);
    if (location.toWater < 7) {
      color.blend(RUSHES, smoothstep(7, 1, location.toWater));
    }
    if (location.toPavement() < 4) {
      paintRoads(location, color);
    }
  }

  private static void paintParcel(MapLocation location, SurfaceColor color) {
    LandCover cover = location.parcel.cover();
    double tufts = GradientNoise.at(location.x, location.y, 2.3);
    color.set(cover.color);
    color.blend(cover.patchColor, PATCHES.at(location.x, location.y) + 0.12 * tufts);
    if (cover.isTilled()) {
      if (cover != LandCover.PLOUGH) {
        double fromTramline = Math.abs(repeat(location.acrossFurrows, TRAMLINE_SPACING));
        color.blend(WHEEL_TRACK, 0.4 * bump(fromTramline - 0.95, 0.6));
      }
      color.lighten(1 + 0.9 * cover.furrowHeight * location.furrow());
      color.blend(ROUGH_GRASS, 1 - location.tilled);
    } else {
      color.blend(ROUGH_GRASS, smoothstep(6, 0, location.toParcelEdge + 2 * tufts));
    }
    color.lighten(1 + 0.022 * tufts);
  }

  private static void paintRoads(MapLocation location, SurfaceColor color) {
    color.blend(RUSHES, LandscapeTerrain.ditch(location));
    color.blend(GRAVEL, smoothstep(0.9, 0.2, location.toPavement()));
    color.blend(LANE, smoothstep(0.15, -0.15, location.toLane));
    color.blend(ASPHALT, smoothstep(0.15, -0.15, location.toRoad));
    if (location.toRoad < 0.16 - LandscapeMap.ROAD_HALF_WIDTH && repeat(location.x, 9) > 0) {
      color.set(ROAD_PAINT);
    }
  }
}
