package org.relievo.io.internal.format.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.io.Corpus;

@EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
class TableCorpusTest {
  static List<Corpus.Row> rows() {
    return Corpus.rows("xyz", "csv", "txt", "asc", "pts");
  }

  @ParameterizedTest
  @MethodSource("rows")
  void agreesWithTheManifest(Corpus.Row row) {
    List<String> warnings = Corpus.assertAgrees(row, 1e-12);
    if (row.expect() == Corpus.Expect.OK) {
      assertEquals(List.of(), warnings);
    }
  }
}
