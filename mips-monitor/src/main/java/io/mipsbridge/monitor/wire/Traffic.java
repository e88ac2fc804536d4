package io.mipsbridge.monitor.wire;

/** What has crossed a line. A round trip is a turn from sending to receiving. */
public record Traffic(long bytesSent, long bytesReceived, long roundTrips) {
  /** Returns the sum of the two. */
  public Traffic plus(Traffic other) {
    return new Traffic(
        bytesSent + other.bytesSent,
        bytesReceived + other.bytesReceived,
        roundTrips + other.roundTrips);
  }
}
