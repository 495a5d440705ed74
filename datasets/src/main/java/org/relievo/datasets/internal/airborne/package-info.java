/** A landscape and the aircraft that scans it, in metres east, north and up from its centre. */
@NullMarked
package org.relievo.datasets.internal.airborne;

import org.jspecify.annotations.NullMarked;
