package org.relievo.datasets.internal.airborne;

/** The land use of a parcel, with its colours and furrows. */
enum LandCover {
  PASTURE(0xA88AA660, 0xA49CAE6A, 0, 0),
  MEADOW(0xA8729656, 0xA09AAA66, 0, 0),
  GARDEN(0xA8789A58, 0xA098AC68, 0, 0),
  ORCHARD(0xA888A45E, 0xA0A6B270, 0, 0),
  BROADLEAF(0x70607444, 0x6878784C, 0, 0),
  CONIFER(0x68566844, 0x606C6C4C, 0, 0),
  PLOUGH(0x60988066, 0x70BCA484, 2.6, 0.07),
  WHEAT(0xC0E0C88A, 0xB8C8B678, 3.2, 0.025),
  STUBBLE(0xB0E0D2A6, 0xA8C8C090, 5.5, 0.05),
  GREEN_CROP(0xB8669058, 0xB08EA868, 2.8, 0.06),
  RAPESEED(0xC8DED274, 0xC0B4BA68, 3.2, 0.02);

  final int color;
  final int patchColor;

  /** Metres between furrows, or 0 where the land is not tilled. */
  final double furrowSpacing;

  final double furrowHeight;

  LandCover(int color, int patchColor, double furrowSpacing, double furrowHeight) {
    this.color = color;
    this.patchColor = patchColor;
    this.furrowSpacing = furrowSpacing;
    this.furrowHeight = furrowHeight;
  }

  boolean isTilled() {
    return furrowSpacing > 0;
  }
}
