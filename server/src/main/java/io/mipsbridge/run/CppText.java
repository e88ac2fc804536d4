package io.mipsbridge.run;

import static io.mipsbridge.run.MangledName.require;

import java.util.List;
import java.util.stream.Stream;

/**
 * A C++ name or type, spelled as c++filt does. A declarator goes between its two halves, as in
 * {@code int (*} and {@code )(char)}.
 *
 * @param items the elements of a pack or of a list of parameters
 */
record CppText(Kind kind, String left, String right, List<CppText> items) {
  private static final int LONGEST = 16_384;

  enum Kind {
    OTHER,
    FUNCTION,
    ARRAY,
    LVALUE_REFERENCE,
    RVALUE_REFERENCE,
    PACK
  }

  CppText {
    require(left.length() + right.length() <= LONGEST);
  }

  CppText(Kind kind, String left, String right) {
    this(kind, left, right, List.of());
  }

  static CppText of(String text) {
    return new CppText(Kind.OTHER, text, "");
  }

  static CppText pack(List<CppText> items) {
    List<CppText> flat =
        items.stream()
            .flatMap(item -> item.kind == Kind.PACK ? item.items.stream() : Stream.of(item))
            .toList();
    // An empty pack keeps its place, because c++filt spaces a list by it.
    return new CppText(Kind.PACK, "", "", flat.isEmpty() ? List.of(of("")) : flat);
  }

  String text() {
    require(kind != Kind.PACK);
    return left + (kind == Kind.FUNCTION || kind == Kind.ARRAY ? " " : "") + right;
  }

  /** A pack's elements, with commas. */
  String list() {
    List<String> texts = items.stream().map(CppText::text).toList();
    List<String> present = texts.stream().filter(text -> !text.isEmpty()).toList();
    require(texts.subList(0, present.size()).equals(present));
    return String.join(", ", present);
  }

  /** For where c++filt misplaces a declarator that has two halves. */
  String simple() {
    require(right.isEmpty());
    return text();
  }

  CppText inParentheses() {
    return new CppText(Kind.OTHER, "(" + list() + ")", "", items);
  }

  CppText withArguments(CppText pack) {
    String name = text();
    boolean nested = pack.items.get(pack.items.size() - 1).text().endsWith(">");
    return of(name + (name.endsWith("<") ? " <" : "<") + pack.list() + (nested ? " >" : ">"));
  }

  CppText qualified(String qualifiers) {
    require(kind != Kind.FUNCTION && kind != Kind.PACK);
    require(kind != Kind.ARRAY || qualifiers.lastIndexOf(' ') == 0);
    if (left.endsWith(qualifiers)) {
      return this;
    }
    require(!isQualified());
    return new CppText(kind == Kind.ARRAY ? kind : Kind.OTHER, left + qualifiers, right);
  }

  boolean isQualified() {
    return Stream.of(" const", " volatile", " restrict").anyMatch(left::endsWith);
  }

  boolean isReference() {
    return kind == Kind.LVALUE_REFERENCE || kind == Kind.RVALUE_REFERENCE;
  }

  CppText pointer() {
    return declared(Kind.OTHER, "*");
  }

  CppText memberOf(CppText owner) {
    boolean bare = kind != Kind.FUNCTION && kind != Kind.ARRAY;
    return declared(Kind.OTHER, (bare ? " " : "") + owner.simple() + "::*");
  }

  /** A reference to a reference collapses. */
  CppText reference(boolean rvalue) {
    if (kind == Kind.RVALUE_REFERENCE && !rvalue) {
      return new CppText(Kind.LVALUE_REFERENCE, left.substring(0, left.length() - 1), right);
    }
    if (isReference()) {
      return this;
    }
    return rvalue ? declared(Kind.RVALUE_REFERENCE, "&&") : declared(Kind.LVALUE_REFERENCE, "&");
  }

  private CppText declared(Kind result, String mark) {
    require(kind != Kind.PACK);
    return switch (kind) {
      case FUNCTION -> new CppText(result, left + " (" + mark, ")" + right);
      case ARRAY -> new CppText(result, left + " (" + mark, ") " + right);
      default -> new CppText(result, left + mark, right);
    };
  }

  CppText array(String size) {
    require(kind == Kind.ARRAY || (right.isEmpty() && kind != Kind.PACK));
    return new CppText(Kind.ARRAY, left, "[" + size + "]" + right);
  }

  CppText returnedBy(String parameters) {
    return new CppText(Kind.FUNCTION, simple(), parameters);
  }
}
