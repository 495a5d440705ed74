/** Reads and writes PLY. */
@NullMarked
package org.relievo.io.internal.format.ply;

import org.jspecify.annotations.NullMarked;
