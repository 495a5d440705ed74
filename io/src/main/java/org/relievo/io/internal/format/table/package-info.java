/** Reads and writes point clouds as rows of text: XYZ, CSV, TXT, ASC and PTS. */
@NullMarked
package org.relievo.io.internal.format.table;

import org.jspecify.annotations.NullMarked;
