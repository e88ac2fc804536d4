package io.mipsbridge.dcache;

/** What a {@link Region} allows. */
public enum Access {
  READ_WRITE,
  READ_ONLY,
  WRITE_ONLY
}
