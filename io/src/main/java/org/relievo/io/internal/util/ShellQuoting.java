package org.relievo.io.internal.util;

import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Quotes a command-line argument for a shell, so that it reaches the program unchanged. */
public enum ShellQuoting {
  POSIX,
  /** PowerShell 7.3 or later, which passes quotes and empty arguments on unchanged. */
  POWERSHELL;

  private static final Pattern PLAIN_IN_POSIX = Pattern.compile("[\\w/.,:+-][\\w/.,:+=-]*");
  private static final Pattern PLAIN_IN_POWERSHELL = Pattern.compile("(--)?[A-Za-z][\\w.-]*|-o");

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  /** Leaves out the line feed, which the shell would strip from the output of printf. */
  private static final Pattern CONTROL_IN_POSIX = Pattern.compile("[\\p{Cntrl}&&[^\n]]");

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
    return CONTROL_IN_POSIX
        .matcher("'" + word.replace("'", "'\\''") + "'")
        .replaceAll(found -> Matcher.quoteReplacement(printf(found.group().charAt(0))));
  }

  private static String printf(int control) {
    return String.format("'\"$(printf '\\%03o')\"'", control);
  }

  private static String forPowerShell(String word) {
    // PowerShell also treats typographic single quotes as quotes.
    String quoted = "'" + word.replaceAll("['‘’‚‛]", "$0$0") + "'";
    Matcher controls = CONTROL.matcher(quoted);
    String joined = controls.replaceAll(c -> "'+[char]" + c.group().codePointAt(0) + "+'");
    return joined.equals(quoted) ? quoted : "(" + joined + ")";
  }
}
