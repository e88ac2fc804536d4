package io.mipsbridge.target;

/** What a target tells its user unasked. Called on the board's thread. */
public interface TargetListener {
  void programOutput(byte[] bytes);

  void notice(String text);
}
