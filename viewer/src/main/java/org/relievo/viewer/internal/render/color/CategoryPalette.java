package org.relievo.viewer.internal.render.color;

import java.util.List;

/** Names and colours for attributes whose values are codes. */
public enum CategoryPalette {
  /** The standard classes of the ASPRS LAS specification 1.4. */
  CLASSES,
  RETURNS;

  /** A code's name, and its colour as 0xRRGGBB. */
  public record Category(String name, int color) {}

  private static final List<Category> ASPRS =
      List.of(
          new Category("Never classified", 0xb4b7bd),
          new Category("Unclassified", 0xd0d2d6),
          new Category("Ground", 0xd2ab7c),
          new Category("Low vegetation", 0xc4e08c),
          new Category("Medium vegetation", 0x8fcf6e),
          new Category("High vegetation", 0x55b368),
          new Category("Building", 0xf2705c),
          new Category("Low noise", 0xff5fd2),
          new Category("Model key point", 0xffd9a0),
          new Category("Water", 0x55a5f0),
          new Category("Rail", 0xa888c9),
          new Category("Road surface", 0x8f949e),
          new Category("Overlap", 0xe9e2a6),
          new Category("Wire guard", 0xf5ee7a),
          new Category("Wire conductor", 0xffd23f),
          new Category("Transmission tower", 0xff9d3c),
          new Category("Wire connector", 0x7fe3d8),
          new Category("Bridge deck", 0x9c9cf0),
          new Category("High noise", 0xd65cff),
          new Category("Overhead structure", 0xe8a0b8),
          new Category("Ignored ground", 0xab9270),
          new Category("Snow", 0xf2f8ff),
          new Category("Temporal exclusion", 0x8fb8b0));

  /** There are seven, so that codes a power of two apart, as user classes often are, differ. */
  private static final List<Integer> SERIES =
      List.of(0x62b0f2, 0xffb454, 0x72d18c, 0xf4758a, 0xb794f4, 0xf0e46a, 0x5fd6d0);

  public Category of(long code) {
    int inSeries = SERIES.get(Math.floorMod(code - 1, SERIES.size()));
    if (this == RETURNS) {
      return new Category("Return " + code, inSeries);
    }
    boolean standard = code >= 0 && code < ASPRS.size();
    Category known = standard ? ASPRS.get((int) code) : new Category("User class", inSeries);
    return new Category(code + "  " + known.name, known.color);
  }
}
