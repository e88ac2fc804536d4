package io.mipsbridge.run;

import static io.mipsbridge.run.MangledName.require;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Spells the parts of a mangled name. A part can be used again under another function template,
 * where its template parameters mean something else, so it is spelled only once all has been read.
 */
final class TemplateScope {
  private static final int MOST_STEPS = 20_000;
  private static final int DEEPEST = 100;

  interface Part {
    CppText spell(TemplateScope scope);
  }

  /** A template parameter. */
  record Parameter(int index) implements Part {
    @Override
    public CppText spell(TemplateScope scope) {
      return scope.argument(index);
    }
  }

  private final IdentityHashMap<Part, List<CppText>> firstReferredToIn = new IdentityHashMap<>();
  private List<CppText> arguments = List.of();
  private boolean inLambda;
  private int packIndex = -1;
  private int packSize = -1;
  private int steps;
  private int depth;

  CppText spell(Part part) {
    require(++steps <= MOST_STEPS && ++depth <= DEEPEST);
    CppText text = part.spell(this);
    steps += text.items().size();
    depth--;
    return text;
  }

  String text(Part part) {
    return spell(part).text();
  }

  CppText pack(List<Part> parts) {
    return CppText.pack(parts.stream().map(this::spell).toList());
  }

  /** Spells the signature of a function template that has these arguments. */
  CppText under(List<Part> templateArguments, Part signature) {
    require(!inLambda);
    List<CppText> outer = arguments;
    arguments = templateArguments.stream().map(this::spell).toList();
    int outerIndex = packIndex;
    packIndex = -1;
    CppText text = spell(signature);
    packIndex = outerIndex;
    arguments = outer;
    return text;
  }

  String lambdaParameters(Part parameters) {
    boolean outer = inLambda;
    inLambda = true;
    CppText list = spell(parameters);
    inLambda = outer;
    // c++filt mixes these up with what is said of the lambda itself.
    require(list.items().stream().allMatch(type -> type.right().isEmpty() && !type.isQualified()));
    return list.text();
  }

  CppText reference(Part target, boolean rvalue) {
    // c++filt keeps a reference to a parameter in the first template that used it; compilers do
    // not.
    if (target instanceof Parameter && !inLambda) {
      require(firstReferredToIn.computeIfAbsent(target, any -> arguments).equals(arguments));
    }
    CppText type = spell(target);
    require(!type.isReference() || target instanceof Parameter);
    return type.reference(rvalue);
  }

  CppText expand(Part pattern) {
    int outerIndex = packIndex;
    int outerSize = packSize;
    packSize = -1;
    List<CppText> items = new ArrayList<>();
    for (packIndex = 0; packIndex == 0 || packIndex < packSize; packIndex++) {
      items.add(spell(pattern));
    }
    require(packSize >= 0);
    CppText pack = CppText.pack(items.subList(0, packSize));
    packIndex = outerIndex;
    packSize = outerSize;
    return pack;
  }

  private CppText argument(int index) {
    if (inLambda) {
      return CppText.of("auto:" + (index + 1));
    }
    require(index < arguments.size());
    CppText argument = arguments.get(index);
    if (argument.kind() != CppText.Kind.PACK) {
      return argument;
    }
    int size = argument.list().isEmpty() ? 0 : argument.items().size();
    require(packIndex >= 0 && (packSize < 0 || packSize == size));
    packSize = size;
    return argument.items().get(packIndex);
  }
}
