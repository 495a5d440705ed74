/** What the simulators share: random numbers, noise, shaping functions, colour and output. */
@NullMarked
package org.relievo.datasets.internal.synthesis;

import org.jspecify.annotations.NullMarked;
