package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Loads and starts the programs that the bridge has in hand, as opposed to those that gdb writes.
 */
record ProgramStarter(
    Monitor monitor,
    Parts parts,
    ImageLoader loader,
    LoadWatcher program,
    RegisterKeeper keeper,
    Runnable forgetCached) {

  /** All but setting the pc. */
  void start(Image image, List<String> arguments, LongConsumer progress) {
    startMonitor(arguments);
    parts.exits().functionIsAt(image.exitFunction());
    load(image, progress);
    program.started(Optional.of(image), image.entry());
    program.startedWith(arguments);
  }

  Optional<Address> rewind() {
    program.settle();
    program.programIsGone(parts.registers().knownPc());
    startMonitor(program.arguments());
    forgetCached.run();
    parts.stops().programLoaded();
    return program.rewind();
  }

  void reloadIfRewound() {
    program
        .takeReload()
        .ifPresent(
            image -> {
              parts
                  .listener()
                  .notice("Loading the program again, so that it starts with its first data.");
              // Clearing .bss may run code.
              Address pc = parts.registers().pc();
              load(image, bytes -> {});
              parts.registers().forget(register -> true);
              parts.registers().write(Register.PC, pc.value());
            });
  }

  private void startMonitor(List<String> arguments) {
    parts.placer().liftAll();
    forgetCached.run();
    keeper.forget();
    program.aboutToStart();
    if (!monitor.freshStart(arguments)) {
      parts
          .listener()
          .notice("This monitor cannot pass arguments to a program, so they are ignored.");
    }
  }

  private void load(Image image, LongConsumer progress) {
    program.withoutLoads(
        () -> {
          loader.load(image, progress);
          return image;
        });
  }
}
