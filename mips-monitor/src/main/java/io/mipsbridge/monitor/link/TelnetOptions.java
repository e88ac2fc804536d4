package io.mipsbridge.monitor.link;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The telnet options of one end of a connection. Only a change is answered, as RFC 854 asks. */
final class TelnetOptions {
  private enum State {
    ASKED,
    ON,
    OFF
  }

  private final Link socket;
  private final int yes;
  private final int no;
  private final Set<Integer> acceptable;
  private final Map<Integer, State> states = new HashMap<>();

  /** {@code yes} and {@code no} are WILL and WONT for this end, DO and DONT for the other. */
  TelnetOptions(Link socket, int yes, int no, Set<Integer> acceptable) {
    this.socket = socket;
    this.yes = yes;
    this.no = no;
    this.acceptable = acceptable;
  }

  void ask(int option) {
    states.put(option, State.ASKED);
    say(yes, option);
  }

  /** The server has offered or granted an option, or else refused or ended it. */
  void heard(int option, boolean wanted) {
    boolean on = wanted && acceptable.contains(option);
    // A server that insists would start an endless negotiation, so it is refused only once.
    boolean refusedBefore = wanted && !on && states.containsKey(option);
    if (isSettled(option) && wanted != isOn(option) && !refusedBefore) {
      say(on ? yes : no, option);
    }
    states.put(option, on ? State.ON : State.OFF);
  }

  boolean isSettled(int option) {
    return states.get(option) != State.ASKED;
  }

  boolean isOn(int option) {
    return states.get(option) == State.ON;
  }

  private void say(int verb, int option) {
    socket.write(new byte[] {(byte) TelnetDecoder.IAC, (byte) verb, (byte) option});
  }
}
