package org.relievo.io.internal.image.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.StringUtils;

/**
 * The image file directory (IFD) of one image in a TIFF or BigTIFF. A tag's values are read when
 * they are asked for, so a count in a damaged file allocates nothing. It is thread-safe.
 */
public final class TiffTags {
  private static final int MAX_DIRECTORIES = 1024;
  private static final int MAX_ENTRIES = 4096;
  private static final int MAX_VALUE_BYTES = 16 << 20;
  private static final int CLASSIC = 42;
  private static final int BIG = 43;

  /** The size of a value, by its type's number; 0 for the numbers that name no type. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private record TiffEntry(int type, long count, long position) {}

  final InputFile file;
  final ByteOrder order;
  private final Map<Integer, TiffEntry> entries = new HashMap<>();
  private final long next;

  private TiffTags(InputFile file, ByteOrder order, boolean big, long position) {
    this.file = file;
    this.order = order;
    int offsetBytes = big ? 8 : 4;
    int entryBytes = 4 + 2 * offsetBytes;
    long count = big ? read(position, 8).getLong() : read(position, 2).getChar();
    if (count < 1 || count > MAX_ENTRIES) {
      throw damaged("a directory has " + count + " entries");
    }
    long start = position + (big ? 8 : 2);
    ByteBuffer bytes = read(start, (int) count * entryBytes + offsetBytes);
    for (int at = 0; at < count * entryBytes; at += entryBytes) {
      int type = bytes.getChar(at + 2);
      long values = offset(bytes, at + 4, big);
      int valueAt = at + 4 + offsetBytes;
      int size = type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0;
      if (size > 0 && values > 0) {
        long where = values <= offsetBytes / size ? start + valueAt : offset(bytes, valueAt, big);
        entries.putIfAbsent((int) bytes.getChar(at), new TiffEntry(type, values, where));
      }
    }
    next = offset(bytes, (int) count * entryBytes, big);
  }

  /** Whether a file starts with the signature of TIFF or BigTIFF. */
  public static boolean isTiff(byte[] head) {
    if (head.length < 8 || head[0] != head[1] || (head[0] != 'I' && head[0] != 'M')) {
      return false;
    }
    int version = ByteBuffer.wrap(head).order(orderOf(head)).getChar(2);
    return version == CLASSIC || version == BIG;
  }

  private static ByteOrder orderOf(byte[] head) {
    return head[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /** Reads the file's directories, up to 1,024: the main image, and any overviews and masks. */
  public static List<TiffTags> readAll(InputFile file) {
    byte[] head = file.head();
    if (!isTiff(head)) {
      throw file.error("is not a TIFF; export it again");
    }
    ByteOrder order = orderOf(head);
    boolean big = file.read(2, 2).order(order).getChar() == BIG;
    long position = offset(file.read(big ? 8 : 4, big ? 8 : 4).order(order), 0, big);
    List<TiffTags> directories = new ArrayList<>();
    Set<Long> seen = new HashSet<>(Set.of(0L, position));
    TiffTags last = new TiffTags(file, order, big, position);
    directories.add(last);
    while (seen.add(last.next) && directories.size() < MAX_DIRECTORIES) {
      try {
        last = new TiffTags(file, order, big, last.next);
        directories.add(last);
      } catch (DamagedTiffException e) {
        // The images before it stand by themselves, and the last one still says that more follow.
        break;
      }
    }
    return directories;
  }

  /** Whether the directory says that another follows it. */
  public boolean hasNext() {
    return next != 0;
  }

  private static long offset(ByteBuffer bytes, int at, boolean big) {
    return big ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
  }

  ByteBuffer read(long position, int length) {
    if (position < 0 || length < 0 || position > file.size() - length) {
      throw damaged("it is cut off at byte " + file.size());
    }
    return file.read(position, length).order(order);
  }

  /** How many values a tag has, which is 0 if it is absent. */
  public long count(int tag) {
    TiffEntry entry = entries.get(tag);
    return entry == null ? 0 : entry.count;
  }

  /** One of a tag's values, or the fallback if it has no such value. */
  public double number(int tag, long index, double fallback) {
    TiffEntry entry = entries.get(tag);
    if (entry == null || index >= entry.count) {
      return fallback;
    }
    int size = TYPE_BYTES[entry.type];
    return next(read(entry.position + index * size, size), entry.type);
  }

  /** A tag's first value as an int, or the fallback if it is absent. */
  public int integer(int tag, int fallback) {
    return (int) number(tag, 0, fallback);
  }

  /** All the values of a tag; none if it is absent. */
  public double[] numbers(int tag) {
    TiffEntry entry = entries.get(tag);
    ByteBuffer bytes = ByteBuffer.wrap(bytes(tag)).order(order);
    double[] numbers = new double[(int) count(tag)];
    for (int i = 0; entry != null && i < numbers.length; i++) {
      numbers[i] = next(bytes, entry.type);
    }
    return numbers;
  }

  /** The values of a tag as they are stored, as for text; none if it is absent. */
  public byte[] bytes(int tag) {
    TiffEntry entry = entries.get(tag);
    if (entry == null) {
      return new byte[0];
    }
    if (entry.count > MAX_VALUE_BYTES / TYPE_BYTES[entry.type]) {
      throw damaged("tag " + tag + " has " + entry.count + " values");
    }
    return read(entry.position, (int) entry.count * TYPE_BYTES[entry.type]).array();
  }

  /** The value of a text tag; empty if it is absent. */
  public String text(int tag) {
    byte[] bytes = bytes(tag);
    return StringUtils.decodeUtf8OrLatin1(bytes, 0, bytes.length).replace("\0", "").strip();
  }

  private static double next(ByteBuffer bytes, int type) {
    return switch (type) {
      case 3 -> bytes.getChar();
      case 4, 13 -> unsigned(bytes);
      case 5 -> ratio(unsigned(bytes), unsigned(bytes));
      case 6 -> bytes.get();
      case 8 -> bytes.getShort();
      case 9 -> bytes.getInt();
      case 10 -> ratio(bytes.getInt(), bytes.getInt());
      case 11 -> bytes.getFloat();
      case 12 -> bytes.getDouble();
      case 16, 18 -> NumberUtils.unsignedToDouble(bytes.getLong());
      case 17 -> (double) bytes.getLong();
      default -> bytes.get() & 0xff;
    };
  }

  private static double ratio(double numerator, double denominator) {
    return numerator / denominator;
  }

  private static double unsigned(ByteBuffer bytes) {
    return (double) Integer.toUnsignedLong(bytes.getInt());
  }

  public DamagedTiffException damaged(String cause) {
    return new DamagedTiffException(
        file.path() + ": the TIFF is damaged: " + cause + "; copy or export it again");
  }

  RelievoException unsupported(String feature) {
    return file.error(
        "the TIFF has "
            + feature
            + ", which Relievo does not read; save it as 8, 16 or 32 bits with"
            + " LZW or Deflate compression, as with: gdal_translate -co COMPRESS=DEFLATE IN.tif OUT.tif");
  }
}
