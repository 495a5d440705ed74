package org.relievo.io.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relievo.io.RelievoException;

/** Nothing here contacts a server. */
class WebAddressTest {
  private static final String SIGNED =
      "https://ann:SECRET@Data.example/a b/tile%201.copc.laz?sig=SECRET/x.png#SECRET";

  @Test
  void onlyARequestHasTheSecrets() {
    WebAddress address = (WebAddress) InputPaths.expand(SIGNED).get(0);
    assertEquals("https://data.example/a%20b/tile%201.copc.laz", address.toString());
    assertEquals(address + "?sig=SECRET/x.png", address.requestText());
    assertEquals("ann:SECRET", address.credentials());
    assertEquals(Path.of("tile 1.copc.laz"), address.getFileName());
    assertNotEquals(WebAddress.of(address + "?id=1"), WebAddress.of(address + "?id=2"));
    assertEquals(
        "see 'ftp://host/a' now", WebAddress.redact("see 'ftp://u:SECRET@host/a?SECRET' now"));
  }

  @Test
  void aLibraryUserMakesOneFromAUriAndFilesFindsNothingThere() {
    Path path = Path.of(URI.create("https://data.example/a.copc.laz?sig=1"));
    assertEquals(WebAddress.of("https://data.example/a.copc.laz?sig=1"), path);
    assertEquals(path, WebAddress.recover(Path.of("https://data.example/a.copc.laz?sig=1")));
    assertFalse(Files.exists(path) || Files.notExists(path) || Files.isDirectory(path));
    assertThrows(RelievoException.class, () -> InputFile.open(path));
  }

  @Test
  void aMutatedAddressIsReadAsItPrintsOrIsRefusedInSilence() {
    Random random = new Random(16);
    String alphabet = ":/?#@%[]\\ .0aé\n";
    for (int i = 0; i < Integer.getInteger("relievo.mutants", 3000); i++) {
      StringBuilder text = new StringBuilder(SIGNED);
      for (int changes = random.nextInt(4); changes >= 0; changes--) {
        text.setCharAt(
            random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
      }
      try {
        WebAddress address = WebAddress.of(text.toString());
        assertEquals(address, address.withAllowed(false), text.toString());
        assertEquals(address.toString(), WebAddress.of(address.toString()).withSecrets());
        assertEquals(address.toString(), address.toUri().toString());
        assertEquals(1, address.getFileName().getNameCount());
      } catch (RelievoException e) {
        assertTrue(e.getMessage().contains("address"), e.getMessage());
      }
    }
  }
}
