/** What every format shares when sources are written out, and the text formats themselves. */
@NullMarked
package org.relievo.io.internal.format.export;

import org.jspecify.annotations.NullMarked;
