package io.mipsbridge.run;

import static io.mipsbridge.run.MangledName.require;

import io.mipsbridge.run.TemplateScope.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Turns a symbol of the Itanium C++ ABI into what c++filt prints. A symbol with anything that is
 * not read here, such as an expression in a template's arguments, stays as it is.
 */
final class Demangler {
  private static final int DEEPEST = 64;
  // Rust's older symbols follow the same grammar, end in a hash, and have escapes of their own.
  private static final Pattern CANDIDATE =
      Pattern.compile("_Z(?!.*17h\\p{XDigit}{16}E)[\\w.$]{1,1000}");
  private static final String DISCRIMINATOR = "_\\d(?!\\d)|__\\d\\d++_";

  /**
   * A name, with what a function of that name needs.
   *
   * @param arguments those of its last part, if that is a template
   * @param special a constructor, destructor or conversion, which has no return type
   */
  private record Name(
      Part part, List<Part> arguments, boolean special, String qualifiers, boolean local) {
    Name(Part part, boolean special) {
      this(part, List.of(), special, "", false);
    }
  }

  private final MangledName in;
  private final List<Part> substitutions = new ArrayList<>();
  private int depth;

  private Demangler(String symbol) {
    in = new MangledName(symbol.substring(2));
  }

  static String demangle(String symbol) {
    try {
      return CANDIDATE.matcher(symbol).matches() ? new Demangler(symbol).whole() : symbol;
    } catch (MangledName.Unsure e) {
      return symbol;
    }
  }

  private String whole() {
    StringBuilder text = new StringBuilder(new TemplateScope().text(encoding(true, true)));
    while (!in.isAtEnd()) {
      text.append(" [clone ").append(in.expect("\\.[a-z\\d_]++(?:\\.\\d++)*+")).append(']');
    }
    return text.toString();
  }

  private Part encoding(boolean outermost, boolean showsResult) {
    if (in.sees("[TG]")) {
      return generated();
    }
    Name name = name();
    if (in.sees("E|$")) {
      require(name.qualifiers().isEmpty());
      return name.part();
    }
    boolean isTemplate = !name.arguments().isEmpty();
    Optional<Part> result =
        (isTemplate && !name.special() ? Optional.of(type()) : Optional.<Part>empty())
            .filter(any -> showsResult && (outermost || !name.local()));
    Part parameters = parameters();
    return scope -> {
      String head = scope.text(name.part());
      Part signature =
          inner -> {
            CppText call =
                result.map(type -> inner.spell(type).returnedBy(head)).orElse(CppText.of(head));
            return CppText.of(call.text() + inner.text(parameters) + name.qualifiers());
          };
      return isTemplate ? scope.under(name.arguments(), signature) : scope.spell(signature);
    };
  }

  /** What the compiler makes by itself. */
  private Part generated() {
    require(++depth <= DEEPEST);
    Optional<String> ofType = in.take(MangledName.OF_TYPES);
    if (ofType.isPresent()) {
      return join(ofType.get() + " for ", type());
    }
    Optional<String> ofVariable = in.take(MangledName.OF_VARIABLES);
    if (ofVariable.isPresent()) {
      return join(ofVariable.get() + " for ", plainName());
    }
    if (in.skips("TC")) {
      Part derived = type();
      in.expect("\\d++_");
      return join(join("construction vtable for ", type()), "-in-", derived);
    }
    return join(in.thunk(), encoding(false, true));
  }

  private Name name() {
    require(++depth <= DEEPEST);
    Name name = in.skips("N") ? nested() : in.skips("Z") ? local() : unscoped();
    depth--;
    return name;
  }

  private Part plainName() {
    Name name = name();
    require(name.qualifiers().isEmpty());
    return name.part();
  }

  private Name unscoped() {
    if (in.sees("S[^t]")) {
      return template(new Name(substitution(), false));
    }
    String space = in.skips("St") ? "std::" : "";
    Name own = unqualified("");
    Name name = new Name(join(space, own.part()), own.special());
    if (in.sees("I")) {
      remember(name.part());
    }
    return template(name);
  }

  private Name nested() {
    String qualifiers = in.qualifiers() + in.referenceQualifier();
    String owner = in.className();
    Name name;
    if (in.sees("S")) {
      name = new Name(in.skips("St") ? word("std") : substitution(), false);
    } else {
      name = in.sees("T") ? new Name(parameter(), false) : unqualified("");
      remember(name.part());
    }
    while (true) {
      if (in.sees("I")) {
        name = template(name);
      } else {
        String next = in.className();
        Name last = unqualified(owner);
        name = new Name(join(name.part(), "::", last.part()), last.special());
        owner = next;
      }
      if (in.skips("E")) {
        return new Name(name.part(), name.arguments(), name.special(), qualifiers, false);
      }
      remember(name.part());
    }
  }

  private Name local() {
    Part function = encoding(false, false);
    in.expect("E");
    Name own = in.skips("s") ? new Name(word("string literal"), false) : name();
    in.skips(DISCRIMINATOR);
    require(!in.sees("_") && !own.local());
    return new Name(
        join(function, "::", own.part()), own.arguments(), own.special(), own.qualifiers(), true);
  }

