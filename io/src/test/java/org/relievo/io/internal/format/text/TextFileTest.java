package org.relievo.io.internal.format.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.source.InputFile;

class TextFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "windows-1252, false",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, false"
  })
  void everyLineComesOnceWithItsNumber(String charset, boolean withBom) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(withBom ? "\ufeff" : "");
    List<String> expected = new ArrayList<>();
    for (int number = 1; number < 30_000; number++) {
      String line = "é" + "x".repeat(number == 999 ? 2 * TextFile.PART_BYTES : random.nextInt(20));
      boolean blank = number > 9 && random.nextInt(10) == 0;
      text.append(blank ? " \t" : line).append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
      if (!blank) {
        expected.add(number + line);
      }
    }
    assertEquals(expected, numberedLines(text.toString().getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @ValueSource(ints = {-3, -2, -1, 0, 1})
  void aCrlfAtTheEdgeOfAPartIsOneLineBreak(int shift) {
    String first = "a".repeat(TextFile.PART_BYTES + shift);
    byte[] content = (first + "\r\nb").getBytes(StandardCharsets.US_ASCII);
    assertEquals(List.of("1" + first, "2b"), numberedLines(content));
  }

  @Test
  void paddingAndStrayByteOrderMarksAreSkipped() {
    byte[] content = "a\n\ufeffb\n\u00a0c\n\u001a\0\0".getBytes(StandardCharsets.UTF_8);
    assertEquals(List.of("1a", "2b", "3c"), numberedLines(content));
  }

  @Test
  void anEndlessLineIsRefused() {
    byte[] content = new byte[TextFile.MAX_LINE_BYTES + 2 * TextFile.PART_BYTES];
    Arrays.fill(content, (byte) '1');
    ReadResult.assertRefused(
        ReadResult.write(folder.resolve("a.obj"), content), "longer than 16 MiB");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, стена", "GBK, 石墙", "windows-31j, 表ザ", "windows-1250, łódź"})
  void namesCanBeRecoveredFromOtherCodePages(String charset, String name) {
    byte[] bytes = name.getBytes(Charset.forName(charset));
    List<String> readings =
        TextEncoding.alternativeDecodings(TextEncoding.decode(bytes, 0, bytes.length));
    assertTrue(readings.contains(name), readings.toString());
  }

  private List<String> numberedLines(byte[] content) {
    List<String> lines = new ArrayList<>();
    try (InputFile file = InputFile.open(ReadResult.write(folder.resolve("a.txt"), content))) {
      TextFile text = TextFile.of(file);
      LineScanner scanner = text.newScanner();
      for (int part = 0; part < text.partCount(); part++) {
        scanner.load(part, scanner.lineBreaks());
        while (scanner.nextLine()) {
          lines.add(scanner.lineNumber() + scanner.line());
        }
      }
    }
    return lines;
  }
}
