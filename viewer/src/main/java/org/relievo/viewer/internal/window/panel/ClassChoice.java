package org.relievo.viewer.internal.window.panel;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * Which classes show, and the text of {@code --class} for a change to that.
 *
 * @param present the codes that the layers have
 */
record ClassChoice(Settings settings, Set<Integer> present) {
  boolean shows(int code) {
    return code >= 0
        && settings.get(Table.CLASS).map(codes -> codes.get(code)).orElse(showsUnasked(code));
  }

  /** A code that no layer has now keeps its place, as its layer may only be hidden. */
  String toggled(int code) {
    BitSet codes = settings.get(Table.CLASS).orElseGet(this::unasked);
    codes.flip(code);
    return text(codes);
  }

  /** Noise too, which shows only when it is named. */
  String all() {
    BitSet codes = new BitSet();
    present.stream().filter(ClassChoice::isCode).forEach(codes::set);
    return text(codes);
  }

  static boolean isCode(int code) {
    return code >= 0 && code <= 255;
  }

  private BitSet unasked() {
    BitSet codes = new BitSet();
    present.stream().filter(code -> isCode(code) && showsUnasked(code)).forEach(codes::set);
    return codes;
  }

  private boolean showsUnasked(int code) {
    return (code != 7 && code != 18) || settings.get(Table.NOISE).orElse(false);
  }

  private String text(BitSet codes) {
    if (codes.equals(unasked())) {
      return "all";
    }
    return codes.isEmpty()
        ? "none"
        : codes.stream().mapToObj(Integer::toString).collect(Collectors.joining(","));
  }
}
