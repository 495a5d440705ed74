package org.relievo.processing.internal.surface;

import org.relievo.io.PointBatch;

/** A vector that changes in place, so that loops allocate nothing. Changes return the vector. */
final class Vec {
  double x;
  double y;
  double z;

  Vec set(double newX, double newY, double newZ) {
    x = newX;
    y = newY;
    z = newZ;
    return this;
  }

  Vec set(PointBatch points, int i) {
    return set(points.x()[i], points.y()[i], points.z()[i]);
  }

  /** From three floats a vector. */
  Vec set(float[] vectors, int i) {
    return set(vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]);
  }

  Vec between(PointBatch points, int from, int to) {
    return set(
        points.x()[to] - points.x()[from],
        points.y()[to] - points.y()[from],
        points.z()[to] - points.z()[from]);
  }

  Vec cross(Vec a, Vec b) {
    return set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  /** The normal about which the three wind anticlockwise, as long as twice their area. */
  Vec across(PointBatch points, int a, int b, int c) {
    between(points, a, b);
    double dx = points.x()[c] - points.x()[a];
    double dy = points.y()[c] - points.y()[a];
    double dz = points.z()[c] - points.z()[a];
    return set(y * dz - z * dy, z * dx - x * dz, x * dy - y * dx);
  }

  Vec add(Vec other, double times) {
    return set(x + times * other.x, y + times * other.y, z + times * other.z);
  }

  Vec scale(double factor) {
    return set(x * factor, y * factor, z * factor);
  }

  /** Zero stays zero. */
  Vec normalize() {
    double length = length();
    return length > 0 ? scale(1 / length) : this;
  }

  double dot(Vec other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  void store(PointBatch points, int i) {
    points.x()[i] = x;
    points.y()[i] = y;
    points.z()[i] = z;
  }
}
