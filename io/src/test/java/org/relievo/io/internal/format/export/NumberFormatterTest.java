package org.relievo.io.internal.format.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.relievo.io.internal.util.ByteArrayBuilder;

class NumberFormatterTest {
  private static String text(Consumer<ByteArrayBuilder> writer) {
    ByteArrayBuilder bytes = new ByteArrayBuilder();
    writer.accept(bytes);
    return new String(bytes.array(), 0, bytes.size(), StandardCharsets.US_ASCII);
  }

  private static int digits(String number) {
    return new BigDecimal(number).stripTrailingZeros().precision();
  }

  @Test
  void doublesReadBackExactlyFromNoMoreDigitsThanJavaPrints() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      double any = random.nextGaussian() * Math.pow(10, random.nextInt(26) - 8);
      double value =
          i % 3 == 0
              ? any
              : i % 3 == 1 ? Math.rint(any * 1000) / 1000 + 0.0 : Math.scalb(1.0, i % 80 - 25);
      String text = text(out -> NumberFormatter.put(value, false, out));
      assertEquals(value, Double.parseDouble(text), text);
      assertTrue(digits(text) <= digits(Double.toString(value)), text);
    }
  }

  @Test
  void floatsReadBackAsTheSameFloat() {
    Random random = new Random(2);
    for (int i = 0; i < 100_000; i++) {
      float value = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(14) - 7));
      String text = text(out -> NumberFormatter.put(value, true, out));
      assertEquals(value, Float.parseFloat(text), text);
      assertTrue(digits(text) <= digits(Float.toString(value)), text);
    }
  }

  @Test
  void formatsWithoutExponentsOrTrailingZeros() {
    assertEquals("0.3", text(out -> NumberFormatter.putRounded(0.1 + 0.2, 2, out)));
    assertEquals("0", text(out -> NumberFormatter.putRounded(-1e-14, 3, out)));
    assertEquals("0.30000000000000004", text(out -> NumberFormatter.put(0.1 + 0.2, false, out)));
    assertEquals("-0.001", text(out -> NumberFormatter.put(-0.001f, true, out)));
    assertEquals("5400000", text(out -> NumberFormatter.put(5.4e6, false, out)));
    assertEquals("NaN", text(out -> NumberFormatter.put(Double.NaN, false, out)));
    assertEquals("-2147483648", text(out -> NumberFormatter.putInteger(Integer.MIN_VALUE, out)));
  }
}
