package org.relievo.viewer.internal.cli;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;

/** Reads the flags of a command that take numbers, and are no settings. */
record NumberFlags(Invocation invocation) {
  /** A length above 0, or 0 if the flag is not given. */
  double length(Flag flag) {
    return positive(flag, "a length above 0, such as 2.5");
  }

  /** A number above 0, or 0 if the flag is not given. */
  double positive(Flag flag, String allowed) {
    double[] number = numbers(flag, allowed, found -> found.length == 1 && found[0] > 0);
    return number == null ? 0 : number[0];
  }

  int whole(Flag flag, int least, int most, int usual) {
    double[] number =
        numbers(
            flag,
            "a whole number from " + least + " to " + most,
            found ->
                found.length == 1
                    && found[0] == Math.rint(found[0])
                    && found[0] >= least
                    && found[0] <= most);
    return number == null ? usual : (int) number[0];
  }

  /** Null if the flag is not given. */
  double @Nullable [] place(Flag flag) {
    return numbers(flag, "x,y,z", found -> found.length == 3);
  }

  /** Finite numbers between commas that pass a test, or null if the flag is not given. */
  double @Nullable [] numbers(Flag flag, String allowed, Predicate<double[]> test) {
    String text = invocation.value(flag.flag());
    if (text == null) {
      return null;
    }
    double[] found = Arrays.stream(text.split(",", -1)).mapToDouble(NumberFlags::number).toArray();
    if (!Arrays.stream(found).allMatch(Double::isFinite) || !test.test(found)) {
      throw Arguments.wrong(
          flag.flag() + " takes " + allowed + ", not '" + text + "'", invocation.command());
    }
    return found;
  }

  /** NaN if the text is not a decimal number. */
  static double number(String text) {
    return text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }
}
