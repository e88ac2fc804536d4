package io.mipsbridge.simulator.hardware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.simulator.cpu.BusError;
import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import java.nio.ByteOrder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The 16550 with a host on its line. The comparison with QEMU has only loopback for input. */
class Uart16550Test {
  private static final int DATA = 0;
  private static final int IER = 1;
  private static final int IIR = 2;
  private static final int FCR = 2;
  private static final int LCR = 3;
  private static final int LSR = 5;

  private final SerialPort port = new SerialPort(new ControlPanel(), 0);
  private final MemoryBus bus = new MemoryBus(1 << 20, ByteOrder.BIG_ENDIAN, false, port);
  private final Cpu cpu = new Cpu(bus, ByteOrder.BIG_ENDIAN, true);

  @BeforeEach
  void connect() {
    bus.connect(cpu);
  }

  @Test
  void inputInterruptsWhileItIsEnabledAndUnread() {
    send("ab");
    assertThat(interrupts()).isFalse();

    write(IER, 1);
    assertThat(read(IIR)).isEqualTo(4);
    assertThat(read(DATA)).isEqualTo('a');
    assertThat(interrupts()).isTrue();
    assertThat(read(DATA)).isEqualTo('b');
    assertThat(interrupts()).isFalse();

    send("c");
    assertThat(interrupts()).isTrue();
  }

  @Test
  void inputBelowTheTriggerLevelTimesOut() {
    write(FCR, 0x41);
    write(IER, 1);
    send("abcd");
    assertThat(read(IIR)).isEqualTo(0xc4);

    read(DATA);
    assertThat(interrupts()).isFalse();

    bus.pollUart();
    assertThat(interrupts()).isTrue();
    assertThat(read(IIR)).isEqualTo(0xcc);
  }

  @Test
  void theMonitorAndTheProgramShareOneQueue() {
    write(IER, 1);
    send("a\3bc");

    assertThat(port.remove(3)).isTrue();
    assertThat(port.remove(3)).isFalse();
    assertThat(port.nanosUntilInput()).isZero();
    assertThat(port.receive()).isEqualTo('a');
    assertThat(read(DATA)).isEqualTo('b');
    assertThat(port.receive()).isEqualTo('c');
    bus.pollUart();
    assertThat(interrupts()).isFalse();
  }

  @Test
  void aBreakIsANulThatIsFlaggedOnce() {
    write(IER, 5);
    port.hostBreak();

    assertThat(read(IIR)).isEqualTo(6);
    assertThat(read(LSR)).isEqualTo(0x71);
    assertThat(read(LSR)).isEqualTo(0x61);
    assertThat(read(DATA)).isZero();
    assertThat(read(LSR)).isEqualTo(0x60);
  }

  @Test
  void clearingTheFifoLosesOnlyWhatFitsInIt() {
    write(FCR, 1);
    send("0123456789abcdefg");

    write(FCR, 3);

    assertThat(read(DATA)).isEqualTo('g');
  }

  @Test
  void outputReachesTheHost() {
    write(DATA, 'x');
    bus.pollUart();

    byte[] sent = new byte[2];
    assertThat(port.hostRead(sent, 0)).isOne();
    assertThat(sent).startsWith('x');
  }

  @Test
  void theDivisorIsThePortsRate() {
    write(LCR, 0x83);
    assertThat(read(DATA)).isEqualTo(12);
    write(DATA, 3);
    write(LCR, 3);
    assertThat(port.baud()).isEqualTo(38_400);

    port.setBaud(19_200);
    write(LCR, 0x83);
    assertThat(read(DATA)).isEqualTo(6);

    write(DATA, 0);
    write(LCR, 3);
    assertThat(port.baud()).isEqualTo(19_200);
  }

  @Test
  void aResetDisablesInterrupts() {
    write(IER, 0xf);

    bus.connect(cpu);

    assertThat(read(IER)).isZero();
  }

  @Test
  void nothingAnswersBesideTheRegisters() {
    assertThatThrownBy(() -> read(-1)).isInstanceOf(BusError.class);
    assertThatThrownBy(() -> write(8, 0)).isInstanceOf(BusError.class);
  }

  private void send(String text) {
    port.hostWrite(text.getBytes(US_ASCII));
    bus.pollUart();
  }

  private int read(int register) {
    return (int) bus.load(Uart16550.BASE + register, 1);
  }

  private void write(int register, int value) {
    bus.store(Uart16550.BASE + register, 1, value);
  }

  private boolean interrupts() {
    return (cpu.cp0(Cp0.CAUSE) >> (Cp0.CAUSE_IP_SHIFT + Uart16550.LINE) & 1) != 0;
  }
}
