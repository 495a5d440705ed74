package org.relievo.io.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/**
 * The extract of the EPSG data that {@link EpsgTableBuilder} makes during the build: lines of
 * tab-separated fields, the first of them a key, hashed into small resources. A look-up takes about
 * a millisecond, while Apache SIS needs seconds to open its database.
 */
final class EpsgTable {
  static final String FOLDER = "epsg1";

  private static final int SHARDS = 128;
  private static final Map<Integer, String> LOADED = new HashMap<>();

  private EpsgTable() {}

  static int shardOf(String key) {
    return Math.floorMod(key.hashCode(), SHARDS);
  }

  /** The fields that follow a key, or null if it is not listed. */
  static String @Nullable [] get(String key) {
    String text = shard(shardOf(key));
    int at = text.indexOf("\n" + key + "\t");
    return at < 0
        ? null
        : text.substring(at + key.length() + 2, text.indexOf('\n', at + 1)).split("\t", -1);
  }

  private static synchronized String shard(int number) {
    if (!LOADED.containsKey(number)) {
      try (InputStream in = EpsgTable.class.getResourceAsStream(FOLDER + "/" + number + ".tsv")) {
        if (in == null) {
          LOADED.putAll(EpsgTableBuilder.buildMissingTable());
        } else {
          LOADED.put(number, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
      } catch (IOException e) {
        throw new RelievoException("cannot read the EPSG data; build Relievo again", e);
      }
    }
    return LOADED.getOrDefault(number, "");
  }
}
