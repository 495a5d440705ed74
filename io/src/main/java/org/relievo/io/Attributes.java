package org.relievo.io;

/** The names of the attributes that mean the same in every format. */
public final class Attributes {
  public static final String RED = "red";
  public static final String GREEN = "green";
  public static final String BLUE = "blue";
  public static final String INTENSITY = "intensity";

  /** The ASPRS class code, without flag bits. */
  public static final String CLASSIFICATION = "classification";

  public static final String RETURN_NUMBER = "return_number";
  public static final String NUMBER_OF_RETURNS = "number_of_returns";

  /** 1 for a point that its producer marked as deleted, else 0. */
  public static final String WITHHELD = "withheld";

  public static final String GPS_TIME = "gps_time";
  public static final String NORMAL_X = "nx";
  public static final String NORMAL_Y = "ny";
  public static final String NORMAL_Z = "nz";

  private Attributes() {}
}
