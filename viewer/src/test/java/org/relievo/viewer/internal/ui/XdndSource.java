package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The source of an X11 drag and drop (XDND version 5), as a file manager would be. It speaks the X
 * protocol itself, so that the tests need no toolkit, and waits for each answer of the target.
 */
final class XdndSource {
  private static final int CREATE_WINDOW = 1;
  private static final int INTERN_ATOM = 16;
  private static final int CHANGE_PROPERTY = 18;
  private static final int SET_SELECTION_OWNER = 22;
  private static final int SEND_EVENT = 25;

  private static final int ERROR = 0;
  private static final int REPLY = 1;
  private static final int SELECTION_REQUEST = 30;
  private static final int SELECTION_NOTIFY = 31;
  private static final int CLIENT_MESSAGE = 33;

  private static final int INPUT_ONLY = 2;
  private static final int XDND_VERSION = 5;
  private static final byte[] NO_DATA = {};

  private final SocketChannel server;
  private final int target;
  private final int window;

  /** Drops files at a pixel of the screen, on the window {@code target}. */
  static void drop(Path socket, int target, int x, int y, List<Path> files) throws IOException {
    try (SocketChannel server = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
      new XdndSource(server, target).drop(x, y, files);
    }
  }

  private XdndSource(SocketChannel server, int target) throws IOException {
    this.server = server;
    this.target = target;
    // Little-endian, protocol 11.0, no authorisation.
    server.write(buffer(12).putShort(0, (short) 'l').putShort(2, (short) 11));
    ByteBuffer header = read(8);
    assertEquals(1, header.get(0), "the X server must accept the connection");
    ByteBuffer setup = read(4 * Short.toUnsignedInt(header.getShort(6)));
    window = setup.getInt(4) + 1;
    // The first screen follows the vendor's name and the pixel formats.
    int root = setup.getInt(32 + padded(setup.getShort(16)) + 8 * setup.get(21));
    send(CREATE_WINDOW, NO_DATA, window, root, 0, 1 | (1 << 16), INPUT_ONLY << 16, 0, 0);
  }

  private void drop(int x, int y, List<Path> files) throws IOException {
    int uriList = atom("text/uri-list");
    int status = atom("XdndStatus");
    int finished = atom("XdndFinished");
    send(SET_SELECTION_OWNER, NO_DATA, window, atom("XdndSelection"), 0);
    sendMessage("XdndEnter", XDND_VERSION << 24, uriList, 0, 0);
    sendMessage("XdndPosition", 0, (x << 16) | y, 0, atom("XdndActionCopy"));
    awaitAcceptance(status);
    sendMessage("XdndDrop", 0, 0, 0, 0);

    ByteBuffer request = await(SELECTION_REQUEST);
    int time = request.getInt(4);
    int requestor = request.getInt(12);
    int selection = request.getInt(16);
    int property = request.getInt(24);
    assertEquals(uriList, request.getInt(20));
    byte[] uris =
        files.stream()
            .map(file -> file.toUri().toASCIIString() + "\r\n")
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.US_ASCII);
    send(CHANGE_PROPERTY, uris, requestor, property, uriList, Byte.SIZE, uris.length);
    sendEvent(requestor, SELECTION_NOTIFY, time, requestor, selection, uriList, property, 0, 0);
    awaitAcceptance(finished);
  }

  private void awaitAcceptance(int messageType) throws IOException {
    ByteBuffer message = await(CLIENT_MESSAGE);
    assertEquals(messageType, message.getInt(8));
    assertNotEquals(0, message.getInt(16), "the window must accept the drop");
  }

  private int atom(String name) throws IOException {
    send(INTERN_ATOM, name.getBytes(StandardCharsets.US_ASCII), name.length());
    return await(REPLY).getInt(8);
  }

  private void sendMessage(String type, int a, int b, int c, int d) throws IOException {
    sendEvent(target, CLIENT_MESSAGE | (Integer.SIZE << 8), target, atom(type), window, a, b, c, d);
  }

  private void sendEvent(int destination, int... event) throws IOException {
    ByteBuffer bytes = buffer(32);
    bytes.asIntBuffer().put(event);
    send(SEND_EVENT, bytes.array(), destination, 0);
  }

  /** Sends a request: its 32-bit fields, and then its data. */
  private void send(int opcode, byte[] data, int... fields) throws IOException {
    ByteBuffer request = buffer(4 + 4 * fields.length + padded(data.length));
    request.putShort((short) opcode).putShort((short) (request.capacity() / 4));
    for (int field : fields) {
      request.putInt(field);
    }
    server.write(request.put(data).clear());
  }

  /** Returns the next reply or event of a type. Every one that can come here has 32 bytes. */
  private ByteBuffer await(int type) throws IOException {
    while (true) {
      ByteBuffer packet = read(32);
      assertNotEquals(ERROR, packet.get(0), "X error " + packet.get(1));
      // The top bit marks an event that another client sent.
      if ((packet.get(0) & 0x7f) == type) {
        return packet;
      }
    }
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer bytes = buffer(length);
    while (bytes.hasRemaining()) {
      if (server.read(bytes) < 0) {
        throw new EOFException("the X server closed the connection");
      }
    }
    return bytes;
  }

  private static ByteBuffer buffer(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int padded(int length) {
    return (length + 3) & ~3;
  }
}
