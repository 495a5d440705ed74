/** Reads E57 (ASTM E2807): checksummed pages, an XML section and bit-packed streams. */
@NullMarked
package org.relievo.io.internal.format.e57;

import org.jspecify.annotations.NullMarked;
