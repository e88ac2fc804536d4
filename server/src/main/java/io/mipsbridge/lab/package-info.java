/** Which boards exist and who holds each. */
@NullMarked
package io.mipsbridge.lab;

import org.jspecify.annotations.NullMarked;
