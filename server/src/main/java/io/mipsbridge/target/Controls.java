package io.mipsbridge.target;

import io.mipsbridge.monitor.wire.Patience;
import java.util.Optional;

/** The settings that may change during a connection. */
public record Controls(
    Patience patience,
    Optional<String> prompt,
    boolean monitorWarnings,
    boolean maskAddress,
    boolean cacheCode) {}
