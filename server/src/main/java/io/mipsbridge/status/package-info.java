/** Metrics, health and the status page. */
@NullMarked
package io.mipsbridge.status;

import org.jspecify.annotations.NullMarked;
