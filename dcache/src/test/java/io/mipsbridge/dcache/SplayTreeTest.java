package io.mipsbridge.dcache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeMap;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SplayTreeTest {
  @Property(seed = "3", tries = 200)
  void itBehavesAsASortedMap(@ForAll List<@IntRange(max = 119) Integer> steps) {
    SplayTree<Integer, Integer> tree = new SplayTree<>();
    TreeMap<Integer, Integer> model = new TreeMap<>();
    int value = 0;
    for (int step : steps) {
      int key = step / 4;
      switch (step % 4) {
        case 0 -> assertThat(tree.get(key)).isEqualTo(model.get(key));
        case 1 -> {
          tree.remove(key);
          model.remove(key);
        }
        default -> {
          tree.put(key, ++value);
          model.put(key, value);
        }
      }
      assertThat(tree.values()).isEqualTo(List.copyOf(model.values()));
    }
  }

  @Example
  void aLongChainDoesNotOverflowTheStack() {
    SplayTree<Integer, Integer> tree = new SplayTree<>();
    for (int key = 0; key < 200_000; key++) {
      tree.put(key, key);
    }
    assertThat(tree.values()).hasSize(200_000);
    assertThat(tree.get(0)).isZero();
  }
}
