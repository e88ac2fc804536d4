package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteOrderIT {
  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void aGdbOfTheOtherByteOrderIsToldSo(int registers) {
    try (Bridge bridge = new Bridge("--board", "sim,endian=little,registers=" + registers);
        Gdb gdb = bridge.connectGdb(Programs.workload(Build.O32))) {
      assertThat(gdb.run("monitor output")).contains("The board is little-endian and gdb is not");
    }
  }

  @Test
  void aReadAtZeroIsNoSignOfIt() {
    try (Bridge bridge = new Bridge("--board", "sim");
        RspClient client = new RspClient(bridge.port())) {
      client.request("?");
      client.request("m0,4");
      client.request("qRcmd," + RspClient.hex("stats"));

      assertThat(client.console()).contains("bytes sent").doesNotContain("endian");
    }
  }
}
