package org.cutsweep.core.internal.sparse;

import java.util.Arrays;

/**
 * A binary tree over cells that are numbered so that each subtree is a range. It depends on the
 * mesh alone, so all cases on a mesh share it. Nodes are numbered in preorder, the root 0.
 */
public final class Dissection {
  private final int[] nodeToSplit;
  private final int blockSize;
  private final FrontCache cache;

  Dissection(int[] nodeToSplit, int blockSize) {
    this(nodeToSplit, blockSize, new FrontCache());
  }

  private Dissection(int[] nodeToSplit, int blockSize, FrontCache cache) {
    this.cache = cache;
    this.nodeToSplit = nodeToSplit;
    this.blockSize = blockSize;
  }

  /** The number of cells. */
  public int cells() {
    return (nodeToSplit.length + 1) * blockSize;
  }

  /** The fronts of this tree that earlier cases have eliminated. */
  public FrontCache cache() {
    return cache;
  }

  /** The tree after each cell became so many consecutive ones, which are then halved in turn. */
  public Dissection refined(int children) {
    return new Dissection(nodeToSplit, blockSize * children);
  }

  /**
   * The tree over some of the cells, which are ascending, without the nodes that split none.
   *
   * @param shared the fronts that it shares with other trees
   */
  public Dissection only(int[] kept, FrontCache shared) {
    Dissection part = new Dissection(new int[kept.length - 1], 1, shared);
    part.copy(this, kept, new Range(0, 0, cells()), new Range(0, 0, kept.length));
    return part;
  }

  /** A node and its cells. */
  private record Range(int node, int from, int to) {}

  private void copy(Dissection whole, int[] kept, Range source, Range own) {
    if (own.to - own.from < 2) {
      return;
    }
    int split = whole.split(source.node, source.from, source.to);
    int found = Arrays.binarySearch(kept, own.from, own.to, split);
    int ownSplit = found < 0 ? -found - 1 : found;
    Range left = new Range(leftChild(source.node), source.from, split);
    Range right = new Range(whole.rightChild(source.node, source.from, split), split, source.to);
    if (ownSplit == own.from || ownSplit == own.to) {
      copy(whole, kept, ownSplit == own.to ? left : right, own);
    } else {
      nodeToSplit[own.node] = ownSplit;
      copy(whole, kept, left, new Range(leftChild(own.node), own.from, ownSplit));
      copy(
          whole,
          kept,
          right,
          new Range(rightChild(own.node, own.from, ownSplit), ownSplit, own.to));
    }
  }

  /** The first cell of the right half of a node that holds the cells from..to. */
  int split(int node, int from, int to) {
    return to - from <= blockSize ? (from + to) >>> 1 : nodeToSplit[node] * blockSize;
  }

  int leftChild(int node) {
    return node + 1;
  }

  int rightChild(int node, int from, int split) {
    return node + (split - from) / blockSize;
  }
}
