package org.relievo.processing.internal.stats;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.internal.util.Workers;

/**
 * Turns each {@link PlanarRegion} toward the side that it was scanned from, and sets its reach.
 * That side is the one that its stations are on, or else the one that the file's normals point to,
 * if they can be trusted. Otherwise rays are cast from both sides: on the inside they cross a room
 * and meet another surface, while on the outside they escape, or meet the other face of the same
 * wall at once.
 */
final class RegionOrienter {
  /** The height of a room in cells, for which the lengths here are chosen. */
  static final double ROOM_HEIGHT = 16;

  private static final int RAYS = 192;
  private static final double RAY_STEP = 0.6;
  private static final double RAY_LENGTH = 4 * ROOM_HEIGHT;

  /** The sine of the greatest angle between a ray and the normal. */
  private static final double RAY_SPREAD = 0.85;

  /** A region is one-sided if it has at most this much room behind it, relative to in front. */
  private static final double MAX_ROOM_BEHIND = 0.55;

  /** The least room in front, as a share of a room's height. */
  private static final double MIN_ROOM = 0.12;

  /** A small region is furniture, unless no more than this share of the rays behind it hit. */
  private static final double MAX_HITS_OUTSIDE = 0.25;

  /** The least mean length of the rays from a room's ceiling, many of which meet its walls. */
  private static final double FULL_ROOM = 0.7;

  /** Lamps and beams reach this far from a ceiling, frames and radiators from a wall. */
  private static final double CEILING_REACH = 0.3;

  private static final double WALL_REACH = 0.09;
  private static final double RECESS_REACH = 0.25;

  /** The mean of a region's normals must be this long along its own, to tell its side. */
  private static final double MIN_FILE_NORMAL = 0.5;

  /**
   * A region is two-sided if more of it than this was scanned from behind, relative to in front.
   */
  private static final double MAX_SEEN_BEHIND = 0.25;

  /** The share of the enclosure on which the file's normals must all point in, or all out. */
  private static final double MIN_AGREEMENT = 0.85;

  /**
   * What the rays from one side of a region found.
   *
   * @param hits the share that met something
   * @param room their mean length in heights of a room, up to 1 each, and 0 for one that escaped
   */
  private record RayResults(double hits, double room) {}

  private final CellMeans means;
  private final double roomHeight;

  private RegionOrienter(CellMeans means, double roomHeight) {
    this.means = means;
    this.roomHeight = roomHeight;
  }

  /**
   * Orients the regions.
   *
   * @param headroom that of an interior in cells, or 0 for any other scene
   * @return whether the stations or the normals point out of the enclosure, which is then a solid
   *     object
   */
  static boolean orient(
      List<PlanarRegion> regions, CellMeans means, double headroom, Workers workers) {
    RegionOrienter orienter = new RegionOrienter(means, headroom > 0 ? headroom : ROOM_HEIGHT);
    workers.forEach(regions.size(), i -> orienter.orientByRays(regions.get(i)));
    double[] scanned = regions.stream().mapToDouble(orienter::stationSide).toArray();
    double[] stated = new double[scanned.length];
    Arrays.setAll(
        stated, i -> Double.isNaN(scanned[i]) ? orienter.statedSide(regions.get(i)) : scanned[i]);
    double inward = 0;
    double outward = 0;
    double all = 0;
    for (int i = 0; i < stated.length; i++) {
      int weight = regions.get(i).oneSided ? regions.get(i).members.length : 0;
      inward += stated[i] > 0 ? weight : 0;
      outward += stated[i] < 0 ? weight : 0;
      all += weight;
    }
    // Normals that were estimated without a viewpoint point into a room here, and out of it there.
    boolean solid = outward > MIN_AGREEMENT * all;
    boolean trusted = headroom == 0 || solid || inward > MIN_AGREEMENT * all;
    for (int i = 0; i < stated.length; i++) {
      if (!Double.isNaN(scanned[i])) {
        orienter.orientByStations(regions.get(i), scanned[i], headroom > 0);
      } else if (trusted) {
        orienter.orientAsStated(regions.get(i), stated[i], headroom > 0);
      }
    }
    return solid;
  }

  /**
   * 1 if a region was scanned from the side of its normal, -1 if from the other, 0 if from both,
   * and NaN if the stations of most of it are unknown.
   */
  private double stationSide(PlanarRegion region) {
    int known = 0;
    int front = 0;
    int back = 0;
    for (int member : region.members) {
      double highest = 0;
      double lowest = 0;
      for (Vector3dc station : means.stationsOf(member)) {
        double distance = region.distance(station.x(), station.y(), station.z());
        highest = Math.max(highest, distance);
        lowest = Math.min(lowest, distance);
      }
      front += highest > PlanarRegion.TOLERANCE ? 1 : 0;
      back += -lowest > PlanarRegion.TOLERANCE ? 1 : 0;
      known += Math.max(highest, -lowest) > PlanarRegion.TOLERANCE ? 1 : 0;
    }
    if (2 * known < region.members.length) {
      return Double.NaN;
    }
    return Math.min(front, back) > MAX_SEEN_BEHIND * Math.max(front, back)
        ? 0
        : Math.signum(front - back);
  }

