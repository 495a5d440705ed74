package org.relievo.io.internal.util;

import java.nio.file.Path;
import java.util.Map;

/** Locates Relievo's cache and configuration folders, which may not exist yet, on each system. */
public final class UserFolders {
  private final Map<String, String> environment;
  private final String system;
  private final Path home;

  UserFolders(Map<String, String> environment, String system, Path home) {
    this.environment = environment;
    this.system = system;
    this.home = home;
  }

  /** The folder for data that can be rebuilt. {@code RELIEVO_CACHE} overrides it. */
  public static Path cache() {
    return forCurrentUser().cacheFolder();
  }

  /** The folder for data that the user would miss. {@code RELIEVO_CONFIG} overrides it. */
  public static Path config() {
    return forCurrentUser().configFolder();
  }

  private static UserFolders forCurrentUser() {
    return new UserFolders(
        System.getenv(), System.getProperty("os.name"), Path.of(System.getProperty("user.home")));
  }

  Path cacheFolder() {
    if (system.startsWith("Windows")) {
      return appFolder("RELIEVO_CACHE", baseFolder("LOCALAPPDATA", "AppData/Local"));
    }
    return appFolder(
        "RELIEVO_CACHE", baseFolder("XDG_CACHE_HOME", isMac() ? "Library/Caches" : ".cache"));
  }

  Path configFolder() {
    if (system.startsWith("Windows")) {
      return appFolder("RELIEVO_CONFIG", baseFolder("APPDATA", "AppData/Roaming"));
    }
    String usual = isMac() ? "Library/Application Support" : ".config";
    return appFolder("RELIEVO_CONFIG", baseFolder("XDG_CONFIG_HOME", usual));
  }

  private boolean isMac() {
    return system.startsWith("Mac");
  }

  private Path appFolder(String override, Path base) {
    String chosen = environment.getOrDefault(override, "");
    return chosen.isEmpty() ? base.resolve("relievo") : Path.of(chosen).toAbsolutePath();
  }

  /** The folder that a variable names or, if it is unset or relative, one in the home folder. */
  private Path baseFolder(String variable, String belowHome) {
    Path stated = Path.of(environment.getOrDefault(variable, ""));
    if (stated.isAbsolute()) {
      return stated;
    }
    // Java takes the home from the account, which a container's user may not have.
    Path statedHome = Path.of(environment.getOrDefault("HOME", ""));
    return (statedHome.isAbsolute() ? statedHome : home).resolve(belowHome);
  }
}
