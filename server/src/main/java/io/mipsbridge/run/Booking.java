package io.mipsbridge.run;

import java.time.Duration;
import java.util.List;

/**
 * What each job asks of the lab.
 *
 * @param who how the lab names the holder to others
 * @param tags names or tags, all of which a board must have
 * @param longestIdle how soon the lab takes the board back from a job that has gone silent
 * @param longestStall how long a reset, an attach or a load may show no progress
 */
public record Booking(
    String who,
    List<String> tags,
    Duration longestWait,
    Duration longestIdle,
    Duration longestStall) {}
