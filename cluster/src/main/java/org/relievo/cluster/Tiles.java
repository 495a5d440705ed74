package org.relievo.cluster;

import org.relievo.viewer.internal.cli.Main;

/** The main class for {@code spark-submit}. It takes the arguments of {@code relievo tiles}. */
public final class Tiles {
  private Tiles() {}

  public static void main(String[] arguments) {
    int status;
    try (SparkScheduler scheduler = new SparkScheduler()) {
      status = Main.runTiles(arguments, scheduler);
    }
    if (status != 0) {
      System.exit(status);
    }
  }
}
