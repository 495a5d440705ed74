/** What text formats share: encodings, lines and numbers. Not a supported API. */
@NullMarked
package org.relievo.io.internal.format.text;

import org.jspecify.annotations.NullMarked;
