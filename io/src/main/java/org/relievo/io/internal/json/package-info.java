/** Reads and writes JSON. */
@NullMarked
package org.relievo.io.internal.json;

import org.jspecify.annotations.NullMarked;
