/** Clouds as rows of text: XYZ, CSV, TXT, ASC and PTS. Not a supported API. */
@NullMarked
package org.relievo.io.internal.format.table;

import org.jspecify.annotations.NullMarked;
