package org.relievo.viewer.internal.render.overlay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OverwriteGuard;

/** Finds an installed font for a character that Inter lacks. Fonts are opened only as needed. */
public final class SystemFonts {
  private static final Set<String> EXTENSIONS = Set.of("ttf", "otf", "ttc");
  private static final Deque<Path> UNOPENED = new ArrayDeque<>(installed());
  private static final List<TrueTypeFont> OPENED = new ArrayList<>();
  private static final List<Path> OPENED_FILES = new ArrayList<>();

  private SystemFonts() {}

  static synchronized @Nullable TrueTypeFont fontFor(int codePoint) {
    for (int i = 0; i < OPENED.size() || openAnother(); i++) {
      if (OPENED.get(i).glyph(codePoint) != 0) {
        OverwriteGuard.protect(List.of(OPENED_FILES.get(i)));
        return OPENED.get(i);
      }
    }
    return null;
  }

  /** The file whose first font has a character, or null. */
  public static synchronized @Nullable Path fontFileFor(int codePoint) {
    TrueTypeFont font = fontFor(codePoint);
    return font == null ? null : OPENED_FILES.get(OPENED.indexOf(font));
  }

  private static boolean openAnother() {
    while (!UNOPENED.isEmpty()) {
      Path path = UNOPENED.remove();
      try (FileChannel file = FileChannel.open(path)) {
        TrueTypeFont font =
            file.size() < 1024
                ? null
                : TrueTypeFont.of(file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()));
        if (font != null) {
          OPENED_FILES.add(path);
          return OPENED.add(font);
        }
      } catch (IOException e) {
        // A font that cannot be read is one fewer to choose from.
      }
    }
    return false;
  }

  private static List<Path> installed() {
    String home = System.getProperty("user.home", "");
    List<Path> files = new ArrayList<>();
    for (String folder :
        List.of(
            "/usr/share/fonts",
            "/usr/local/share/fonts",
            home + "/.local/share/fonts",
            home + "/.fonts",
            "/System/Library/Fonts",
            "/Library/Fonts",
            System.getenv().getOrDefault("WINDIR", "C:/Windows") + "/Fonts")) {
      try (Stream<Path> found = Files.walk(Path.of(folder))) {
        found.filter(file -> EXTENSIONS.contains(InputFile.extensionOf(file))).forEach(files::add);
      } catch (IOException | UncheckedIOException e) {
        // Each system has only some of these folders.
      }
    }
    files.sort(Comparator.comparingInt(SystemFonts::styleDistance).thenComparing(Path::toString));
    return files;
  }

  private static int styleDistance(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    int distance = 0;
    for (String style : List.of("bold", "italic", "oblique", "light", "serif", "mono", "emoji")) {
      distance += name.contains(style) ? 1 : 0;
    }
    return distance;
  }
}
