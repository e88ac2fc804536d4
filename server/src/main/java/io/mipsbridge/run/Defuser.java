package io.mipsbridge.run;

/**
 * Keeps printable text from being a command to a CI system, however it is split: GitHub obeys
 * {@code ::} at the start of a line and {@code ##[} anywhere, Azure {@code ##vso[} and TeamCity
 * {@code ##teamcity[}. GitLab's sections need control characters, which printable text has not.
 */
final class Defuser {
  private enum Start {
    BLANK,
    ONE_COLON,
    PAST
  }

  private Start start = Start.BLANK;
  private int hashes;
  private boolean afterHashes;

  String defuse(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c == ':' && start == Start.ONE_COLON) || (c == '[' && afterHashes)) {
        out.append(Text.escapeByte(c));
      } else {
        out.append(c);
      }
      if (c == '\n' || (start == Start.BLANK && (c == '\t' || Character.isSpaceChar(c)))) {
        start = Start.BLANK;
      } else {
        start = start == Start.BLANK && c == ':' ? Start.ONE_COLON : Start.PAST;
      }
      hashes = c == '#' ? Math.min(2, hashes + 1) : 0;
      afterHashes = hashes == 2 || (afterHashes && Character.isLetter(c));
    }
    return out.toString();
  }
}
