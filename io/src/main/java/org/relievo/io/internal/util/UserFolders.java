package org.relievo.io.internal.util;

import java.nio.file.Path;
import java.util.Map;

/** Locates Relievo's cache and configuration folders, which may not exist yet, on each system. */
public record UserFolders(Map<String, String> environment, String system, Path home) {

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
    String usual = system.startsWith("Mac") ? "Library/Caches" : ".cache";
    return system.startsWith("Windows")
        ? appFolder("RELIEVO_CACHE", "LOCALAPPDATA", "AppData/Local")
        : appFolder("RELIEVO_CACHE", "XDG_CACHE_HOME", usual);
  }

  Path configFolder() {
    String usual = system.startsWith("Mac") ? "Library/Application Support" : ".config";
    return system.startsWith("Windows")
        ? appFolder("RELIEVO_CONFIG", "APPDATA", "AppData/Roaming")
        : appFolder("RELIEVO_CONFIG", "XDG_CONFIG_HOME", usual);
  }

  private Path appFolder(String override, String variable, String belowHome) {
    String chosen = environment.getOrDefault(override, "");
    Path usual = baseFolder(variable, belowHome).resolve("relievo");
    return chosen.isEmpty() ? usual : Path.of(chosen).toAbsolutePath();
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
