package org.relievo.io.internal.util;

import java.io.File;
import java.util.regex.Pattern;

/** Quotes a command-line argument for a shell, so that it reaches the program unchanged. */
public enum ShellQuoting {
  POSIX,
  /** PowerShell 7.3 or later, which passes quotes and empty arguments on unchanged. */
  POWERSHELL;

  private static final Pattern PLAIN_IN_POSIX = Pattern.compile("[\\w/.,:+-][\\w/.,:+=-]*");
  private static final Pattern PLAIN_IN_POWERSHELL = Pattern.compile("(--)?[A-Za-z][\\w.-]*|-o");

  /** PowerShell also treats typographic single quotes as quotes. */
  private static final String POWERSHELL_QUOTES = "'‘’‚‛";

  public static ShellQuoting forCurrentSystem() {
    return File.separatorChar == '\\' ? POWERSHELL : POSIX;
  }

  /** Quotes an argument, escaping control characters, which a terminal would act on if pasted. */
  public String quote(String word) {
    if ((this == POSIX ? PLAIN_IN_POSIX : PLAIN_IN_POWERSHELL).matcher(word).matches()) {
      return word;
    }
    return this == POSIX ? forPosix(word) : forPowerShell(word);
  }

  private static String forPosix(String word) {
    StringBuilder text = new StringBuilder("'");
    for (int i = 0; i < word.length(); i++) {
      char letter = word.charAt(i);
      if (letter == '\'') {
        text.append("'\\''");
      } else if (letter != '\n' && (letter < ' ' || letter == 0x7f)) {
        // Not a line feed, which the shell would strip from the output of printf.
        text.append(String.format("'\"$(printf '\\%03o')\"'", (int) letter));
      } else {
        text.append(letter);
      }
    }
    return text.append('\'').toString();
  }

  private static String forPowerShell(String word) {
    StringBuilder text = new StringBuilder("'");
    boolean joined = false;
    for (int i = 0; i < word.length(); i++) {
      char letter = word.charAt(i);
      if (Character.isISOControl(letter)) {
        text.append("'+[char]").append((int) letter).append("+'");
        joined = true;
      } else {
        text.append(String.valueOf(letter).repeat(POWERSHELL_QUOTES.indexOf(letter) < 0 ? 1 : 2));
      }
    }
    return joined ? "(" + text + "')" : text + "'";
  }
}
