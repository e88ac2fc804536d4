package io.mipsbridge.dcache;

/**
 * Totals since the cache was made. Uncached regions count for nothing.
 *
 * @param hits words that a read found in the cache
 * @param misses words that a read did not find there
 * @param evictions lines dropped to keep within the limit
 */
public record Statistics(long hits, long misses, long evictions) {}
