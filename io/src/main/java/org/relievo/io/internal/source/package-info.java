/** The base types for point sources and for the files that they are read from. */
@NullMarked
package org.relievo.io.internal.source;

import org.jspecify.annotations.NullMarked;
