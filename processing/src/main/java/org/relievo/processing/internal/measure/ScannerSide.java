package org.relievo.processing.internal.measure;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.Station;

/**
 * The side from which a fitted plane was scanned. Each point near the plane votes for the side that
 * its own station is on, so a station in the next room, which saw none of it, has no say.
 *
 * @param station on the side that has most votes
 * @param contested whether the other side has many too, as with a thin wall
 */
record ScannerSide(Vector3dc station, boolean contested) {
  /** Points vote within this many times the RMS, and stations beyond as many median distances. */
  private static final double BAND = 3;

  /** In metres. Points and stations this near the plane are on it, even if the RMS is zero. */
  private static final double MIN_BAND = 1e-4;

  private static final double MAX_DISSENT = 0.25;

  /** Returns null if the plane's points have no known station. Only several layers are read. */
  static @Nullable ScannerSide of(
      PlaneFitResult fit, @Nullable PolygonSlab region, PointStream near) {
    Scene scene = near.scene();
    double least = MIN_BAND * scene.frame().unitsPerMeter();
    double band = Math.max(BAND * fit.rms(), least);
    // Strays may make the RMS large, but leave the median as it is.
    double clearance = Math.max(BAND * fit.medianDistance(), least);
    Map<Integer, Vector3dc> stations = new HashMap<>();
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      Vector3dc station = Station.positionOf(scene.layer(layer).scan(), scene.frame());

      if (station != null && Math.abs(fit.plane().distance(station)) > clearance) {
        stations.put(layer, station);
      }
    }
    if (stations.isEmpty()) {
      return null;
    }
    AtomicLongArray counts = new AtomicLongArray(scene.layers().size());
    if (counts.length() == 1) {
      counts.set(0, 1);
    } else {
      PointStream.BatchSink sink =
          (layer, batch) -> counts.addAndGet(layer, count(batch, fit.plane(), band, region));
      near.readClouds("Measuring", () -> sink);
    }
    return elect(fit.plane(), stations, counts);
  }

  private static int count(
      PointBatch batch, FittedPlane plane, double band, @Nullable PolygonSlab region) {
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      double x = batch.x()[i];
      double y = batch.y()[i];
      double z = batch.z()[i];
      boolean votes =
          Math.abs(plane.distance(x, y, z)) <= band && (region == null || region.contains(x, y, z));
      count += votes ? 1 : 0;
    }
    return count;
  }

  /** A tie goes to the plane's positive side. */
  private static @Nullable ScannerSide elect(
      FittedPlane plane, Map<Integer, Vector3dc> stations, AtomicLongArray counts) {
    long[] votes = new long[2];
    stations.forEach((layer, at) -> votes[plane.distance(at) > 0 ? 0 : 1] += counts.get(layer));
    boolean positive = votes[0] >= votes[1];
    long most = Math.max(votes[0], votes[1]);
    boolean contested = (double) Math.min(votes[0], votes[1]) > MAX_DISSENT * (double) most;
    return stations.values().stream()
        .filter(at -> most > 0 && (plane.distance(at) > 0) == positive)
        .findAny()
        .map(at -> new ScannerSide(at, contested))
        .orElse(null);
  }
}
