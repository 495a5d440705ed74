/**
 * Decompresses LAZ chunks into LAS point records, and compresses them. Each encoder is the mirror
 * of a decoder, and makes the choices that LASzip makes, so that its chunks are the same.
 *
 * <p>{@code RangeDecoder} does the arithmetic decoding, except in chunks with an item of version 1,
 * where laszip4j does. The predictors on top of both are our own, because the library's allocate
 * objects for every point and give wrong values for several items. Every model size and context
 * number here is fixed by the LAZ format.
 */
@NullMarked
package org.relievo.io.internal.format.las.laz;

import org.jspecify.annotations.NullMarked;
