/** What the readers of E57, PTX and PCD share: poses, stations and missing values. */
@NullMarked
package org.relievo.io.internal.format.scan;

import org.jspecify.annotations.NullMarked;
