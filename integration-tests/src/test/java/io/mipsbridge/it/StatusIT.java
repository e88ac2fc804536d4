package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code --http-port} serves. */
class StatusIT {
  private static final String MARKUP =
      "</pre><script>document.title='run'</script><img src=x onerror=\\\"document.title='run'\\\">";
  private static final String PROGRAM =
      """
      #include "pmon.h"
      void pause(void) {}
      int main(void) { pmon_printf("%%s", "%s &amp; \\033[31m \\377 gr\\303\\274n\\n"); pause(); return 0; }
      """
          .formatted(MARKUP);

  private static Sim sim;
  private static LineTap tap;
  private static Bridge bridge;
  private static Gdb gdb;

  @BeforeAll
  static void stopAProgramThatHasPrintedMarkup() {
    sim = new Sim(Board.PMON);
    tap = new LineTap(sim.port());
    bridge =
        new Bridge(
            "--http-port",
            "0",
            "--board",
            tap.link() + ",name=bench,tags=ci,retransmit-timeout=200ms,retries=500",
            "--board",
            "sim,name=spare",
            "--board",
            "/no/such/<b>device</b>");
    gdb = bridge.connectGdb(Programs.fromText(Build.O32, "markup.c", PROGRAM));
    assertThat(gdb.run("load", "break pause", "continue", "backtrace", "backtrace"))
        .contains("Breakpoint 1, pause");
  }

  @AfterAll
  static void stop() {
    gdb.close();
    bridge.close();
    tap.close();
    sim.close();
  }

  @Test
  void metricsCountWhatHappened() {
    assertThat(metric("mipsbridge_board_state{board=\"bench\",number=\"1\",state=\"stopped\"}"))
        .isOne();
    assertThat(metric("mipsbridge_board_state{board=\"bench\",number=\"1\",state=\"free\"}"))
        .isZero();
    assertThat(metric("mipsbridge_board_state{board=\"spare\",number=\"2\",state=\"free\"}"))
        .isOne();
    assertThat(metric("mipsbridge_loads_total{board=\"bench\",number=\"1\"}")).isOne();
    assertThat(metric("mipsbridge_leases_total{board=\"bench\",number=\"1\"}")).isOne();
    assertThat(metric("mipsbridge_cache_hits_total")).isPositive();
    assertThat(metric("mipsbridge_packet_seconds_count{outcome=\"ok\",type=\"vCont\"}")).isOne();

    String received =
        "mipsbridge_serial_bytes_total{board=\"bench\",direction=\"received\",number=\"1\"}";
    tap.takeTraffic();
    double before = metric(received);
    gdb.run("x/64x 0x80200000");
    assertThat(metric(received) - before)
        .isPositive()
        .isLessThanOrEqualTo(tap.takeTraffic().bytes());

    damageOne(Direction.TO_HOST, 'x', "x/x 0xa0100000");
    assertThat(metric("mipsbridge_serial_checksum_errors_total{board=\"bench\",number=\"1\"}"))
        .isPositive();
    damageOne(Direction.TO_BOARD, 'x', "x/x 0xa0100004");
    assertThat(metric("mipsbridge_serial_retransmissions_total{board=\"bench\",number=\"1\"}"))
        .isPositive();
  }

  private static void damageOne(Direction way, char victim, String command) {
    String right = gdb.run(command);
    AtomicInteger toSpare = new AtomicInteger(way == Direction.TO_HOST ? 1 : 0);
    tap.setFilter(
        (direction, value) ->
            direction == way && value == victim && toSpare.getAndDecrement() == 0
                ? value + 1
                : value);
    assertThat(gdb.run(command)).isEqualTo(right);
    tap.setFilter(LineTap.Filter.NONE);
  }

