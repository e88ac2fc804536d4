package io.mipsbridge.it;

import static io.mipsbridge.it.Jobs.addressOf;
import static io.mipsbridge.it.Jobs.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run --connect}: jobs that share the boards of one {@code serve}. */
class RunSharedLabIT {
  private final Jobs jobs;
  private final String spin;
  private final String quick;

  RunSharedLabIT(@TempDir Path folder) {
    jobs = new Jobs(folder);
    spin = jobs.program("spin.elf", Jobs.SPIN);
    quick = jobs.program("quick.elf", "");
  }

  private Child start(Bridge lab, String name, String... arguments) {
    return new Child(
        jobs.bare(
            Stream.concat(
                    Stream.of("--connect", addressOf(lab), "--name", name), Stream.of(arguments))
                .toArray(String[]::new)));
  }

  private Child holding(Bridge lab, String name, String... more) {
    Child job =
        start(
            lab,
            name,
            Stream.concat(Stream.of(spin, "--timeout", "10m"), Stream.of(more))
                .toArray(String[]::new));
    job.output().await("spinning");
    return job;
  }

  private Child queued(Bridge lab, String name, int position) {
    Child job = start(lab, name, quick);
    job.errors().await("number " + position + " in line");
    return job;
  }

  @Test
  void jobsAreServedInTheirOrderOfArrivalOnceAKilledJobHasFreedItsBoard() {
    try (Bridge lab = new Bridge("--board", "sim");
        Child holder = holding(lab, "holder");
        Child first = queued(lab, "first", 1);
        Child second = queued(lab, "second", 2);
        Child third = queued(lab, "third", 3)) {
      Child.Exit impatient = jobs.run(quick, "--connect", addressOf(lab), "--wait", "200ms");
      assertStatus(impatient, 125);
      assertThat(jobs.xml("//error/@message")).contains("held by holder");

      holder.signal("KILL");
      Stream.of(first, second, third).forEach(job -> assertStatus(job.awaitExit(), 0));
      lab.process().errors().await(Pattern.compile("third at \\S+ has board"), 0, Child.PATIENCE);
      assertThat(Members.matches(lab.process().errors().text(), "(\\w+) at \\S+ has board"))
          .containsExactly("holder", "first", "second", "third");
    }
  }

  @Test
  void aJobThatIdlesLosesItsBoardAndOneThatOnlyWaitsForItsProgramDoesNot() {
    try (Bridge lab = new Bridge("--board", "sim")) {
      assertStatus(
          jobs.run(spin, "--connect", addressOf(lab), "--idle", "2s", "--timeout", "3s"), 124);
      try (Child sleeper = holding(lab, "sleeper", "--idle", "2s")) {
        sleeper.signal("STOP");
        assertStatus(jobs.run(quick, "--connect", addressOf(lab)), 0);
        sleeper.signal("CONT");
        assertStatus(sleeper.awaitExit(), 125);
      }
    }
  }

  @Test
  void programsRunSideBySideOnTheBoardsThatHaveTheTag() {
    try (Bridge lab =
        new Bridge(
            "--board",
            "sim,name=plain",
            "--board",
            "sim,name=a,tags=fpu",
            "--board",
            "sim,name=b,tags=fpu")) {
      try (Child both =
          holding(lab, "both", jobs.program("other.elf", Jobs.SPIN), "--tag", "fpu")) {
        both.output().await("[spin.elf] spinning\n");
        both.output().await("[other.elf] spinning\n");
        both.errors().await("taking board a");
        both.errors().await("taking board b");
      }
      // Waiting behind one's own programs does not count against --wait.
      assertStatus(
          jobs.run(
              quick, quick, quick, "--connect", addressOf(lab), "--tag", "plain", "--wait", "0"),
          0);
      assertThat(jobs.json(".programs[].board")).containsExactly("plain", "plain", "plain");

      assertStatus(jobs.run(quick, "--connect", addressOf(lab), "--tag", "fpu,plain"), 125);
      assertThat(jobs.xml("//error/@message")).contains("no board has the name or tag");
    }
  }

  @Test
  void aBoardThatCanBeNeitherHaltedNorResetIsTakenOutOfService() {
    try (Sim sim = new Sim(Board.PMON);
        Bridge lab =
            new Bridge("--board", sim.link() + ",name=stuck", "--board", "sim,name=spare")) {
      // A time-out could come before the program has started, when it is still easy to stop.
      Child.Exit exit =
          jobs.run(spin, "--connect", addressOf(lab), "--tag", "stuck", "--fail-on", "spinning");
      assertStatus(exit, 1);
      assertThat(jobs.xml("//system-err")).contains("board stuck is out of service");

      assertStatus(jobs.run(quick, "--connect", addressOf(lab)), 0);
      assertThat(jobs.json(".programs[].board")).containsExactly("spare");

      Child.Exit insisting = jobs.run(quick, "--connect", addressOf(lab), "--tag", "stuck");
      assertStatus(insisting, 125);
      assertThat(insisting.errors()).contains("being tried again");
    }
  }

  @Test
  void aBridgeThatFreezesIsABenchErrorAndNoTimeOut() {
    try (Bridge lab = new Bridge("--board", "sim");
        Child job = holding(lab, "job")) {
      lab.process().signal("STOP");
      Child.Exit frozen = job.awaitExit();
      lab.process().signal("KILL");
      assertStatus(frozen, 125);
      assertThat(frozen.errors()).contains("has not answered for 10 s");
    }
  }

  @Test
  void aBridgeThatIsGoneIsABenchErrorForEveryProgram() throws IOException {
    // Bound, so that no other test's bridge can get the port, but not listening.
    try (Socket gone = new Socket()) {
      gone.bind(new InetSocketAddress("127.0.0.1", 0));
      assertStatus(jobs.run(quick, quick, "--connect", "127.0.0.1:" + gone.getLocalPort()), 125);
      assertThat(jobs.xml("//testsuite[2]//error/@message"))
          .contains("cannot connect to the bridge at 127.0.0.1");
    }
  }
}
