package io.mipsbridge.lab;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.monitor.Remains;
import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.link.SerialSettings;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.target.Controls;
import io.mipsbridge.target.ElfProgram;
import io.mipsbridge.target.MemoryMap;
import io.mipsbridge.target.Span;
import io.mipsbridge.target.TargetOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A board's keys, in the shapes that the layers below take them. */
public record BoardSettings(BoardSpec spec) {
  private static final Span SIMULATOR_SCRATCH = new Span(new Address(0x80f0_0000L), 0x8000);

  SerialSettings serial() {
    return new SerialSettings(
        spec.get(BoardKeys.BAUD),
        spec.get(BoardKeys.PARITY),
        spec.get(BoardKeys.STOP_BITS),
        spec.get(BoardKeys.FLOW_CONTROL));
  }

  /** For a use that downloads nothing by network. */
  public MonitorOptions monitor() {
    return monitor(Remains.NONE, Host.BARE);
  }

  MonitorOptions monitor(Remains remains, Host host) {
    return new MonitorOptions(
        spec.get(BoardKeys.MONITOR).orElse(null),
        spec.find(BoardKeys.PROMPT).orElse(null),
        spec.find(BoardKeys.ENDIAN).orElse(null),
        spec.find(BoardKeys.REGISTERS).orElse(0),
        spec.get(BoardKeys.HOST_PORT),
        downloadPath(host),
        patience(),
        spec.find(BoardKeys.FAST_BAUD).orElse(0),
        spec.get(BoardKeys.LATENCY),
        remains);
  }

  /** Reads {@code elf=} anew each time, as the program is rebuilt between sessions. */
  TargetOptions target(Optional<Path> journal) {
    List<MemoryMap.Declaration> declarations = new ArrayList<>();
    Map.of(
            BoardKeys.RAM,
            MemoryMap.Kind.RAM,
            BoardKeys.ROM,
            MemoryMap.Kind.ROM,
            BoardKeys.IO,
            MemoryMap.Kind.IO)
        .forEach(
            (key, kind) ->
                spec.all(key)
                    .forEach(span -> declarations.add(new MemoryMap.Declaration(kind, span))));
    Optional<ElfProgram> program = spec.find(BoardKeys.ELF).map(ElfProgram::read);
    return new TargetOptions(
        new MemoryMap(declarations),
        spec.get(BoardKeys.PROBE_UNLISTED),
        spec.get(BoardKeys.OPTIMIZE),
        program.map(ElfProgram::sections).orElse(List.of()),
        program.map(ElfProgram::readOnlySections).orElse(List.of()),
        spec.find(BoardKeys.SCRATCH)
            .or(() -> Optional.of(SIMULATOR_SCRATCH).filter(span -> spec.isSimulated())),
        spec.get(BoardKeys.MATCH_FPU_MODE),
        journal,
        program.map(ElfProgram::image));
  }

  public Controls controls() {
    return new Controls(
        patience(),
        spec.find(BoardKeys.PROMPT),
        spec.get(BoardKeys.MONITOR_WARNINGS),
        spec.get(BoardKeys.MASK_ADDRESS),
        spec.get(BoardKeys.CACHE_CODE),
        spec.get(BoardKeys.CACHE_CODE)
            && spec.text(BoardKeys.CACHE_CODE).filter("auto"::equalsIgnoreCase).isEmpty(),
        spec.get(BoardKeys.STEP_INTERRUPTS),
        spec.get(BoardKeys.PROGRAM_KEEPS_EXCEPTIONS),
        spec.get(BoardKeys.KUSEG_IS_PHYSICAL));
  }

  private Patience patience() {
    return new Patience(
        spec.get(BoardKeys.TIMEOUT),
        spec.get(BoardKeys.RETRANSMIT_TIMEOUT),
        spec.get(BoardKeys.RETRIES),
        spec.get(BoardKeys.SYN_GARBAGE_LIMIT));
  }

  private DownloadPath downloadPath(Host host) {
    DownloadSpec download = spec.get(BoardKeys.DOWNLOAD);
    return switch (download.kind()) {
      case SERIAL -> new DownloadPath.Serial();
      case UDP -> new DownloadPath.Udp(download.host(), download.port());
      case TFTP -> {
        String file =
            spec.find(BoardKeys.TFTP_FILE)
                .orElseGet(() -> "mb" + UUID.randomUUID().toString().substring(0, 8));
        yield spec.find(BoardKeys.TFTP_DIR)
            .<DownloadPath>map(folder -> new DownloadPath.TftpFolder(download.host(), file, folder))
            .orElseGet(
                () ->
                    new DownloadPath.TftpServer(
                        download.host(), file, download.port(), host.allowedPeers()));
      }
    };
  }
}
