/** Reads Leica's PTX: scans as text, each after a header with its grid and its pose. */
@NullMarked
package org.relievo.io.internal.format.ptx;

import org.jspecify.annotations.NullMarked;
