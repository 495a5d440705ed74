package org.relievo.viewer.internal.ui.panel;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * Says which classes are visible, and computes the {@code --class} value that changes that.
 *
 * @param present the class codes that the layers have
 */
record ClassVisibility(Settings settings, Set<Integer> present) {
  boolean shows(int code) {
    return code >= 0
        && settings.get(Options.CLASS).map(codes -> codes.get(code)).orElse(showsByDefault(code));
  }

  /** Toggles one class. Codes that no layer has are kept, as their layer may only be hidden. */
  String toggled(int code) {
    BitSet codes = (BitSet) settings.get(Options.CLASS).orElseGet(this::defaultCodes).clone();
    codes.flip(code);
    return text(codes);
  }

  /** Shows every class, including noise, which is hidden unless it is listed. */
  String all() {
    BitSet codes = new BitSet();
    present.stream().filter(ClassVisibility::isCode).forEach(codes::set);
    return text(codes);
  }

  static boolean isCode(int code) {
    return code >= 0 && code <= 255;
  }

  private BitSet defaultCodes() {
    BitSet codes = new BitSet();
    present.stream().filter(code -> isCode(code) && showsByDefault(code)).forEach(codes::set);
    return codes;
  }

  private boolean showsByDefault(int code) {
    return (code != 7 && code != 18) || settings.get(Options.NOISE).orElse(false);
  }

  private String text(BitSet codes) {
    if (codes.equals(defaultCodes())) {
      return "all";
    }
    return codes.isEmpty()
        ? "none"
        : codes.stream().mapToObj(Integer::toString).collect(Collectors.joining(","));
  }
}
