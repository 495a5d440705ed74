package org.relievo.io.internal.format.las.laz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.io.Corpus;
import org.relievo.io.internal.source.InputFile;

/**
 * Decodes every LAZ file of the corpus with our arithmetic decoder and with laszip4j's, and encodes
 * it again.
 */
@EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
class LazReferenceTest {
  private static final int VLR_HEADER_BYTES = 54;

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(Corpus.folder(), FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(path -> path.toString().endsWith(".laz")).sorted().toList();
    }
  }

  /** The block sizes differ too, so nothing may depend on where a block ends. */
  @ParameterizedTest
  @MethodSource("files")
  void everyRecordIsTheSameBitForBit(Path path) {
    try (InputFile file = InputFile.open(path)) {
      LazCompression compression = compressionOf(file);
      long start = file.read(96, Integer.BYTES).getInt();
      boolean hasLongCount = file.read(25, 1).get() >= 4;
      long stated = file.read(hasLongCount ? 247 : 107, Integer.BYTES).getInt();
      long points = 0;
      for (LazChunk chunk : new LazChunkTable(compression, start, file.size(), stated).chunks()) {
        byte[] records = decode(compression, chunk, EntropyDecoderType.OWN, 777);
        assertArrayEquals(decode(compression, chunk, EntropyDecoderType.LASZIP4J, 1), records);
        assertCompressesAlike(compression, chunk, records);
        points += chunk.points();
      }
      assertEquals(stated, points);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "simple_pointwise_v1,LASZIP4J",
    "f4,LASZIP4J",
    "f5,LASZIP4J",
    "simple,OWN",
    "f6,OWN",
    "f10,OWN"
  })
  void theLibraryDecodesOnlyChunksWithAnItemOfVersion1(String name, EntropyDecoderType expected) {
    try (InputFile file = InputFile.open(Corpus.folder().resolve("las/" + name + ".laz"))) {
      assertEquals(expected, compressionOf(file).entropyDecoder());
    }
  }

  private static LazCompression compressionOf(InputFile file) {
    ByteBuffer head = file.read(0, file.read(96, Integer.BYTES).getInt());
    int at = head.getChar(94);
    while (!new String(head.array(), at + 2, 14, StandardCharsets.US_ASCII)
        .equals("laszip encoded")) {
      at += VLR_HEADER_BYTES + head.getChar(at + 20);
    }
    byte[] record = file.read(at + VLR_HEADER_BYTES, head.getChar(at + 20)).array();
    return LazCompression.parse(file, record, head.get(104) & 0x3f, head.getChar(105));
  }

  private static byte[] decode(
      LazCompression compression, LazChunk chunk, EntropyDecoderType entropy, int blockPoints) {
    int length = compression.recordLength();
    BitSet everything = new BitSet();
    everything.set(0, length);
    LazChunkDecoder decoder = compression.decoder(chunk, everything, entropy);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] block = new byte[blockPoints * length];
    for (long left = chunk.points(); left > 0; left -= blockPoints) {
      int count = (int) Math.min(left, blockPoints);
      assertEquals(count, decoder.decode(block, count));
      all.write(block, 0, count * length);
    }
    assertTrue(decoder.isAtEnd());
    return all.toByteArray();
  }

  /** Other programs wrote these chunks, so they are an exact reference for our encoders. */
  private static void assertCompressesAlike(
      LazCompression compression, LazChunk chunk, byte[] records) {
    int length = compression.recordLength();
    List<LazItem> items = compression.items();
    LazChunkEncoder encoder =
        compression.isLayered()
            ? new LayeredChunkEncoder(items, length)
            : new PointwiseChunkEncoder(items, length);
    byte[] ours = encoder.encode(records, (int) chunk.points());
    byte[] theirs =
        compression.file().read(chunk.start(), (int) (chunk.end() - chunk.start())).array();
    // We write neither the first version of the points nor the fourth.
    if (List.of(2, 3).contains(items.get(0).version())) {
      assertArrayEquals(theirs, ours);
    } else {
      assertTrue(ours.length < 1.02 * theirs.length);
    }
  }
}
