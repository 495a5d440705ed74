package org.relievo.viewer.internal.options;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.options.OptionKind.Choice;
import org.relievo.viewer.internal.options.OptionKind.CommaList;
import org.relievo.viewer.internal.options.OptionKind.NumberRange;
import org.relievo.viewer.internal.options.OptionKind.OrKeyword;
import org.relievo.viewer.internal.options.OptionKind.Repeated;
import org.relievo.viewer.internal.options.OptionKind.Toggle;

/** The general-purpose setting types, such as switches, numbers and choices. */
final class OptionTypes {
  private OptionTypes() {}

  static OptionType<Boolean> onOff() {
    return new OptionType<>("on|off", "on or off", new Toggle()) {
      @Override
      public @Nullable Boolean parse(String text) {
        return switch (normalize(text)) {
          case "on", "true" -> Boolean.TRUE;
          case "off", "false" -> Boolean.FALSE;
          default -> null;
        };
      }
    };
  }

  static OptionType<Double> number(String placeholder, double min, double max) {
    String allowed = "a number from " + formatNumber(min) + " to " + formatNumber(max);
    return new OptionType<>(placeholder, allowed, new NumberRange(min, max, false)) {
      @Override
      public @Nullable Double parse(String text) {
        double[] value = parseNumbers(text, 1);
        return value != null && value[0] >= min && value[0] <= max ? value[0] : null;
      }
    };
  }

  static OptionType<Integer> integer(String placeholder, int min, int max) {
    String allowed = "a whole number from " + min + " to " + max;
    return new OptionType<>(placeholder, allowed, new NumberRange(min, max, true)) {
      @Override
      public @Nullable Integer parse(String text) {
        Double value = number(placeholder, min, max).parse(text);
        return value != null && value % 1 == 0 ? value.intValue() : null;
      }
    };
  }

  static OptionType<Vector3dc> point() {
    return new OptionType<>("x,y,z", "three numbers, as x,y,z", new CommaList()) {
      @Override
      public @Nullable Vector3dc parse(String text) {
        double[] position = parseNumbers(text, 3);
        return position == null ? null : new Vector3d(position);
      }
    };
  }

  /** An enum constant, written in lower case with hyphens. */
  static <E extends Enum<E>> OptionType<E> choice(E[] constants) {
    List<String> names = new ArrayList<>();
    for (E constant : constants) {
      names.add(normalize(constant.name()).replace('_', '-'));
    }
    String joined = String.join("|", names);
    String last = names.get(names.size() - 1);
    String allowed = String.join(", ", names.subList(0, names.size() - 1)) + " or " + last;
    return new OptionType<>(joined.length() <= 18 ? joined : "NAME", allowed, new Choice(names)) {
      @Override
      public @Nullable E parse(String text) {
        int index = names.indexOf(normalize(text));
        return index < 0 ? null : constants[index];
      }
    };
  }

  static OptionType<String> text(String placeholder, String allowed) {
    return new OptionType<>(placeholder, allowed) {
      @Override
      public String parse(String text) {
        return text;
      }
    };
  }

  /** A value of the type, or a keyword such as {@code auto} that parses as empty. */
  static <T> OptionType<Optional<T>> or(String keyword, OptionType<T> type) {
    String allowed = type.allowed() + ", or " + keyword;
    return new OptionType<>(type.placeholder(), allowed, new OrKeyword(keyword, type.kind())) {
      @Override
      public boolean namesFile(String text) {
        return !normalize(text).equals(keyword) && type.namesFile(text);
      }

      // Null means that the text is not allowed, and empty means the keyword.
      @SuppressWarnings("NullableOptional")
      @Override
      public @Nullable Optional<T> parse(String text) {
        boolean isKeyword = normalize(text).equals(keyword);
        T value = isKeyword ? null : type.parse(text);
        return isKeyword || value != null ? Optional.ofNullable(value) : null;
      }
    };
  }

  /** A list of at most {@code max} values, one for each time that the setting is given. */
  static <T> OptionType<List<T>> repeated(OptionType<T> type, int max) {
    return new OptionType<>(type.placeholder(), type.allowed(), new Repeated(type.kind())) {
      @Override
      public @Nullable List<T> parse(String text) {
        List<T> values = new ArrayList<>();
        for (String item : Settings.splitItems(text)) {
          T value = type.parse(item);
          if (value == null || values.size() == max) {
            return null;
          }
          values.add(value);
        }
        return List.copyOf(values);
      }
    };
  }

  /** Parses exactly {@code count} comma-separated finite numbers, or returns null. */
  static double @Nullable [] parseNumbers(String text, int count) {
    String[] fields = text.split(",", -1);
    double[] numbers = new double[fields.length];
    for (int i = 0; i < fields.length; i++) {
      try {
        // Stricter than parseDouble, which takes "1f" and "NaN".
        numbers[i] = new BigDecimal(fields[i].strip()).doubleValue();
      } catch (NumberFormatException e) {
        return null;
      }
      if (Double.isInfinite(numbers[i])) {
        return null;
      }
    }
    return numbers.length == count ? numbers : null;
  }

  static String normalize(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  static String formatNumber(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
