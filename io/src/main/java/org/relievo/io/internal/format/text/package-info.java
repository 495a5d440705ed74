/** What the text formats share: encodings, line scanning, number parsing and CSV syntax. */
@NullMarked
package org.relievo.io.internal.format.text;

import org.jspecify.annotations.NullMarked;
