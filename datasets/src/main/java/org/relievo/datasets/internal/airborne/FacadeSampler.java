package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.airborne.ConvexShape.ShapeBounds;

/**
 * An extra pass that samples walls, roofs and trunks about as densely as the ground. The flight
 * lines only graze walls, and would leave houses see-through in an oblique picture.
 */
final class FacadeSampler {
  private static final double SECONDS = 60;

  /** More samples than the narrowest face needs to yield one point. */
  private static final long SAMPLES_PER_POINT = 1009;

  private final List<ExposedFace> faces = new ArrayList<>();
  private final double[] areaBefore;

  FacadeSampler(List<ConvexSolid> buildings, List<ConvexShape> plants) {
    for (ConvexSolid building : buildings) {
      List<ConvexSolid> neighbors = new ArrayList<>(buildings);
      neighbors.removeIf(other -> !touch(building.bounds(), other.bounds()));
      addFaces(building, neighbors);
    }
    for (ConvexShape plant : plants) {
      if (plant instanceof ConvexSolid trunk) {
        addFaces(trunk, List.of());
      }
    }
    areaBefore = new double[faces.size() + 1];
    for (int i = 0; i < faces.size(); i++) {
      // Roofs have most of their points already.
      double density = faces.get(i).face().isWall() ? 1.1 : 0.8;
      areaBefore[i + 1] = areaBefore[i] + density * faces.get(i).area();
    }
  }

  /** The number of points at a density of one to the square metre. */
  double expectedPoints() {
    return areaBefore[faces.size()];
  }

  /**
   * Generates the pass's points from {@code first} up to {@code end}.
   *
   * @param points how many the whole pass gives
   */
  void run(long first, long end, long points, ReturnRecorder recorder) {
    double[] position = new double[3];
    long next = first;
    for (int i = 0; next < end; i++) {
      long faceEnd = Math.min(end, pointsBefore(i + 1, points));
      // A face that spans two parts continues with samples that the earlier part did not use.
      long sample = (next - pointsBefore(i, points)) * SAMPLES_PER_POINT;
      ExposedFace exposed = faces.get(i);
      while (next < faceEnd) {
        if (exposed.sample(sample++, position)) {
          double time = FlightLine.startTime(FlightLine.COUNT) + SECONDS * next++ / points;
          recorder.recordOnFace(exposed, position[0], position[1], position[2], time);
        }
      }
    }
  }

  private long pointsBefore(int face, long points) {
    return Math.round(points * (areaBefore[face] / expectedPoints()));
  }

  private void addFaces(ConvexSolid solid, List<ConvexSolid> neighbors) {
    for (SolidFace face : solid.faces()) {
      faces.add(new ExposedFace(solid, face, neighbors));
    }
  }

  private static boolean touch(ShapeBounds a, ShapeBounds b) {
    return length(a.x() - b.x(), a.y() - b.y()) < a.halfWidth() + b.halfWidth();
  }
}
