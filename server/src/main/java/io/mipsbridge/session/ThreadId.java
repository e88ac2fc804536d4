package io.mipsbridge.session;

import java.util.OptionalInt;

/** A thread as a packet names it. A board has one, so all that matters is which board. */
record ThreadId(OptionalInt pid) {
  static final ThreadId ANY = new ThreadId(OptionalInt.empty());

  static ThreadId parse(Arguments arguments) {
    boolean withProcess = arguments.take("p");
    ThreadId id = number(arguments);
    if (withProcess && arguments.take(".")) {
      var unused = number(arguments);
    }
    return id;
  }

  private static ThreadId number(Arguments arguments) {
    int number = arguments.take("-1") ? 0 : arguments.hexUpTo(Integer.MAX_VALUE);
    return number == 0 ? ANY : new ThreadId(OptionalInt.of(number));
  }

  boolean matches(Inferior inferior) {
    return pid.isEmpty() || pid.getAsInt() == inferior.pid();
  }
}
