/**
 * Turns LAZ chunks back into LAS point records. Not a supported API.
 *
 * <p>laszip4j does the entropy decoding, behind {@code EntropyDecoder}. The predictors on top of it
 * are ours: the library's make objects for every point, and give wrong values for several items.
 * Every model size and context number here is fixed by the LAZ format.
 */
@NullMarked
package org.relievo.io.internal.format.las.laz;

import org.jspecify.annotations.NullMarked;
