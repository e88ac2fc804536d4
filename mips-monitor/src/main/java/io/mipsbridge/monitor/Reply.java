package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Transcript;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A reply of debug mode; {@code extra} holds the fields after the value. */
record Reply(char command, long error, long value, List<String> extra) {
  private static final Pattern FORM =
      Pattern.compile("\\S+ (\\S) 0x(\\p{XDigit}{1,16}) 0x(\\p{XDigit}{1,16})((?: +\\S+)*+)");
  private static final int EFAULT = 14;
  private static final int EINVAL = 22;

  static boolean isWellFormed(String text) {
    return match(text).matches();
  }

  private static Matcher match(String text) {
    return FORM.matcher(text.replace('\0', ' ').strip());
  }

  static Reply parse(String text) {
    Matcher match = match(text);
    if (!match.matches()) {
      throw new BoardLostException(
          "The monitor's reply " + Transcript.quote(text) + " makes no sense. Check monitor=.");
    }
    String extra = match.group(4).strip();
    return new Reply(
        match.group(1).charAt(0),
        Long.parseUnsignedLong(match.group(2), 16),
        Long.parseUnsignedLong(match.group(3), 16),
        extra.isEmpty() ? List.of() : List.of(extra.split(" +")));
  }

  boolean failed() {
    return error != 0;
  }

  /** The error in words. DDB puts the errno in the error field, the others in the value. */
  String problem() {
    long errno = (int) error == -1 || value != 0 ? value : error;
    if (errno == EFAULT) {
      return "bad address";
    }
    return errno == EINVAL ? "invalid request" : "error " + errno;
  }

  long valueOrRefuse(String doing) {
    if (failed()) {
      throw new RefusedException("the monitor refused to " + doing + ": " + problem());
    }
    return value;
  }
}
