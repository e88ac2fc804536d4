package io.mipsbridge.run;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the tokens of a name that is mangled as in the Itanium C++ ABI. */
final class MangledName {
  static final Map<String, String> BUILT_IN =
      table(
          """
          v=void;w=wchar_t;b=bool;c=char;a=signed char;h=unsigned char;s=short;t=unsigned short
          i=int;j=unsigned int;l=long;m=unsigned long;x=long long;y=unsigned long long;n=__int128
          o=unsigned __int128;f=float;d=double;e=long double;g=__float128;z=...;Dd=decimal64
          De=decimal128;Df=decimal32;Di=char32_t;Ds=char16_t;Du=char8_t;Da=auto;Dc=decltype(auto)
          Dn=decltype(nullptr)
          """);
  private static final Map<String, String> OPERATORS =
      table(
          """
          nw= new;na= new[];dl= delete;da= delete[];aw= co_await;ps=+;ng=-;ad=&;de=*;co=~;pl=+;mi=-
          ml=*;dv=/;rm=%;an=&;or=|;eo=^;aS==;pL=+=;mI=-=;mL=*=;dV=/=;rM=%=;aN=&=;oR=|=;eO=^=;ls=<<
          rs=>>;lS=<<=;rS=>>=;eq===;ne=!=;lt=<;gt=>;le=<=;ge=>=;ss=<=>;nt=!;aa=&&;oo=||;pp=++;mm=--
          cm=,;pm=->*;pt=->;cl=();ix=[]
          """);
  static final Map<String, String> IN_STD =
      table(
          """
          Sa=allocator;Sb=basic_string
          Ss=basic_string<char, std::char_traits<char>, std::allocator<char> >
          Si=basic_istream<char, std::char_traits<char> >
          So=basic_ostream<char, std::char_traits<char> >
          Sd=basic_iostream<char, std::char_traits<char> >
          """);
  private static final Map<String, String> INTEGER_SUFFIXES = table("i=;j=u;l=l;m=ul;x=ll;y=ull");
  static final Map<String, String> OF_TYPES =
      table("TV=vtable;TT=VTT;TI=typeinfo;TS=typeinfo name");
  static final Map<String, String> OF_VARIABLES =
      table("GV=guard variable;TH=TLS init function;TW=TLS wrapper function");

  /** The name is damaged, too large, or uses a part of the grammar that is not read here. */
  static final class Unsure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsure() {
      super(null, null, false, false);
    }
  }

  private final String text;
  private int at;

  MangledName(String text) {
    this.text = text;
  }

  private static Map<String, String> table(String entries) {
    return Stream.of(entries.split("[;\n]"))
        .map(entry -> entry.split("=", 2))
        .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));
  }

  static void require(boolean condition) {
    if (!condition) {
      throw new Unsure();
    }
  }

  boolean isAtEnd() {
    return at == text.length();
  }

  boolean sees(String regex) {
    return ahead(regex).lookingAt();
  }

  boolean skips(String regex) {
    return take(regex).isPresent();
  }

  String expect(String regex) {
    return take(regex).orElseThrow(Unsure::new);
  }

  Optional<String> take(String regex) {
    Matcher match = ahead(regex);
    if (!match.lookingAt()) {
      return Optional.empty();
    }
    at = match.end();
    return Optional.of(match.group());
  }

  /** The meaning of the code that comes next. */
  Optional<String> take(Map<String, String> table) {
    for (Map.Entry<String, String> entry : table.entrySet()) {
      if (text.startsWith(entry.getKey(), at)) {
        at += entry.getKey().length();
        return Optional.of(entry.getValue());
      }
    }
    return Optional.empty();
  }

  String identifier() {
    int length = Integer.parseInt(expect("[1-9]\\d{0,3}+(?!\\d)"));
    require(at + length <= text.length());
    at += length;
    return text.substring(at - length, at)
        .replaceFirst("^_GLOBAL_[._$]N.*", "(anonymous namespace)");
  }

  /** What a constructor would be called if it followed the next name; that is not consumed. */
  String className() {
    int start = at;
    String name =
        skips("L?(?=\\d)") ? identifier() : take(IN_STD).orElse("").replaceFirst("<.*", "");
    at = start;
    return name;
  }

  String operatorOrIdentifier() {
    if (skips("li")) {
      return "operator\"\" " + identifier();
    }
    if (skips("L?(?=\\d)")) {
      return identifier();
    }
    return "operator" + take(OPERATORS).orElseThrow(Unsure::new);
  }

  /** The words before the function that a thunk or a clone stands for. */
  String thunk() {
    String offset = "(?:hn?\\d++_|vn?\\d++_n?\\d++_)";
    return switch (expect("GTt|Tc" + offset + "{2}|T" + offset).charAt(1)) {
      case 'h' -> "non-virtual thunk to ";
      case 'v' -> "virtual thunk to ";
      case 'c' -> "covariant return thunk to ";
      default -> "transaction clone for ";
    };
  }

  /** A literal that is written without a cast. */
  Optional<String> plainLiteral() {
    return take("b[01]E")
        .map(code -> code.equals("b1E") ? "true" : "false")
        .or(() -> take(INTEGER_SUFFIXES).map(suffix -> literalValue() + suffix));
  }

  String literalValue() {
    return expect("n?\\d++E").replace('n', '-').replace("E", "");
  }

  /** {@code _} is 0, {@code 0_} is 1, and so on. */
  int index(int radix) {
    String digits = expect(radix == 10 ? "\\d{0,4}" : "[\\dA-Z]{0,4}");
    expect("_");
    return digits.isEmpty() ? 0 : Integer.parseInt(digits, radix) + 1;
  }

  /** As they are written after a type, such as {@code " const volatile"}. */
  String qualifiers() {
    String codes = expect("r?V?K?");
    require(!sees("[rVK]"));
    return (codes.contains("K") ? " const" : "")
        + (codes.contains("V") ? " volatile" : "")
        + (codes.contains("r") ? " restrict" : "");
  }

  /** Of a member function that is only for lvalues or only for rvalues. */
  String referenceQualifier() {
    return skips("R") ? " &" : skips("O") ? " &&" : "";
  }

  private Matcher ahead(String regex) {
    return Pattern.compile(regex).matcher(text).region(at, text.length());
  }
}