  private Name unqualified(String owner) {
    boolean special = in.sees("[CD]|cv");
    Part part;
    if (in.sees("[CD]")) {
      require(!owner.isEmpty());
      part = word((in.expect("C[1-5]|D[01245]").startsWith("D") ? "~" : "") + owner);
    } else if (in.skips("cv")) {
      Part type = type();
      part = scope -> CppText.of("operator " + scope.under(List.of(), type).simple());
      require(!in.sees("I"));
    } else if (in.skips("Ul")) {
      Part parameters = parameters();
      in.expect("E");
      int number = in.index(10) + 1;
      part =
          scope -> CppText.of("{lambda" + scope.lambdaParameters(parameters) + "#" + number + "}");
    } else {
      part = word(in.operatorOrIdentifier());
    }
    while (in.skips("B")) {
      part = join(part, "", word("[abi:" + in.identifier() + "]"));
    }
    return new Name(part, special);
  }

  private Name template(Name name) {
    if (!in.skips("I")) {
      return name;
    }
    List<Part> arguments = arguments();
    require(!arguments.isEmpty());
    Part part = scope -> scope.spell(name.part()).withArguments(scope.pack(arguments));
    return new Name(part, arguments, name.special(), "", false);
  }

  private List<Part> arguments() {
    require(++depth <= DEEPEST);
    List<Part> arguments = new ArrayList<>();
    while (!in.skips("E")) {
      if (in.skips("[JI]")) {
        List<Part> pack = arguments();
        arguments.add(scope -> scope.pack(pack));
      } else if (in.skips("X")) {
        arguments.add(expression());
        in.expect("E");
      } else {
        arguments.add(in.skips("L") ? literal() : type());
      }
    }
    depth--;
    return arguments;
  }

  // Only a parameter or a static member, as in enable_if<is_signed<T>::value>.
  private Part expression() {
    return in.skips("sr(?=[NST])") ? join(type(), "::", word(in.identifier())) : parameter();
  }

  private Part literal() {
    Optional<String> plain = in.plainLiteral();
    if (plain.isPresent()) {
      return word(plain.get());
    }
    require(in.sees("[\\dNSwcahstno]"));
    return join(join("(", type()), ")", word(in.literalValue()));
  }

  private Part parameters() {
    if (in.skips("v(?=[RO]?E|\\.|$)")) {
      return word("()");
    }
    List<Part> types = new ArrayList<>();
    do {
      types.add(type());
    } while (!in.sees("[RO]?E|\\.|$"));
    return scope -> scope.pack(types).inParentheses();
  }

  private Part type() {
    Optional<String> builtIn = in.take(MangledName.BUILT_IN);
    if (builtIn.isPresent()) {
      return word(builtIn.get());
    }
    if (in.sees("S[^t]")) {
      Part known = substitution();
      return in.sees("I") ? remember(template(new Name(known, false)).part()) : known;
    }
    require(++depth <= DEEPEST);
    Part type = newType();
    depth--;
    return remember(type);
  }

  private Part newType() {
    String qualifiers = in.qualifiers();
    if (in.sees("F|DoF")) {
      return function(qualifiers);
    }
    if (!qualifiers.isEmpty()) {
      Part type = type();
      return scope -> scope.spell(type).qualified(qualifiers);
    }
    if (in.sees("T")) {
      Part parameter = parameter();
      return in.sees("I") ? template(new Name(remember(parameter), false)).part() : parameter;
    }
    if (in.skips("A")) {
      Part size = in.sees("T") ? parameter() : word(in.expect("\\d*+"));
      in.expect("_");
      Part element = type();
      return scope -> scope.spell(element).array(scope.text(size));
    }
    if (in.sees("[\\dNZS]")) {
      return plainName();
    }
    String code = in.expect("[PROM]|Dp|C(?=[a-y])");
    Part type = type();
    return switch (code) {
      case "P" -> scope -> scope.spell(type).pointer();
      case "R", "O" -> scope -> scope.reference(type, code.equals("O"));
      case "C" -> join(type, " ", word("_Complex"));
      case "M" -> {
        Part member = type();
        yield scope -> scope.spell(member).memberOf(scope.spell(type));
      }
      default -> scope -> scope.expand(type);
    };
  }

  private Part function(String qualifiers) {
    String exceptions = in.skips("Do") ? " noexcept" : "";
    in.expect("FY?");
    Part result = type();
    Part parameters = parameters();
    String tail = exceptions + qualifiers + in.referenceQualifier();
    in.expect("E");
    return scope -> scope.spell(result).returnedBy(scope.text(parameters) + tail);
  }

  private Part parameter() {
    in.expect("T");
    return new TemplateScope.Parameter(in.index(10));
  }

  private Part substitution() {
    Optional<String> standard = in.take(MangledName.IN_STD);
    if (standard.isPresent()) {
      return word("std::" + standard.get());
    }
    in.expect("S");
    int index = in.index(36);
    require(index < substitutions.size());
    return substitutions.get(index);
  }

  private Part remember(Part part) {
    substitutions.add(part);
    return part;
  }

  private static Part word(String text) {
    return scope -> CppText.of(text);
  }

  private static Part join(String before, Part part) {
    return join(word(before), "", part);
  }

  private static Part join(Part first, String between, Part second) {
    return scope -> CppText.of(scope.text(first) + between + scope.text(second));
  }
}
