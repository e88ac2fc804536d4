package io.mipsbridge.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.target.ElfProgram;
import io.mipsbridge.target.Image;
import io.mipsbridge.target.Isa;
import io.mipsbridge.target.Needs;
import io.mipsbridge.target.Needs.Abi;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "O64|MIPS3|false|registers=32|needs 64-bit registers and board b has 32-bit ones (it is o64 mips3 code)",
        "EABI64|MIPS3|false|isa=mips32r5|is eabi64 mips3 code and board b has isa=mips32r2",
        "O32|MIPS32R2|false|isa=mips4|is o32 mips32r2 code and board b has isa=mips4",
        "O32|MIPS2|false|isa=mips1|is o32 mips2 code",
        "O32|MIPS1|true|kuseg=auto|is linked to run at 0x00100000",
        "O32|MIPS1|true|kuseg=physical|",
        "O32|MIPS3|false|registers=32,isa=mips2|",
        "O32|MIPS64R2|false|registers=32|",
        "N64|MIPS64R2|false|baud=9600|"
      })
  void onlyWhatIsKnownNotToRunIsRefused(Abi abi, Isa isa, boolean low, String keys, String why) {
    Address start = new Address(0x8010_0000L);
    Image image = new Image(List.of(new Image.Piece(start, new byte[4])), start, Optional.empty());
    ElfProgram program =
        new ElfProgram(
            "p",
            ByteOrder.BIG_ENDIAN,
            abi.needs64Bits(),
            List.of(),
            List.of(),
            image,
            new Needs(abi, isa, low));
    try (Lab lab = new Lab(List.of(BoardSpec.parse("sim,name=b," + keys)), Host.BARE)) {
      Optional<String> problem = Fit.problem(program, lab.boards().get(0));
      if (why == null) {
        assertThat(problem).isEmpty();
      } else {
        assertThat(problem.orElseThrow()).contains(why);
      }
    }
  }
}
