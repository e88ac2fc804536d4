package io.mipsbridge.target;

/** The pieces of one target that moving its program involves. */
record Parts(
    TargetRegisters registers,
    TargetMemory memory,
    WordAccess words,
    Freshness freshness,
    WantedTraps wanted,
    TrapPlacer placer,
    Exits exits,
    AtomicSequences atomics,
    InterruptMask mask,
    UnexpectedStops stops,
    TargetListener listener) {}
