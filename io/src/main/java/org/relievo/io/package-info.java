/** The data model, and {@link org.relievo.io.Sources} to open files into it. */
@NullMarked
package org.relievo.io;

import org.jspecify.annotations.NullMarked;
