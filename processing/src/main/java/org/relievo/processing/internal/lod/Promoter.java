package org.relievo.processing.internal.lod;

import org.relievo.io.PointBatch;

/** Fills the nodes above the chunks with points from their children's own. For one thread. */
final class Promoter {
  private final Site site;
  private final RowReader reader;
  private final RowWriter promoted;
  private final RowWriter remaining;
  private final Cubes cubes;

  Promoter(Site site) {
    this.site = site;
    reader = site.newReader();
    promoted = site.newWriter();
    remaining = site.newWriter();
    cubes = new Cubes(site.stretch());
  }

  /** Gives a branch without rows a point for each cube, with that many along its longest side. */
  void fill(Branch branch, int side) {
    Box box = new Box();
    for (Branch child : branch.children) {
      box.add(child.box);
    }
    branch.box = box.corners();
    branch.spacing = Cubes.spacing(site.stretch(), branch.box, side);
    cubes.cover(branch.box, side);
    for (Branch child : branch.children) {
      for (int extent = 0; extent < child.rows.extents(); extent++) {
        sift(reader.consume(child.rows, extent), reader.words());
        site.progress().pulse();
      }
      child.rows = remaining.takePacked();
    }
    branch.children.removeIf(Branch::isEmpty);
    branch.rows = promoted.take();
  }

  private void sift(PointBatch points, int[] words) {
    double[] x = points.x();
    double[] y = points.y();
    double[] z = points.z();
    for (int i = 0; i < points.size(); i++) {
      RowWriter writer = cubes.claim(x[i], y[i], z[i]) ? promoted : remaining;
      writer.add(words, i);
    }
  }
}
