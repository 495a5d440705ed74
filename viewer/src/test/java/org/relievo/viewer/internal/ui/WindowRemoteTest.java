package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.FileServer;
import org.relievo.viewer.internal.cli.HillsCopc;

class WindowRemoteTest extends WindowFixture {
  @Test
  void aViewAsksBeforeItConnectsAndAnAddressKeepsItsSecret() throws IOException {
    Path local = HillsCopc.write(folder.resolve("signed.copc.laz"));
    try (FileServer server = new FileServer(folder)) {
      String url = server.url("signed.copc.laz?" + FileServer.SIGNATURE);
      Path view =
          Files.writeString(
              folder.resolve("theirs.json"),
              "{\"version\": 1, \"inputs\": [{\"url\": \"" + url + "\"}]}");
      String question = "Connect to " + server.host() + "?";
      Map<String, String> environment = Map.of("no_proxy", "*", "RELIEVO_HTTP_TIMEOUT", "3600");
      RunningWindow window = start(environment, view, "--size", "240x400").shown();
      window.awaitNote("dialog", question::equals);
      window.click("Cancel");
      window.press("ctrl+o");
      window.answer("Open", view);
      window.awaitNote("dialog", question::equals);
      assertEquals(List.of(), server.requests);

      window.click("Connect");
      assertTrue(window.picture().fractionOf(color -> color != BACKGROUND) > 0.1);
      assertTrue(
          server.bytesSent() < 0.6 * (double) Files.size(local), server.bytesSent() + " bytes");

      window.choose("File", "Open address…");
      window.answer("Open an address", url);
      window.awaitNote("title", "signed.copc.laz – Relievo"::equals);
      window.picture();
      String recent = Files.readString(folder.resolve("config/recent.json"));
      assertTrue(recent.contains(server.url("signed.copc.laz")), recent);
      assertFalse(recent.contains("SECRET"), recent);

      // The time-out is an hour, so only cancelling can end this request.
      server.setStalls(true);
      window.press("ctrl+u");
      window.answer("Open an address", url);
      int[] button =
          Stream.of(window.note("@cancel activity").split(" ", -1))
              .mapToInt(Integer::parseInt)
              .toArray();
      window.input("mousemove", button[0] + button[2] / 2, button[1] + button[3] / 2);
      window.input("mousedown", 1);
      window.input("mouseup", 1);
      window.picture();
      window.press("ctrl+q");
      assertEquals("", window.awaitExit(0));
    }
  }
}
