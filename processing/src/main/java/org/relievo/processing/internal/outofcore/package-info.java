/**
 * Processing of clouds that are larger than memory. A {@code KdPartition} divides space into tiles
 * that fit in memory, and a {@code SpillStore} holds the data in the meantime, in a temporary file
 * if need be.
 */
@NullMarked
package org.relievo.processing.internal.outofcore;

import org.jspecify.annotations.NullMarked;
