/** Writing memory in bulk: the record formats, and the paths that carry them. */
@NullMarked
package io.mipsbridge.monitor.download;

import org.jspecify.annotations.NullMarked;
