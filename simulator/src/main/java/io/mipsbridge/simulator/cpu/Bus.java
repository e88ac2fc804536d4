package io.mipsbridge.simulator.cpu;

/**
 * The physical address space. Accesses are 1, 2, 4 or 8 bytes wide and aligned; values are
 * zero-extended and in the board's byte order. Each throws {@link BusError} where nothing answers.
 */
public interface Bus {
  long load(int physical, int size);

  void store(int physical, int size, long value);

  default int fetch(int physical) {
    return (int) load(physical, 4);
  }
}
