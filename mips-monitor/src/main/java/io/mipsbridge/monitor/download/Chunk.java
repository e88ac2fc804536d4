package io.mipsbridge.monitor.download;

/** One encoded record, a char for each byte, which carries the data from start to end. */
record Chunk(String encoded, int start, int end) {}
