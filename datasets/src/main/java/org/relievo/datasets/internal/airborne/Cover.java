package org.relievo.datasets.internal.airborne;

/** What a parcel of land is used for, and how that looks. */
enum Cover {
  PASTURE(0xA87C9C4E, 0xA09AAA5A, 0, 0),
  MEADOW(0xA86C9448, 0xA08FA654, 0, 0),
  GARDEN(0xA874994C, 0xA08CA85A, 0, 0),
  ORCHARD(0xA884A252, 0xA09DAE60, 0, 0),
  BROADLEAF(0x70566C3A, 0x686C7042, 0, 0),
  CONIFER(0x684C6038, 0x60626240, 0, 0),
  PLOUGH(0x609A7A5A, 0x70B29470, 2.6, 0.07),
  WHEAT(0xC0DCC076, 0xB8CCB46A, 3.2, 0.025),
  STUBBLE(0xB0DECC98, 0xA8CBBE84, 5.5, 0.05),
  GREEN_CROP(0xB85E9048, 0xB07CA250, 2.8, 0.06),
  RAPESEED(0xC8E0CE50, 0xC0C0C050, 3.2, 0.02);

  final int pigment;
  final int patchPigment;

  /** Metres between furrows, or 0 where the land is not tilled. */
  final double furrowSpacing;

  final double furrowHeight;

  Cover(int pigment, int patchPigment, double furrowSpacing, double furrowHeight) {
    this.pigment = pigment;
    this.patchPigment = patchPigment;
    this.furrowSpacing = furrowSpacing;
    this.furrowHeight = furrowHeight;
  }

  boolean isTilled() {
    return furrowSpacing > 0;
  }
}