  /** In an interior, a small region that the rays took for furniture stays in view. */
  private void orientByStations(PlanarRegion region, double side, boolean interior) {
    if (side == 0) {
      region.oneSided = false;
      region.reach = 0;
      region.reachBehind = 0;
    } else if (region.oneSided ? side < 0 : !interior || region.isLarge()) {
      region.normal.mul(side);
      region.oneSided = true;
      region.reach = reachOf(region, cast(region));
      region.reachBehind = WALL_REACH * roomHeight;
    }
  }

  /** 1 if the file's normals point the way of the region's, -1 if the other way, and else 0. */
  private double statedSide(PlanarRegion region) {
    double sum = 0;
    for (int member : region.members) {
      sum += means.fileNormal(member).dot(region.normal);
    }
    return Math.abs(sum) > MIN_FILE_NORMAL * region.members.length ? Math.signum(sum) : 0;
  }

  private void orientAsStated(PlanarRegion region, double side, boolean interior) {
    if (side != 0 && (!interior || region.oneSided || region.isLarge())) {
      region.normal.mul(side);
      if (!region.oneSided || side < 0) {
        region.reach = WALL_REACH * roomHeight;
        region.reachBehind = region.reach;
      }
      region.oneSided = true;
    }
  }

  private void orientByRays(PlanarRegion region) {
    RayResults front = cast(region);
    region.normal.negate();
    RayResults back = cast(region);
    if (back.room > front.room) {
      RayResults other = front;
      front = back;
      back = other;
    } else {
      region.normal.negate();
    }
    region.oneSided =
        front.room > MIN_ROOM
            && back.room < MAX_ROOM_BEHIND * front.room
            && (region.isLarge() || back.hits < MAX_HITS_OUTSIDE);
    if (region.oneSided) {
      region.reach = reachOf(region, front);
      region.reachBehind = roomHeight * RECESS_REACH;
    }
  }

  private double reachOf(PlanarRegion region, RayResults front) {
    // The underside of a table or of stairs has little room below it, and takes little along.
    double room = front.hits == 0 ? 0 : Math.min(1, front.room / front.hits / FULL_ROOM);
    return roomHeight
        * (region.isCeiling() ? CEILING_REACH * room : region.isFloor() ? 0 : WALL_REACH);
  }

  /** Casts rays in a spiral about the normal, from members all over the region. */
  private RayResults cast(PlanarRegion region) {
    Vector3d normal = region.normal;
    Vector3d across =
        (Math.abs(normal.z) < 0.7 ? new Vector3d(0, 0, 1) : new Vector3d(1, 0, 0))
            .cross(normal)
            .normalize();
    Vector3d along = normal.cross(across, new Vector3d());
    int rays = Math.min(RAYS, 16 + region.members.length / 2);
    int hits = 0;
    double room = 0;
    for (int ray = 0; ray < rays; ray++) {
      double sine = RAY_SPREAD * Math.sqrt((ray + 0.5) / rays);
      double angle = ray * Math.PI * (3 - Math.sqrt(5));
      Vector3d direction = normal.mul(Math.sqrt(1 - sine * sine), new Vector3d());
      direction.fma(sine * Math.cos(angle), across).fma(sine * Math.sin(angle), along);
      int member = region.members[(int) (ray * Math.sqrt(2) % 1 * region.members.length)];
      double length = march(region, means.position(member), direction);
      hits += length > 0 ? 1 : 0;
      room += Math.min(1, length / roomHeight);
    }
    return new RayResults(hits / (double) rays, room / rays);
  }

  /** The distance to the first cell whose mean is in front of the region, or 0 if there is none. */
  private double march(PlanarRegion region, Vector3d from, Vector3d direction) {
    for (int step = 1; step * RAY_STEP < RAY_LENGTH; step++) {
      double length = step * RAY_STEP;
      int hit =
          means.find(
              from.x + length * direction.x,
              from.y + length * direction.y,
              from.z + length * direction.z);
      if (hit >= 0
          && region.distance(means.points.x()[hit], means.points.y()[hit], means.points.z()[hit])
              > 1.5 * PlanarRegion.TOLERANCE) {
        return length;
      }
    }
    return 0;
  }
}
