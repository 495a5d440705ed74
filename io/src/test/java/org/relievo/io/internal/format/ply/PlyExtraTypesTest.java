package org.relievo.io.internal.format.ply;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlyExtraTypesTest {
  @TempDir Path folder;

  private static PlyBuilder sample(String format, String properties) {
    return new PlyBuilder(format, "element vertex 2\n" + PlyBuilder.XYZ + properties);
  }

  @ParameterizedTest
  @CsvSource({"bool,b", "uint8_t,b", "unsigned char,b", "long,i", "long,l", "unsigned long long,l"})
  void readsTypesOutsideTheStandard(String type, String letter) {
    for (String format : PlyBuilder.FORMATS) {
      sample(format, "property " + type + " a\nproperty uchar class\n")
          .add("fff" + letter + "b", 1, 2, 3, 1, 6, 4, 5, 6, 0, 2)
          .open(folder)
          .assertWarnings()
          .assertPositions(1, 2, 3, 4, 5, 6)
          .assertValues("a", 1, 0)
          .assertValues("classification", 6, 2);
    }
  }

  @Test
  void readsHalfFloatsAndWordsForBooleans() {
    sample("binary_big_endian", "property half a\n")
        .add("fffs", 1, 2, 3, 0xc100, 4, 5, 6, 1)
        .open(folder)
        .assertValues("a", -2.5, 0x1p-24);
    sample("ascii", "property bool a\n")
        .text("1 2 3 True\n4 5 6 false\n")
        .open(folder)
        .assertWarnings()
        .assertValues("a", 1, 0);
  }
}
