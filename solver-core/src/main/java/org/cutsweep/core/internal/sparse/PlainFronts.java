package org.cutsweep.core.internal.sparse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.internal.sparse.FrontCache.Eliminated;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fronts that need to be eliminated only once. A front is plain if all the elements below
 * it are those of plain cells, α U with a unit matrix U. Their unknowns are scaled by α^(−1/2), so
 * that the front is computed from the U alone. Plain fronts with the same U in the same places are
 * then equal, in this case and in any other. They are said to be of one kind.
 */
final class PlainFronts {
  /** The equal fronts of one fingerprint. */
  static final class Kind {
    private final Fingerprint fingerprint;
    private int count;

    /** Whether a front of another kind, or more than one, needs the Schur complement. */
    boolean keepsComplement;

    @Nullable Eliminated eliminated;

    private Kind(Fingerprint fingerprint) {
      this.fingerprint = fingerprint;
    }

    private Fingerprint key(double shift) {
      return new Fingerprint.Builder().add(fingerprint).add(Double.doubleToLongBits(shift)).build();
    }
  }

  /** The scaling that is factored: the given one, but α^(−1/2) in plain leaves. */
  final double[] scale;

  private final @Nullable Kind[] frontToKind;
  private final List<Kind> kinds = new ArrayList<>();
  private final int[] elementRows;
  private final double[] givenScale;
  private final FactorMethod method;
  private long doubles;

  PlainFronts(
      ElementSum matrix, SymbolicFactor structure, double[] givenScale, FactorMethod method) {
    this.givenScale = givenScale;
    this.method = method;
    scale = givenScale.clone();
    elementRows = new int[matrix.largestElement];
    frontToKind = new Kind[structure.fronts.size()];
    Map<Fingerprint, Kind> known = new HashMap<>();
    int[] positionToRow = new int[structure.positionToUnknown.length];
    boolean[] rescaled = new boolean[scale.length];
    for (Front front : structure.fronts) {
      Fingerprint.Builder hash = new Fingerprint.Builder();
      hash.add(method.triangles()).add(front.positives).add(front.pivots).add(front.border.length);
      boolean plain =
          front.children.isEmpty()
              ? addLeaf(hash, front, matrix, structure, positionToRow, rescaled)
              : addChildren(hash, front);
      for (int row = 0; plain && method == FactorMethod.LU && row < front.pivots; row++) {
        int unknown = structure.positionToUnknown[front.firstPivot + row];
        hash.add(Double.doubleToLongBits(roundedRatio(unknown)));
      }
      Kind kind = plain ? known.computeIfAbsent(hash.build(), Kind::new) : null;
      if (kind != null && kind.count++ == 0) {
        kinds.add(kind);
      }
      frontToKind[front.index] = kind;
      doubles += kind == null || kind.count == 1 ? front.factorLength() : 0;
    }
    for (Front front : structure.fronts) {
      Kind kind = kindOf(front);
      Kind parent = front.parent < 0 ? null : frontToKind[front.parent];
      if (kind != null && !kind.keepsComplement && (parent == null || parent.count < kind.count)) {
        kind.keepsComplement = true;
        doubles += front.complementLength();
      }
    }
  }

  /** Hashes the elements and their rows, and rescales their unknowns, if all are plain. */
  private boolean addLeaf(
      Fingerprint.Builder hash,
      Front leaf,
      ElementSum matrix,
      SymbolicFactor structure,
      int[] positionToRow,
      boolean[] rescaled) {
    for (int element = leaf.firstElement; element < leaf.endElement; element++) {
      if (matrix.elementToMatrix[element].plain == null) {
        return false;
      }
    }
    leaf.numberRows(positionToRow);
    for (int element = leaf.firstElement; element < leaf.endElement; element++) {
      ElementMatrix.Plain plain = matrix.elementToMatrix[element].requirePlain();
      int start = matrix.elementToStart[element];
      int size = matrix.elementToStart[element + 1] - start;
      for (int i = 0; i < size; i++) {
        int unknown = matrix.elementUnknowns[start + i];
        int position = structure.unknownToPosition[unknown];
        elementRows[i] = position == SymbolicFactor.FIXED ? -1 : positionToRow[position];
        if (rescaled[unknown] && scale[unknown] != plain.scale()) {
          return false;
        }
        rescaled[unknown] = true;
        scale[unknown] = plain.scale();
      }
      hash.add(plain.fingerprint()).add(elementRows, size);
    }
    return true;
  }

  private boolean addChildren(Fingerprint.Builder hash, Front front) {
    for (Front child : front.children) {
      Kind kind = kindOf(child);
      if (kind == null) {
        return false;
      }
      hash.add(kind.fingerprint).add(child.rowsInParent, child.rowsInParent.length);
    }
    return true;
  }

  /** The size of an unknown's row as it is factored, where the given scaling makes it one. */
  double ratio(int unknown) {
    return givenScale[unknown] == 0 ? 1 : scale[unknown] / givenScale[unknown];
  }

  /**
   * The same as a power of 4, which is the same in most cases. It decides on a plain front's
   * pivots, and so is part of its kind. The odd factor keeps round numbers away from a step.
   */
  double roundedRatio(int unknown) {
    return Math.scalb(1.0, Math.getExponent(1.9 * ratio(unknown)) & ~1);
  }

  /** Null unless the front is plain. */
  @Nullable Kind kindOf(Front front) {
    return frontToKind[front.index];
  }

  /** The bytes of the factor, with each kind counted once, and of the complements that are kept. */
  long bytes() {
    return Double.BYTES * doubles * method.triangles();
  }

  /** Starts every kind with what earlier cases have left for this shift. */
  void load(FrontCache cache, double shift) {
    for (Kind kind : kinds) {
      kind.eliminated = cache.get(kind.key(shift));
    }
  }

  /** Leaves the eliminated kinds to later cases. */
  void store(FrontCache cache, double shift) {
    Map<Fingerprint, Eliminated> used = new LinkedHashMap<>();
    for (Kind kind : kinds) {
      if (kind.eliminated != null) {
        used.put(kind.key(shift), kind.eliminated);
      }
    }
    cache.keep(used);
  }
}
