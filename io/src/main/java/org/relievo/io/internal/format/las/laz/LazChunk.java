package org.relievo.io.internal.format.las.laz;

/**
 * A LAZ chunk: a range of the file that can be decoded independently.
 *
 * @param end the offset after its last byte
 * @param exact whether decoding its points must stop just at its end; if not, the end is only a
 *     limit, and nothing can be checked
 */
public record LazChunk(long start, long end, long points, boolean exact) {}
