package org.relievo.datasets.internal.wall;

/** Converts between the CRS and metres along the wall, up its plane and out of it. */
public final class WallFrame {
  public static final double DIP_DEGREES = 89.4;

  private static final double FOOT_X = 578_262;
  private static final double FOOT_Y = 5_742_231;
  private static final double FOOT_Z = 106;
  private static final double SIN = Math.sin(Math.toRadians(DIP_DEGREES));
  private static final double COS = Math.cos(Math.toRadians(DIP_DEGREES));

  private WallFrame() {}

  public static double x(double along) {
    return FOOT_X + along;
  }

  public static double y(double up, double out) {
    return FOOT_Y + (up * COS - out * SIN);
  }

  public static double z(double up, double out) {
    return FOOT_Z + (up * SIN + out * COS);
  }

  public static double along(double x) {
    return x - FOOT_X;
  }

  public static double up(double y, double z) {
    return (y - FOOT_Y) * COS + (z - FOOT_Z) * SIN;
  }

  public static double out(double y, double z) {
    return (z - FOOT_Z) * COS - (y - FOOT_Y) * SIN;
  }
}
