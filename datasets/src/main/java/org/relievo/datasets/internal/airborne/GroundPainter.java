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

  static void paint(MapLocation mapLocation, SurfaceColor surfaceColor) {
    if (mapLocation.isWater()) {
      surfaceColor.set(SHALLOWS);
      surfaceColor.blend(DEEP_WATER, smoothstep(0.8, -3.5, mapLocation.toWater));
      surfaceColor.lighten(1 + 0.03 * GradientNoise.at(mapLocation.x, 2 * mapLocation.y, 9));
      return;
    }
    paintParcel(mapLocation, surfaceColor);
    if (mapLocation.toWater < 7) {
      surfaceColor.blend(RUSHES, smoothstep(7, 1, mapLocation.toWater));
    }
    if (mapLocation.toTarmac() < 4) {
      paintRoads(mapLocation, surfaceColor);
    }
  }

  private static void paintParcel(MapLocation mapLocation, SurfaceColor surfaceColor) {
    LandCover cover = mapLocation.parcel.cover();
    double tufts = GradientNoise.at(mapLocation.x, mapLocation.y, 2.3);
    surfaceColor.set(cover.color);
    surfaceColor.blend(cover.patchColor, PATCHES.at(mapLocation.x, mapLocation.y) + 0.12 * tufts);
    if (cover.isTilled()) {
      if (cover != LandCover.PLOUGH) {
        double fromTramline = Math.abs(repeat(mapLocation.acrossFurrows, TRAMLINE_SPACING));
        surfaceColor.blend(WHEEL_TRACK, 0.4 * bump(fromTramline - 0.95, 0.6));
      }
      surfaceColor.lighten(1 + 0.9 * cover.furrowHeight * mapLocation.furrow());
      surfaceColor.blend(ROUGH_GRASS, 1 - mapLocation.tilled);
    } else {
      surfaceColor.blend(ROUGH_GRASS, smoothstep(6, 0, mapLocation.toParcelEdge + 2 * tufts));
    }
    surfaceColor.lighten(1 + 0.022 * tufts);
  }

  private static void paintRoads(MapLocation mapLocation, SurfaceColor surfaceColor) {
    surfaceColor.blend(RUSHES, LandscapeTerrain.ditch(mapLocation));
    surfaceColor.blend(GRAVEL, smoothstep(0.9, 0.2, mapLocation.toTarmac()));
    surfaceColor.blend(LANE, smoothstep(0.15, -0.15, mapLocation.toLane));
    surfaceColor.blend(ASPHALT, smoothstep(0.15, -0.15, mapLocation.toRoad));
    if (mapLocation.toRoad < 0.16 - LandscapeMap.ROAD_HALF_WIDTH && repeat(mapLocation.x, 9) > 0) {
      surfaceColor.set(ROAD_PAINT);
    }
  }
}
