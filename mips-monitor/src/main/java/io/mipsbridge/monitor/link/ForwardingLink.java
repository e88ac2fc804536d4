package io.mipsbridge.monitor.link;

import java.time.Duration;

/** A link that does what another does, except where it overrides a method. */
public interface ForwardingLink extends Link {
  /** The other link. */
  Link link();

  @Override
  default String name() {
    return link().name();
  }

  @Override
  default int read(byte[] buffer, Duration timeout) {
    return link().read(buffer, timeout);
  }

  @Override
  default void write(byte[] data) {
    link().write(data);
  }

  @Override
  default int baud() {
    return link().baud();
  }

  @Override
  default boolean carriesEightBits() {
    return link().carriesEightBits();
  }

  @Override
  default boolean setBaud(int baud) {
    return link().setBaud(baud);
  }

  @Override
  default boolean sendBreak() {
    return link().sendBreak();
  }

  @Override
  default boolean setDtr(boolean asserted) {
    return link().setDtr(asserted);
  }

  @Override
  default boolean setRts(boolean asserted) {
    return link().setRts(asserted);
  }

  @Override
  default void close() {
    link().close();
  }
}
