package io.mipsbridge.target;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How a target treats its board.
 *
 * @param probeUnlisted whether addresses outside the declared regions may be tried
 * @param sections all the memory that the program is known to occupy
 * @param readOnlySections parts of the program that cannot change while it runs
 * @param scratch RAM that the user lends to the bridge
 * @param matchFpuMode whether a load sets Status.FR to suit the program
 * @param journal the file that notes what is changed on this board, in case the bridge is killed
 * @param program the file that the user has named as the board's program
 */
public record TargetOptions(
    MemoryMap map,
    boolean probeUnlisted,
    boolean optimize,
    List<Span> sections,
    List<Image.Piece> readOnlySections,
    Optional<Span> scratch,
    boolean matchFpuMode,
    Optional<Path> journal,
    Optional<Image> program) {
  /** For a board whose program the user has not named. */
  public TargetOptions(
      MemoryMap map,
      boolean probeUnlisted,
      boolean optimize,
      List<Span> sections,
      List<Image.Piece> readOnlySections,
      Optional<Span> scratch,
      boolean matchFpuMode,
      Optional<Path> journal) {
    this(
        map,
        probeUnlisted,
        optimize,
        sections,
        readOnlySections,
        scratch,
        matchFpuMode,
        journal,
        Optional.empty());
  }
}
