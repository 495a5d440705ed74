package org.relievo.io;

/** The standard attribute names, which mean the same in every format. */
public final class Attributes {

  /** The red channel, on the file's own scale: 0 to 1, to 255 or to 65,535. */
  public static final String RED = "red";

  /** The green channel, on the same scale as red. */
  public static final String GREEN = "green";

  /** The blue channel, on the same scale as red. */
  public static final String BLUE = "blue";

  /** The strength of the return, on the scanner's own scale. */
  public static final String INTENSITY = "intensity";

  /** The ASPRS class code, without flag bits. */
  public static final String CLASSIFICATION = "classification";

  /** The number of the return within its pulse, counted from 1. */
  public static final String RETURN_NUMBER = "return_number";

  /** The number of returns of the point's pulse. */
  public static final String NUMBER_OF_RETURNS = "number_of_returns";

  /** 1 for a point that its producer marked as deleted, else 0. */
  public static final String WITHHELD = "withheld";

  /** The GPS time in seconds, as the file stores it. */
  public static final String GPS_TIME = "gps_time";

  /** The x component of the normal. */
  public static final String NORMAL_X = "nx";

  /** The y component of the normal. */
  public static final String NORMAL_Y = "ny";

  /** The z component of the normal. */
  public static final String NORMAL_Z = "nz";

  private Attributes() {}
}
