package io.mipsbridge.monitor.download;

/** One encoded record, which carries the data's bytes from {@code start} to {@code end}. */
public record Chunk(String encoded, int start, int end) {}
