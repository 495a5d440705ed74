package org.relievo.viewer.internal.render;

import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * How much detail a picture takes from files on servers, in {@code render} and in the window. Each
 * byte is waited for, so this is less than it takes from a disk. Nodes are taken from the widest
 * gap down. Gaps are in the picture's pixels.
 *
 * @param density how many times more points are taken because of a filter
 */
public record RemoteBudget(double pixels, int density) {
  private static final double POINTS_PER_PIXEL = 5.8;
  private static final double FINE_GAP = 0.6;
  private static final double COARSE_GAP = 2;

  /** Levels are even samples of all points, and so thin ones of some classes or returns. */
  private static final int FILTERED_DENSITY = 4;

  private static final int MAX_DENSITY = 32;

  public static RemoteBudget of(Scene scene, Viewport picture) {
    return new RemoteBudget((double) picture.width() * picture.height(), densityOf(scene));
  }

  public static int densityOf(Scene scene) {
    boolean byClass =
        scene.layers().stream()
            .map(Layer::filter)
            .anyMatch(
                filter ->
                    filter.classes() != null
                        || filter.returnFilter() != PointFilter.ReturnFilter.ALL);
    return byClass ? FILTERED_DENSITY : 1;
  }

  /** The budget, once it is known what share of the points passes the filters. */
  RemoteBudget forShare(double share) {
    return density == 1
        ? this
        : new RemoteBudget(pixels, (int) Math.max(density, Math.min(MAX_DENSITY, 0.4 / share)));
  }

  /** What the nodes may cost in all. */
  public double points() {
    return density * POINTS_PER_PIXEL * pixels;
  }

  /** A gap that is no wider than this is never closed. */
  public double fineGap() {
    return FINE_GAP / Math.sqrt(density);
  }

  /** A gap that is wider than this is closed whatever it costs. */
  public double coarseGap() {
    return COARSE_GAP / Math.sqrt(density);
  }

  /** What each point of a node of this side costs. Most of a very large one is out of view. */
  public double costPerPoint(double side) {
    return side * side > pixels ? pixels / (side * side) : 1;
  }
}
