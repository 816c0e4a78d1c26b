package org.cutsweep.core.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cutsweep.core.internal.formula.Fusion.Loop;

/**
 * Expressions in the form that a {@link Machine} runs: a list of loops over registers. A register
 * is an array with one value for each point of a batch, and the first registers hold the inputs. A
 * program is immutable, and does not depend on the values of the named constants.
 */
public final class Program {
  final List<Node> inputs;
  final int valueCount;

  final Step[] steps;
  final int registerCount;
  final int[] outputRegisters;

  /** The constant subexpressions that the steps refer to. */
  final Tape folded;

  /** The outputs as they were before their powers were expanded. */
  final Tape plain;

  /** Some parts of the outputs, of which one may be at fault where an output is not finite. */
  final Tape suspects;

  /** Compiles expressions. Those after the first {@code valueCount} may hold derivatives. */
  public Program(Graph graph, List<Node> expressions, int valueCount, List<Node> suspects) {
    this.valueCount = valueCount;
    List<Node> leaves = Node.inEvaluationOrder(expressions);
    leaves.removeIf(node -> !node.varying || !node.operands.isEmpty());
    inputs = List.copyOf(leaves);
    plain = new Tape(expressions, inputs);
    this.suspects = new Tape(suspects, inputs);
    List<Node> outputs = Powers.expand(graph, expressions);
    Map<Node, Integer> registerOf = new HashMap<>();
    for (Node input : inputs) {
      registerOf.put(input, registerOf.size());
    }
    List<Loop> loops = schedule(new Fusion(graph, outputs), outputs, registerOf.keySet());
    List<List<Node>> expiring = expiring(loops, outputs, registerOf.keySet());

    steps = new Step[loops.size()];
    List<Node> constants = new ArrayList<>();
    Deque<Integer> free = new ArrayDeque<>();
    int registers = inputs.size();
    for (int i = 0; i < steps.length; i++) {
      Loop loop = loops.get(i);
      for (Node target : loop.targets()) {
        registerOf.put(target, free.isEmpty() ? registers++ : free.pop());
      }
      int[] constantIndices = new int[loop.constants().size()];
      for (int j = 0; j < constantIndices.length; j++) {
        constantIndices[j] = constants.size();
        constants.add(loop.constants().get(j));
      }
      int[] sources = lookUp(registerOf, loop.sources());
      int[] targets = lookUp(registerOf, loop.targets());
      steps[i] = new Step(loop.kind(), loop.targets().get(0).op, sources, constantIndices, targets);
      for (int register : lookUp(registerOf, expiring.get(i))) {
        free.push(register);
      }
    }
    registerCount = registers;
    outputRegisters = lookUp(registerOf, outputs);
    folded = new Tape(constants);
  }

  /** The leaves whose values it needs at each point. */
  public List<Node> inputs() {
    return inputs;
  }

  /** Registers and constants for one thread to run this program, on about so many points. */
  public Machine newMachine(double[] constants, int points) {
    return new Machine(this, constants, points);
  }

  private static List<Loop> schedule(Fusion fusion, List<Node> outputs, Set<Node> inputs) {
    List<Loop> loops = new ArrayList<>();
    Set<Node> computed = new HashSet<>(inputs);
    for (Node node : Node.inEvaluationOrder(outputs, next -> fusion.loopFor(next).sources())) {
      if (!computed.contains(node)) {
        Loop loop = fusion.loopFor(node);
        loops.add(loop);
        computed.addAll(loop.targets());
      }
    }
    return loops;
  }

  /** For each loop, the values that nothing after it needs. */
  private static List<List<Node>> expiring(List<Loop> loops, List<Node> outputs, Set<Node> inputs) {
    Set<Node> needed = new HashSet<>(outputs);
    needed.addAll(inputs);
    Deque<List<Node>> expiring = new ArrayDeque<>();
    for (int i = loops.size() - 1; i >= 0; i--) {
      List<Node> last = new ArrayList<>();
      for (List<Node> touched : List.of(loops.get(i).sources(), loops.get(i).targets())) {
        for (Node node : touched) {
          if (needed.add(node)) {
            last.add(node);
          }
        }
      }
      expiring.push(last);
    }
    return new ArrayList<>(expiring);
  }

  private static int[] lookUp(Map<Node, Integer> registerOf, List<Node> nodes) {
    int[] registers = new int[nodes.size()];
    for (int i = 0; i < registers.length; i++) {
      registers[i] = Objects.requireNonNull(registerOf.get(nodes.get(i)));
    }
    return registers;
  }
}
