package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.airborne.ConvexShape.ShapeBounds;

/**
 * A last pass that samples walls, roofs and trunks about as densely as the ground. The flight lines
 * only graze walls, and would leave houses see-through in an oblique picture.
 */
final class FacadeSampler {
  private static final double SECONDS = 60;

  /** More than the slenderest panel needs to find a point. */
  private static final long SAMPLES_PER_POINT = 1009;

  private final List<ExposedFace> panels = new ArrayList<>();
  private final double[] areaBefore;

  FacadeSampler(List<ConvexSolid> buildings, List<ConvexShape> plants) {
    for (ConvexSolid building : buildings) {
      addPanels(building, touching(building, buildings));
    }
    for (ConvexShape plant : plants) {
      if (plant instanceof ConvexSolid trunk) {
        addPanels(trunk, List.of());
      }
    }
    areaBefore = new double[panels.size() + 1];
    for (int i = 0; i < panels.size(); i++) {
      // Roofs have most of their points already.
      double density = panels.get(i).face.isWall() ? 1.1 : 0.8;
      areaBefore[i + 1] = areaBefore[i] + density * panels.get(i).area();
    }
  }

  /** The points that the pass gives at one to the square metre. */
  double expectedPoints() {
    return areaBefore[panels.size()];
  }

  /**
   * Makes the pass's points from {@code first} up to {@code end}.
   *
   * @param points how many the whole pass gives
   */
  void run(long first, long end, long points, ReturnRecorder recorder) {
    double[] place = new double[3];
    long next = first;
    for (int i = 0; next < end; i++) {
      long panelEnd = Math.min(end, pointsBefore(i + 1, points));
      // A panel that two parts share goes on with samples that the earlier part did not reach.
      long sample = (next - pointsBefore(i, points)) * SAMPLES_PER_POINT;
      ExposedFace exposedFace = panels.get(i);
      while (next < panelEnd) {
        if (exposedFace.sample(sample++, place)) {
          double time = FlightLine.startTime(FlightLine.COUNT) + SECONDS * next++ / points;
          recorder.recordOnFace(exposedFace, place[0], place[1], place[2], time);
        }
      }
    }
  }

  private long pointsBefore(int panel, long points) {
    return Math.round(points * (areaBefore[panel] / expectedPoints()));
  }

  private void addPanels(ConvexSolid solid, List<ConvexSolid> neighbours) {
    for (SolidFace face : solid.faces()) {
      panels.add(new ExposedFace(solid, face, neighbours));
    }
  }

  private static List<ConvexSolid> touching(ConvexSolid solid, List<ConvexSolid> candidates) {
    ShapeBounds own = solid.bounds();
    List<ConvexSolid> touching = new ArrayList<>();
    for (ConvexSolid candidate : candidates) {
      ShapeBounds other = candidate.bounds();
      if (length(own.x() - other.x(), own.y() - other.y()) < own.halfWidth() + other.halfWidth()) {
        touching.add(candidate);
      }
    }
    return touching;
  }
}
