/**
 * Decompresses LAZ chunks into LAS point records.
 *
 * <p>laszip4j does the arithmetic decoding, behind {@code EntropyDecoder}. The predictors on top of
 * it are our own, because the library's allocate objects for every point and give wrong values for
 * several items. Every model size and context number here is fixed by the LAZ format.
 */
@NullMarked
package org.relievo.io.internal.format.las.laz;

import org.jspecify.annotations.NullMarked;
