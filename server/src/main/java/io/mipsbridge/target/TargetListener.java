package io.mipsbridge.target;

import java.util.Optional;

/** What a target tells its user unasked. Called on the board's thread. */
public interface TargetListener {
  void programOutput(byte[] bytes);

  void notice(String text);

  /**
   * The debugger has loaded this program; or, if it is empty, something that cannot be started
   * again.
   */
  default void programLoaded(Optional<Image> image) {}

  /**
   * Whether there is room to keep this many bytes of a load that is under way. 0 gives the room
   * back.
   */
  default boolean mayKeepWrites(long bytes) {
    return true;
  }
}
