package org.relievo.datasets.internal.wall;

/** Converts metres along the wall, up its plane and out of it to the CRS. */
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
}
