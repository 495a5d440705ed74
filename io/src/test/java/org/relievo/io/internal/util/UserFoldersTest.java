package org.relievo.io.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UserFoldersTest {
  private static final Path HOME = Path.of("/home/ada").toAbsolutePath();
  private static final Path OTHER = Path.of("/other").toAbsolutePath();

  private static void check(String system, Map<String, String> variables, Path cache, Path config) {
    UserFolders folders = new UserFolders(variables, system, HOME);
    assertEquals(List.of(cache, config), List.of(folders.cacheFolder(), folders.configFolder()));
  }

  private static Path below(Path base, String folder) {
    return base.resolve(folder).resolve("relievo");
  }

  @Test
  void followsEachSystemsConvention() {
    check("Linux", Map.of(), below(HOME, ".cache"), below(HOME, ".config"));
    check(
        "Mac OS X",
        Map.of(),
        below(HOME, "Library/Caches"),
        below(HOME, "Library/Application Support"));
    check(
        "Windows 11",
        Map.of("LOCALAPPDATA", OTHER.toString()),
        below(OTHER, ""),
        below(HOME, "AppData/Roaming"));
  }

  @Test
  void variablesOverrideUnlessTheyAreEmptyOrRelative() {
    String other = OTHER.toString();
    check(
        "Linux",
        Map.of("XDG_CACHE_HOME", other, "XDG_CONFIG_HOME", "here"),
        below(OTHER, ""),
        below(HOME, ".config"));
    check(
        "Linux",
        Map.of("RELIEVO_CACHE", "", "RELIEVO_CONFIG", other),
        below(HOME, ".cache"),
        OTHER);
    check("Linux", Map.of("HOME", other), below(OTHER, ".cache"), below(OTHER, ".config"));
  }
}
