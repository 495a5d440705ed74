package org.relievo.viewer.internal.ui.widget;

import imgui.ImFont;
import imgui.ImFontAtlas;
import imgui.ImFontConfig;
import imgui.ImGui;
import imgui.flag.ImGuiFreeTypeBuilderFlags;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lwjgl.system.MemoryUtil;
import org.relievo.viewer.internal.render.overlay.SystemFonts;

/** ImGui's font atlas: Inter, plus installed fonts as fallbacks for other characters in use. */
public final class FontAtlas {
  /** The first and last code point of each range: Latin, Greek, Cyrillic and some symbols. */
  private static final int[] BASE_RANGES = {
    0x20, 0x7e, 0xa0, 0x17f, 0x384, 0x3ce, 0x400, 0x45f, 0x2013, 0x2026, 0x2190, 0x2193, 0x2212,
    0x2212, 0x2264, 0x2265
  };

  private static final char REPLACEMENT = '?';

  /** Where a 64-bit {@code ImFontConfig} keeps its pointer to the ranges of characters. */
  private static final int RANGES_OFFSET = 56;

  private static final BitSet CHARACTERS = new BitSet();
  private static final Map<UiFont, ImFont> BUILT = new HashMap<>();
  private static boolean lacksCharacters;
  private static float builtScale;

  static {
    for (int i = 0; i < BASE_RANGES.length; i += 2) {
      CHARACTERS.set(BASE_RANGES[i], BASE_RANGES[i + 1] + 1);
    }
  }

  private FontAtlas() {}

  /** Fonts are rebuilt between frames, so do not store the result. */
  static ImFont get(UiFont style) {
    return Objects.requireNonNull(BUILT.get(style));
  }

  /**
   * Returns arbitrary text in a form that ImGui can draw. Characters that the atlas lacks are added
   * before the next frame.
   */
  public static String displayable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      char character = text.charAt(i);
      if (Character.isSurrogate(character)) {
        shown.append(REPLACEMENT);
      } else if (Character.isISOControl(character)) {
        shown.append(character == '\n' ? '\n' : ' ');
      } else {
        lacksCharacters |= !CHARACTERS.get(character);
        CHARACTERS.set(character);
        shown.append(character);
      }
    }
    return shown.toString();
  }

  /** Whether the atlas must be rebuilt, for new characters or a new scale. */
  public static boolean isStale() {
    return lacksCharacters || builtScale != Theme.scale();
  }

  /** Rebuilds the atlas at the theme's scale. Call it between frames. */
  public static void build() {
    // One installed font that FreeType refuses would fail the whole atlas.
    if (!build(fallbackFonts())) {
      build(Map.of());
    }
    lacksCharacters = false;
    builtScale = Theme.scale();
  }

  private static boolean build(Map<Path, BitSet> fallbacks) {
    ImFontAtlas atlas = ImGui.getIO().getFonts();
    atlas.clear();
    atlas.setFreeTypeRenderer(true);
    List<ShortBuffer> ranges = new ArrayList<>();
    try {
      for (UiFont style : List.of(Theme.REGULAR, Theme.BOLD, Theme.SMALL, Theme.HEADING)) {
        BUILT.put(style, add(readInter(style.weight()), style, CHARACTERS, false, ranges));
        for (Map.Entry<Path, BitSet> font : fallbacks.entrySet()) {
          addFallback(font.getKey(), style, font.getValue(), ranges);
        }
      }
      return atlas.build();
    } finally {
      atlas.clearInputData();
      ranges.forEach(MemoryUtil::memFree);
    }
  }

  /** Finds an installed font for each character outside the base ranges. Inter takes priority. */
  private static Map<Path, BitSet> fallbackFonts() {
    BitSet extra = (BitSet) CHARACTERS.clone();
    for (int i = 0; i < BASE_RANGES.length; i += 2) {
      extra.clear(BASE_RANGES[i], BASE_RANGES[i + 1] + 1);
    }
    Map<Path, BitSet> fonts = new LinkedHashMap<>();
    for (int character : extra.stream().toArray()) {
      Path file = SystemFonts.fontFileFor(character);
      if (file != null) {
        fonts.computeIfAbsent(file, unused -> new BitSet()).set(character);
      }
    }
    return fonts;
  }

  private static void addFallback(
      Path file, UiFont style, BitSet characters, List<ShortBuffer> ranges) {
    try {
      add(Files.readAllBytes(file), style, characters, true, ranges);
    } catch (IOException e) {
      // Its characters show as question marks, as they would with no such font.
    }
  }

  private static ImFont add(
      byte[] file, UiFont style, BitSet characters, boolean merge, List<ShortBuffer> ranges) {
    ShortBuffer runs = MemoryUtil.memCallocShort(2 * characters.cardinality() + 1);
    ranges.add(runs);
    for (int first = characters.nextSetBit(0), at = 0; first >= 0; at += 2) {
      int end = characters.nextClearBit(first);
      runs.put(at, (short) first).put(at + 1, (short) (end - 1));
      first = characters.nextSetBit(end);
    }
    ImFontConfig config = new ImFontConfig();
    try {
      config.setMergeMode(merge);
      // ImGui copies data that it does not own, and a Java array must be copied.
      config.setFontDataOwnedByAtlas(false);
      config.setFontBuilderFlags(ImGuiFreeTypeBuilderFlags.LightHinting);
      // The binding's setter keeps a pointer into the Java heap, which a collection would move.
      MemoryUtil.memPutAddress(config.ptr + RANGES_OFFSET, MemoryUtil.memAddress(runs));
      float height = Math.max(6, Theme.px(style.height()));
      return ImGui.getIO().getFonts().addFontFromMemoryTTF(file, height, config);
    } finally {
      config.destroy();
    }
  }

  private static byte[] readInter(String weight) {
    String path = "/com/formdev/flatlaf/fonts/inter/Inter-" + weight + ".otf";
    try (InputStream in = FontAtlas.class.getResourceAsStream(path)) {
      return Objects.requireNonNull(in, path).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
