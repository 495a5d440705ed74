package org.relievo.viewer.internal.options;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.options.OptionKind.NumberRange;

/** The kinds of value that several settings share. */
final class OptionTypes {
  private OptionTypes() {}

  /** A type with fixed words. Subclasses rather than lambdas, which are slow to start. */
  abstract static class DescribedType<T> implements OptionType<T> {
    private final String label;
    private final String allowed;

    DescribedType(String label, String allowed) {
      this.label = label;
      this.allowed = allowed;
    }

    @Override
    public String label() {
      return label;
    }

    @Override
    public String allowed() {
      return allowed;
    }
  }

  /** A type that is written as fields between commas. */
  abstract static class CommaListType<T> extends DescribedType<T> {
    CommaListType(String label, String allowed) {
      super(label, allowed);
    }

    @Override
    public OptionKind kind() {
      return new OptionKind.CommaList();
    }
  }

  static OptionType<Boolean> onOff() {
    return new DescribedType<>("on|off", "on or off") {
      @Override
      public OptionKind kind() {
        return new OptionKind.Toggle();
      }

      @Override
      public @Nullable Boolean parse(String text) {
        return switch (word(text)) {
          case "on", "true" -> Boolean.TRUE;
          case "off", "false" -> Boolean.FALSE;
          default -> null;
        };
      }
    };
  }

  static OptionType<Double> number(String label, double least, double most) {
    return new DescribedType<>(label, "a number from " + plain(least) + " to " + plain(most)) {
      @Override
      public OptionKind kind() {
        return new NumberRange(least, most, false);
      }

      @Override
      public @Nullable Double parse(String text) {
        double[] value = numbersIn(text, 1);
        return value != null && value[0] >= least && value[0] <= most ? value[0] : null;
      }
    };
  }

  static OptionType<Integer> whole(String label, int least, int most) {
    return new DescribedType<>(label, "a whole number from " + least + " to " + most) {
      @Override
      public OptionKind kind() {
        return new NumberRange(least, most, true);
      }

      @Override
      public @Nullable Integer parse(String text) {
        Double value = number(label, least, most).parse(text);
        return value != null && value % 1 == 0 ? value.intValue() : null;
      }
    };
  }

  static OptionType<Vector3dc> point() {
    return new CommaListType<>("x,y,z", "three numbers, as x,y,z") {
      @Override
      public @Nullable Vector3dc parse(String text) {
        double[] position = numbersIn(text, 3);
        return position == null ? null : new Vector3d(position);
      }
    };
  }

  /** One of the constants, written in lower case with hyphens. */
  static <E extends Enum<E>> OptionType<E> choice(E[] constants) {
    List<String> names = new ArrayList<>();
    for (E constant : constants) {
      names.add(word(constant.name()).replace('_', '-'));
    }
    String joined = String.join("|", names);
    String last = names.get(names.size() - 1);
    String allowed = String.join(", ", names.subList(0, names.size() - 1)) + " or " + last;
    return new DescribedType<>(joined.length() <= 18 ? joined : "NAME", allowed) {
      @Override
      public OptionKind kind() {
        return new OptionKind.Choice(names);
      }

      @Override
      public @Nullable E parse(String text) {
        int index = names.indexOf(word(text));
        return index < 0 ? null : constants[index];
      }
    };
  }

  static OptionType<String> text(String label, String allowed) {
    return new DescribedType<>(label, allowed) {
      @Override
      public String parse(String text) {
        return text;
      }
    };
  }

  /** The type's values, or a word such as {@code auto} that stands for none of them. */
  static <T> OptionType<Optional<T>> or(String absent, OptionType<T> type) {
    return new DescribedType<>(type.label(), type.allowed() + ", or " + absent) {
      @Override
      public OptionKind kind() {
        return new OptionKind.OrKeyword(absent, type.kind());
      }

      @Override
      public boolean namesFile(String text) {
        return !word(text).equals(absent) && type.namesFile(text);
      }

      // Null is for text that is not allowed, and empty for the word.
      @SuppressWarnings("NullableOptional")
      @Override
      public @Nullable Optional<T> parse(String text) {
        Optional<T> value =
            Optional.ofNullable(word(text).equals(absent) ? null : type.parse(text));
        return value.isPresent() || word(text).equals(absent) ? value : null;
      }
    };
  }

  /** Up to so many of the type's values, one for each time that the setting is given. */
  static <T> OptionType<List<T>> repeated(OptionType<T> type, int most) {
    return new DescribedType<>(type.label(), type.allowed()) {
      @Override
      public OptionKind kind() {
        return new OptionKind.Repeated(type.kind());
      }

      @Override
      public @Nullable List<T> parse(String text) {
        List<T> values = new ArrayList<>();
        for (String item :
            text.isEmpty() ? new String[0] : text.split(Settings.ITEM_SEPARATOR, -1)) {
          T value = type.parse(item);
          if (value == null || values.size() == most) {
            return null;
          }
          values.add(value);
        }
        return List.copyOf(values);
      }

      @Override
      public boolean repeats() {
        return true;
      }
    };
  }

  /** Exactly that many finite numbers between commas (any number if 0), or else null. */
  static double @Nullable [] numbersIn(String text, int count) {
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
    return count == 0 || numbers.length == count ? numbers : null;
  }

  static String word(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
