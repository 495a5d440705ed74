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
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lwjgl.system.MemoryUtil;
import org.relievo.viewer.internal.render.overlay.SystemFonts;

/** ImGui's font atlas: Inter, and installed fonts for the other characters that have been shown. */
public final class FontAtlas {
  /** Latin, Greek, Cyrillic, punctuation, arrows and a few signs, as first and last of each run. */
  private static final int[] BASE_RANGES = {
    0x20, 0x7e, 0xa0, 0x17f, 0x384, 0x3ce, 0x400, 0x45f, 0x2013, 0x2026, 0x2190, 0x2193, 0x2212,
    0x2212, 0x2264, 0x2265
  };

  private static final char REPLACEMENT = '?';

  /** Where a 64-bit {@code ImFontConfig} keeps its pointer to the ranges of characters. */
  private static final int RANGES_OFFSET = 56;

  private static final BitSet CHARACTERS = new BitSet();
  private static final Map<TextStyle, ImFont> BUILT = new EnumMap<>(TextStyle.class);
  private static boolean lacksCharacters;
  private static float builtScale;

  /** The type hierarchy. A height is that of a line, in logical pixels. */
  enum TextStyle {
    REGULAR("Regular", 16),
    BOLD("SemiBold", 16),
    SMALL("Regular", 14.5),
    HEADING("SemiBold", 24);

    private final String weight;
    private final double height;

    TextStyle(String weight, double height) {
      this.weight = weight;
      this.height = height;
    }
  }

  static {
    for (int i = 0; i < BASE_RANGES.length; i += 2) {
      CHARACTERS.set(BASE_RANGES[i], BASE_RANGES[i + 1] + 1);
    }
  }

  private FontAtlas() {}

  static ImFont get(TextStyle textStyle) {
    return Objects.requireNonNull(BUILT.get(textStyle));
  }

  /**
   * Text from a user or a file, as ImGui can draw it. Characters that the atlas lacks are there by
   * the next frame.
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

  /** Whether {@link #build} is due. */
  public static boolean isStale() {
    return lacksCharacters || builtScale != Theme.scale();
  }

  /** Makes the atlas anew, at the theme's scale. Call it between frames. */
  public static void build() {
    // One installed font that FreeType refuses would fail the whole atlas.
    if (!build(fallbackFonts())) {
      build(Map.of());
    }
    lacksCharacters = false;
    builtScale = Theme.scale();
  }

  private static boolean build(Map<Path, BitSet> borrowed) {
    ImFontAtlas atlas = ImGui.getIO().getFonts();
    atlas.clear();
    atlas.setFreeTypeRenderer(true);
    List<ShortBuffer> ranges = new ArrayList<>();
    try {
      for (TextStyle textStyle : TextStyle.values()) {
        BUILT.put(
            textStyle, add(readInter(textStyle.weight), textStyle, CHARACTERS, false, ranges));
        for (Map.Entry<Path, BitSet> font : borrowed.entrySet()) {
          addFallback(font.getKey(), textStyle, font.getValue(), ranges);
        }
      }
      return atlas.build();
    } finally {
      atlas.clearInputData();
      ranges.forEach(MemoryUtil::memFree);
    }
  }

  /** An installed font for each character beyond the usual. Inter still wins where it has one. */
  private static Map<Path, BitSet> fallbackFonts() {
    BitSet unusual = (BitSet) CHARACTERS.clone();
    for (int i = 0; i < BASE_RANGES.length; i += 2) {
      unusual.clear(BASE_RANGES[i], BASE_RANGES[i + 1] + 1);
    }
    Map<Path, BitSet> fonts = new LinkedHashMap<>();
    for (int character : unusual.stream().toArray()) {
      Path file = SystemFonts.fileHaving(character);
      if (file != null) {
        fonts.computeIfAbsent(file, unused -> new BitSet()).set(character);
      }
    }
    return fonts;
  }

  private static void addFallback(
      Path file, TextStyle textStyle, BitSet characters, List<ShortBuffer> ranges) {
    try {
      add(Files.readAllBytes(file), textStyle, characters, true, ranges);
    } catch (IOException e) {
      // Its characters show as question marks, as they would with no such font.
    }
  }

  private static ImFont add(
      byte[] file,
      TextStyle textStyle,
      BitSet characters,
      boolean merge,
      List<ShortBuffer> ranges) {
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
      // Not owned means copied, which a Java array must be.
      config.setFontDataOwnedByAtlas(false);
      config.setFontBuilderFlags(ImGuiFreeTypeBuilderFlags.LightHinting);
      // The binding's setter keeps a pointer into the Java heap, which a collection would move.
      MemoryUtil.memPutAddress(config.ptr + RANGES_OFFSET, MemoryUtil.memAddress(runs));
      float height = Math.max(6, Theme.px(textStyle.height));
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
