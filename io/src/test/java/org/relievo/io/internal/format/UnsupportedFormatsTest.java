package org.relievo.io.internal.format;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnsupportedFormatsTest {
  record Case(String file, String content, String words) {}

  @TempDir Path folder;

  static List<Case> cases() {
    return List.of(
        new Case("a.las", "ZLAS\1\0", "zLAS"),
        new Case("a.RCS", "\1\2\3\4", "ReCap"),
        new Case("a.txt", "OFF\n3 1 0\n0 0 0\n", "OFF"),
        new Case("a.obj", "Kaydara FBX Binary", "FBX"),
        new Case("a.csv", "PK\3\4\0\0xl/workbook.xml", "save the sheet as CSV"),
        new Case("a.3mf", "PK\3\4\0\0", "3MF"),
        new Case("a.stl", "PK\3\4\0\0", "ZIP"),
        new Case("a.xyz", "\u001f\u008b\b\0", "gunzip"),
        new Case("a.asc", "DSAA\n3 3\n", "Surfer"),
        new Case("a.ply", "\n<!DOCTYPE html>\n<html>", "HTML"),
        new Case("a.laz", "version https://git-lfs.github.com/spec/v1\n", "git lfs pull"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void errorNamesTheFormat(Case known) {
    byte[] content = known.content().getBytes(StandardCharsets.ISO_8859_1);
    ReadResult.assertRefused(
        ReadResult.write(folder.resolve(known.file()), content), known.words());
  }

  @Test
  void contentOverridesTheExtension() {
    ReadResult.of(folder.resolve("a.e57"), "v 1 2 3\n").assertPositions(1, 2, 3);
  }
}
