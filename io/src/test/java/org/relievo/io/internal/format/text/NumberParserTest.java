package org.relievo.io.internal.format.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberParserTest {
  private final NumberParser parser = new NumberParser(true);

  @Test
  void agreesWithJavaToTheLastBit() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      String text =
          List.of("", "-", "+").get(random.nextInt(3))
              + digits(random, 1 + random.nextInt(12))
              + (random.nextInt(8) == 0 ? "" : "." + digits(random, random.nextInt(14)))
              + (random.nextBoolean() ? "" : "e" + (random.nextInt(i % 2 == 0 ? 60 : 700) - 30));
      assertEquals(Double.parseDouble(text), parse(text), text);
      assertEquals(text.length(), parser.end(), text);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .5 | 0.5
          -.7e+2 | -70
          5. | 5
          -0 | -0.0
          1,25 | 1.25
          0,12345678901234567890 | 0.12345678901234567890
          1.5D+03 | 1500
          1.5d-300 | 1.5e-300
          9007199254740993 | 9007199254740992
          1e-99999999999 | 0
          +inf | Infinity
          -Infinity | -Infinity
          -1.#INF00 | -Infinity
          1.#QNAN0 | NaN
          -nan(ind) | NaN
          """)
  void readsOtherSpellings(String text, double expected) {
    assertEquals(expected, parse(text));
    assertEquals(text.length(), parser.end());
  }

  @ParameterizedTest
  @CsvSource({"-, 0", "., 0", "e5, 0", "info, 0", "1e, 1", "1e+, 1", "1.2.3, 3", "0x10, 1"})
  void stopsWhereTheNumberDoes(String text, int end) {
    parse(text);
    assertEquals(end, parser.end());
  }

  @Test
  void aCommaCanBeLeftAsASeparator() {
    NumberParser pointsOnly = new NumberParser(false);
    assertEquals(1, pointsOnly.parse("1,5\n".getBytes(StandardCharsets.US_ASCII), 0));
    assertEquals(1, pointsOnly.end());
  }

  private double parse(String text) {
    return parser.parse((text + "\n").getBytes(StandardCharsets.US_ASCII), 0);
  }

  private static String digits(Random random, int count) {
    StringBuilder digits = new StringBuilder();
    random.ints(count, 0, 10).forEach(digits::append);
    return digits.toString();
  }
}
