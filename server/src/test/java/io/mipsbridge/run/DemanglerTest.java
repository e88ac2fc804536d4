package io.mipsbridge.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemanglerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "_Z5fetchPVKi|fetch(int const volatile*)",
        "_ZNK4Uart3putEc|Uart::put(char) const",
        "_ZN12_GLOBAL__N_14RingILj16EED2Ev|(anonymous namespace)::Ring<16u>::~Ring()",
        "_ZNSt6vectorIiSaIiEE9push_backEOi|std::vector<int, std::allocator<int> >::push_back(int&&)",
        "_ZNSsC1Ev|std::basic_string<char, std::char_traits<char>, std::allocator<char> >::basic_string()",
        "_ZN1AltIiEEbRKT_|bool A::operator< <int>(int const&)",
        "_ZNK1AcvPKcEv|A::operator char const*() const",
        "_Z4nameB5cxx11v|name[abi:cxx11]()",
        "_ZL4stepv.isra.0.cold|step() [clone .isra.0] [clone .cold]",
        "_Z2onPFviEM1AKFbvERA3_c|on(void (*)(int), bool (A::*)() const, char (&) [3])",
        "_Z3logIJRicEEvDpOT_|void log<int&, char>(int&, char&&)",
        "_Z1fI1AIiEJEEvv|void f<A<int>>()",
        "_ZZ4mainENKUlT_E0_clIiEEDaS_|auto main::{lambda(auto:1)#2}::operator()<int>(int) const",
        "_ZZ1fIiEvT_E1x_0|f<int>(int)::x",
        "_ZThn8_N1B3runEv|non-virtual thunk to B::run()",
        "_ZTV4Uart|vtable for Uart",
        "_Z1fILb1ELin3EL4Mode2EEvv|void f<true, -3, (Mode)2>()",
        "_Z1fIiEN2ifIXsrSt1AIT_E2okEE4typeEv|if<std::A<int>::ok>::type f<int>()"
      })
  void spellsANameAsBinutilsDoes(String symbol, String expected) {
    assertThat(Demangler.demangle(symbol)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "main",
        "_Z",
        "_Z9short",
        "_Z1fS0_",
        "_Z1fT_",
        "_Z1fvE",
        "_ZN1A1f",
        "_Z99999999999f",
        "_Z1fIiEDTplfp_fp_ET_",
        "_ZN4core3fmt17h0123456789abcdefE"
      })
  void leavesWhatItIsNotSureOf(String symbol) {
    assertThat(Demangler.demangle(symbol)).isEqualTo(symbol);
  }

  @Test
  void leavesANameThatIsTooDeepOrDoublesAtEachStep() {
    String deep = "_Z1f" + "P".repeat(900) + "i";
    String doubling =
        IntStream.range(1, 35)
            .mapToObj(
                at ->
                    "S_IS%1$s_S%1$s_E"
                        .formatted(Integer.toString(at - 1, 36).toUpperCase(Locale.ROOT)))
            .collect(Collectors.joining("", "_Z1f1AIiE", ""));
    assertThat(Demangler.demangle(deep)).isEqualTo(deep);
    assertThat(Demangler.demangle(doubling.substring(0, 19)))
        .isEqualTo("f(A<int>, A<A<int>, A<int> >)");
    assertThat(Demangler.demangle(doubling)).isEqualTo(doubling);
  }
}
