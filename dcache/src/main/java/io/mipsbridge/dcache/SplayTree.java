package io.mipsbridge.dcache;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map that moves each key it is asked for to the root, so that a debugger's repeated and
 * neighbouring look-ups are cheap. Nothing recurses: sequential fills make the tree a long chain.
 */
final class SplayTree<K extends Comparable<K>, V> {
  private static final class Node<K, V> {
    final K key;
    final V value;
    @Nullable Node<K, V> left;
    @Nullable Node<K, V> right;

    Node(K key, V value) {
      this.key = key;
      this.value = value;
    }
  }

  private @Nullable Node<K, V> root;

  @Nullable V get(K key) {
    if (root == null) {
      return null;
    }
    root = splay(root, key);
    return key.compareTo(root.key) == 0 ? root.value : null;
  }

  void put(K key, V value) {
    Node<K, V> node = new Node<>(key, value);
    if (root != null) {
      Node<K, V> nearest = splay(root, key);
      int order = key.compareTo(nearest.key);
      node.left = order > 0 ? nearest : nearest.left;
      node.right = order < 0 ? nearest : nearest.right;
      if (order > 0) {
        nearest.right = null;
      } else {
        nearest.left = null;
      }
    }
    root = node;
  }

  void remove(K key) {
    if (root == null) {
      return;
    }
    Node<K, V> nearest = splay(root, key);
    if (key.compareTo(nearest.key) != 0) {
      root = nearest;
    } else if (nearest.left == null) {
      root = nearest.right;
    } else {
      root = splay(nearest.left, key);
      root.right = nearest.right;
    }
  }

  /** The values, in the order of their keys. */
  List<V> values() {
    List<V> values = new ArrayList<>();
    Deque<Node<K, V>> ancestors = new ArrayDeque<>();
    Node<K, V> next = root;
    while (next != null || !ancestors.isEmpty()) {
      for (; next != null; next = next.left) {
        ancestors.push(next);
      }
      Node<K, V> node = ancestors.pop();
      values.add(node.value);
      next = node.right;
    }
    return values;
  }

  /** Top-down splaying. Returns the new root: the key's node, or else one of its neighbours. */
  private Node<K, V> splay(Node<K, V> tree, K key) {
    // Nodes passed on the way down hang from this one: smaller on its right, larger on its left.
    Node<K, V> passed = new Node<>(key, tree.value);
    Node<K, V> lastSmaller = passed;
    Node<K, V> lastLarger = passed;
    Node<K, V> node = tree;
    for (int order = key.compareTo(node.key); order != 0; order = key.compareTo(node.key)) {
      node = order < 0 ? rotateIfLeftLeft(node, key) : rotateIfRightRight(node, key);
      Node<K, V> child = order < 0 ? node.left : node.right;
      if (child == null) {
        break;
      }
      if (order < 0) {
        lastLarger.left = node;
        lastLarger = node;
      } else {
        lastSmaller.right = node;
        lastSmaller = node;
      }
      node = child;
    }
    lastSmaller.right = node.left;
    lastLarger.left = node.right;
    node.left = passed.right;
    node.right = passed.left;
    return node;
  }

  private Node<K, V> rotateIfLeftLeft(Node<K, V> node, K key) {
    Node<K, V> child = node.left;
    if (child == null || key.compareTo(child.key) >= 0) {
      return node;
    }
    node.left = child.right;
    child.right = node;
    return child;
  }

  private Node<K, V> rotateIfRightRight(Node<K, V> node, K key) {
    Node<K, V> child = node.right;
    if (child == null || key.compareTo(child.key) <= 0) {
      return node;
    }
    node.right = child.left;
    child.left = node;
    return child;
  }
}