  @Test
  void aJobsWaitIsMeasuredAndNoClientCanAddALabel() {
    try (RspClient client = new RspClient(bridge.port())) {
      client.request("qMadeUp1");
      assertThat(
              client.request(
                  "QMipsbridge.Job:" + RspClient.hex("made-up") + ";0;ffff;" + RspClient.hex("ci")))
          .isEqualTo("OK");
      client.upload("p", Members.program(11));
      assertThat(client.request("vRun;70")).contains("no board became free");
    }
    assertThat(metric("mipsbridge_queue_wait_seconds_count{outcome=\"refused\"}")).isOne();
    assertThat(ask("GET /metrics")).contains("type=\"other\"").doesNotContainIgnoringCase("made");
  }

  @Test
  void boardsAreListedAsJson() {
    assertThat(ask("GET /boards"))
        .contains("content-type: application/json")
        .containsSubsequence(
            "\"name\" : \"bench\"",
            "\"tags\" : [ \"ci\" ]",
            "\"state\" : \"stopped\"",
            "\"holder\" : \"127.0.0.1:",
            "\"console\" : \"" + MARKUP + " &amp; \\u001B[31m \uFFFD grün",
            "\"name\" : \"spare\"",
            "\"holder\" : null",
            "\"state\" : \"offline\"");
  }

  @Test
  void inABrowserThePageShowsBoardTextAsText(@TempDir Path profile) {
    List<String> command =
        new ArrayList<>(List.of("chromium", "--user-data-dir=" + profile, "--dump-dom"));
    command.addAll(
        List.of(
            "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"
                .split(" ")));
    if (Child.outputOf(new ProcessBuilder("id", "-u")).strip().equals("0")) {
      command.add("--no-sandbox");
    }
    command.add("http://127.0.0.1:" + bridge.httpPort() + "/");
    String dom =
        new String(Child.outputOf(new ProcessBuilder(command)).getBytes(ISO_8859_1), UTF_8);
    assertThat(dom)
        .contains(
            "<title>mipsbridge</title>",
            "Boards free: 0 of 3. Not yet contacted: 1.",
            ">stopped</span>1. bench</h2>",
            "<dt>Holder</dt><dd>127.0.0.1:",
            "checksum errors")
        .contains(
            "&lt;/pre&gt;&lt;script&gt;",
            "&amp;amp; \u241b[31m \uFFFD grün",
            "&lt;b&gt;device&lt;/b&gt;")
        .doesNotContain("<script", "<img", "<b>", "http:", "https:");
  }

  @Test
  void itIsReadOnlyAndAnswersOnlyToItsOwnNames() {
    assertThat(ask("GET /healthz?probe=1")).startsWith("HTTP/1.1 200").endsWith("\r\n\r\nok\n");
    assertThat(ask("HEAD /healthz")).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n");
    assertThat(ask("POST /boards")).startsWith("HTTP/1.1 405");
    assertThat(ask("GET /../pom.xml")).startsWith("HTTP/1.1 404");
    assertThat(ask("GET /" + "a".repeat(5000))).startsWith("HTTP/1.1 400");
    assertThat(ask("GET /boards", "rebound.example")).startsWith("HTTP/1.1 403");
    assertThat(ask("GET /boards", "[::1]:80")).startsWith("HTTP/1.1 200");
  }

  @Test
  void theLogNamesTheConnectionAndTheBoard() {
    bridge
        .process()
        .errors()
        .await(Pattern.compile("127.0.0.1:\\d+: has board bench"), 0, Child.PATIENCE);
  }

  private static double metric(String series) {
    String all = ask("GET /metrics");
    assertThat(all).contains("\n" + series + " ");
    return Double.parseDouble(Members.matches(all, "\n" + Pattern.quote(series) + " (.*)").get(0));
  }

  private static String ask(String request) {
    return ask(request, "localhost");
  }

  private static String ask(String request, String host) {
    return Unchecked.get(
        () -> {
          try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), bridge.httpPort())) {
            socket
                .getOutputStream()
                .write((request + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
          }
        });
  }
}
