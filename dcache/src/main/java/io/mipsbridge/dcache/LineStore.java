package io.mipsbridge.dcache;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The lines of every space, under one limit and one lock. It never meets a {@link Memory}. */
final class LineStore {
  private final SplayTree<Line.Key, Line> tree = new SplayTree<>();
  private final Set<Line> oldestFirst = new LinkedHashSet<>();
  private final Map<Integer, Set<Line>> openSpaces = new HashMap<>();
  private int nextSpace;
  private int lineSize;
  private int maxLines;
  private long hits;
  private long misses;
  private long evictions;

  synchronized int open() {
    openSpaces.put(nextSpace, new HashSet<>());
    return nextSpace++;
  }

  synchronized void close(int space) {
    dropAll(space);
    openSpaces.remove(space);
  }

  synchronized int lineSize() {
    return lineSize;
  }

  synchronized int maxLines() {
    return maxLines;
  }

  synchronized void resize(int newLineSize, int newMaxLines) {
    if (newLineSize != lineSize) {
      clear();
    }
    lineSize = newLineSize;
    maxLines = newMaxLines;
    evictDownTo(maxLines);
  }

  synchronized void clear() {
    List.copyOf(oldestFirst).forEach(this::drop);
  }

  synchronized List<LineInfo> lines() {
    return tree.values().stream().map(Line::info).toList();
  }

  synchronized Statistics statistics() {
    return new Statistics(hits, misses, evictions);
  }

  synchronized void serve(int space, PendingRead read) {
    linesIn(space, read.start(), read.end()).forEach(line -> line.serve(read));
    hits += read.presentWords();
    misses += read.words() - read.presentWords();
  }

  synchronized boolean holds(int space, long from, long to) {
    long valid = 0;
    for (Line line : linesIn(space, from, to)) {
      valid += line.validWordsTouchedBy(from, to);
    }
    return from == to || valid * Words.SIZE == Words.ceiling(to) - Words.floor(from);
  }

  /** Keeps the whole words among the first {@code length} bytes, making lines for them. */
  synchronized void keep(int space, long address, byte[] data, int length) {
    Set<Line> own = openSpaces.get(space);
    long from = Words.ceiling(address);
    long to = Words.floor(address + length);
    if (own == null || from >= to) {
      return;
    }
    for (long at = from & -lineSize; at < to; at += lineSize) {
      Line.Key key = new Line.Key(space, at);
      Line line = tree.get(key);
      if (line == null) {
        evictDownTo(maxLines - 1);
        line = new Line(key, lineSize);
        tree.put(key, line);
        oldestFirst.add(line);
        own.add(line);
      }
      line.store(address, data, length);
    }
  }

  /** Changes the lines that a range touches, making none. */
  synchronized void edit(int space, long from, long to, Consumer<Line> change) {
    for (Line line : linesIn(space, from, to)) {
      change.accept(line);
      if (line.isEmpty()) {
        drop(line);
      }
    }
  }

  synchronized void dropAll(int space) {
    List.copyOf(linesOf(space)).forEach(this::drop);
  }

  /** Costs the smaller of the range's length in lines and the space's number of lines. */
  private List<Line> linesIn(int space, long from, long to) {
    List<Line> found = new ArrayList<>();
    if (from == to) {
      return found;
    }
    long first = from & -lineSize;
    Set<Line> own = linesOf(space);
    if ((to - first) / lineSize > own.size()) {
      return own.stream()
          .filter(line -> line.key().address() >= first && line.key().address() < to)
          .toList();
    }
    for (long at = first; at < to; at += lineSize) {
      Line line = tree.get(new Line.Key(space, at));
      if (line != null) {
        found.add(line);
      }
    }
    return found;
  }

  private Set<Line> linesOf(int space) {
    return openSpaces.getOrDefault(space, Set.of());
  }

  private void evictDownTo(int limit) {
    while (oldestFirst.size() > limit) {
      drop(oldestFirst.iterator().next());
      evictions++;
    }
  }

  private void drop(Line line) {
    tree.remove(line.key());
    oldestFirst.remove(line);
    linesOf(line.key().space()).remove(line);
  }
}
