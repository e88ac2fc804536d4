package io.mipsbridge.session;

/**
 * Decides how many registers a {@code g} reply holds. All of them cost thousands of bytes on the
 * line. Given r0 alone, gdb asks for the few that it needs with {@code p}. But it never takes a
 * longer reply again, and if it has no {@code P} it drops its writes silently. It does not say what
 * it has, so the reply is whole until it has used {@code P}, or the user has promised that it can.
 */
final class GPacketSize {
  // gdb's own layout, from whose length it learns the width if it cannot read the description.
  private static final int TRADITIONAL_COUNT = 90;

  private final Negotiation negotiation;
  private int descriptionsRead;
  private boolean hasReplied;
  private boolean writesSingly;
  private boolean lacksXml;
  private boolean shortened;
  private boolean repeats;
  private boolean hasRun;
  private boolean advised;

  GPacketSize(Negotiation negotiation) {
    this.negotiation = negotiation;
  }

  /** Hears the name of each packet before it is served. */
  void saw(String packet) {
    switch (packet) {
      case "P" -> writesSingly = true;
      // A gdb that falls back on G would gain nothing by the advice.
      case "G" -> advised = true;
      case "vCont", "c", "C", "s", "S" -> {
        hasRun = true;
        repeats = false;
      }
      default -> {}
    }
  }

  void descriptionIsRead() {
    descriptionsRead++;
  }

  /** With the unused registers that follow ours, for a gdb that may have been built without XML. */
  int whole() {
    return negotiation.mayLackXml() ? TRADITIONAL_COUNT : GdbRegisters.COUNT;
  }

  /** The number of registers in the reply that is about to be sent. */
  int next(boolean promised) {
    // Without XML gdb measures a reply, at each `run` anew, and then asks again for the values.
    lacksXml |= negotiation.mayLackXml() && !hasRun && (repeats || descriptionsRead != 1);
    boolean measures =
        negotiation.mayLackXml() && (!hasReplied || (lacksXml && negotiation.extended()));
    shortened |= (writesSingly || promised) && negotiation.hasSingleRegisterPackets() && !measures;
    hasReplied = true;
    repeats = true;
    return shortened ? 1 : whole();
  }

  boolean awaitsFirstWholeReply(boolean promised) {
    return negotiation.hasSingleRegisterPackets() && !hasReplied && !promised;
  }

  /** True once, when a stop has cost all the registers and the promise would have saved that. */
  boolean isTimeToAdvise() {
    boolean due =
        hasRun && !shortened && !advised && !lacksXml && negotiation.hasSingleRegisterPackets();
    advised |= due;
    return due;
  }
}
