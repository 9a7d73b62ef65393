package sojourn.expression.circuit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import sojourn.expression.Operator;
import sojourn.expression.circuit.Schedule.Instruction;

/**
 * A circuit compiled for batches. Each register is an EJML row vector with an entry per point, and
 * no operation mixes entries, so a point's bits do not depend on its neighbours. Not thread-safe.
 */
public final class Program {

  /**
   * The doubles that all registers together may hold: 2 MB, about a processor's second-level cache.
   */
  private static final int CAPACITY = 1 << 18;

  /** The estimated memory of one step with its arrays. */
  private static final long STEP_BYTES = 100;

  private final List<Node> results;
  private final Instruction[] steps;
  private final int[] outputs;
  private final int[] columnOf;
  private final DMatrixRMaj[] registers;
  private final Map<Node, @Nullable String[]> causes = new HashMap<>();
  private final Map<Integer, List<Node>> callsByOutput = new HashMap<>();
  private final BitSet constant = new BitSet();

  /**
   * Each register's array; and for each step, its registers a, b, c and out, if it is arithmetic.
   */
  private final double[][] data;

  private final int[] operands;
  private final @Nullable Operator[] operators;

  /** For each step that calls a kernel, the arrays that it is given. */
  private final @Nullable KernelCall[] calls;

  private record KernelCall(
      Kernel kernel, double[][] in, double[][] out, @Nullable String[] causes) {}

  /** The registers that columns fill. */
  private final int[] inputs;

  private final int width;
  private final long bytes;

  /** Compiles what the results need, for batches of at most {@code widest} points. */
  public Program(List<Node> results, int widest) {
    Schedule schedule = new Schedule(results);
    this.results = results;
    steps = schedule.steps.toArray(new Instruction[0]);
    outputs = schedule.outputs;
    schedule.constantByRegister.keySet().forEach(constant::set);
    width = Math.min(widest, Math.max(1, CAPACITY / Math.max(1, schedule.registers)));
    registers = new DMatrixRMaj[schedule.registers];
    Arrays.setAll(registers, i -> new DMatrixRMaj(1, width));
    schedule.constantByRegister.forEach((register, value) -> registers[register].fill(value));
    columnOf = new int[registers.length];
    Arrays.setAll(columnOf, register -> schedule.columnByRegister.getOrDefault(register, -1));
    inputs =
        IntStream.range(0, registers.length).filter(register -> columnOf[register] >= 0).toArray();
    data = Arrays.stream(registers).map(register -> register.data).toArray(double[][]::new);
    operands = new int[4 * steps.length];
    operators = new Operator[steps.length];
    calls = new KernelCall[steps.length];
    for (int i = 0; i < steps.length; i++) {
      Node node = steps[i].node();
      int[] reads = steps[i].reads();
      if (node.kind == Node.Kind.CALL) {
        @Nullable String[] own = new String[width];
        causes.put(node, own);
        calls[i] = new KernelCall(node.kernel(), rows(reads, 0), rows(steps[i].writes(), 0), own);
      } else if (node.kind == Node.Kind.APPLY) {
        operators[i] = node.operator();
        operands[4 * i] = reads[0];
        operands[4 * i + 1] = reads[Math.min(1, reads.length - 1)];
        operands[4 * i + 2] = reads[reads.length - 1];
        operands[4 * i + 3] = steps[i].writes()[0];
      }
    }
    bytes =
        (long) Double.BYTES * width * registers.length
            + Arrays.stream(steps).mapToLong(this::bytes).sum();
  }

  private long bytes(Instruction step) {
    if (step.node().kind == Node.Kind.CALL) {
      return STEP_BYTES + 4L * width + step.node().kernel().bytes();
    }
    return STEP_BYTES + (step.recomputation() == null ? 0 : step.recomputation().bytes());
  }

  public long bytes() {
    return bytes;
  }

  /** The largest number of points that one {@link #run} can evaluate. */
  public int width() {
    return width;
  }

  /** Evaluates {@code lanes} points from {@code offset} on, overwriting the last outputs. */
  public void run(double[][] columns, int offset, int lanes) {
    if (lanes == 1) {
      runOne(columns, offset);
      return;
    }
    for (DMatrixRMaj register : registers) {
      register.numCols = lanes;
    }
    for (int input : inputs) {
      System.arraycopy(columns[columnOf[input]], offset, data[input], 0, lanes);
    }
    for (int i = 0, at = 0; i < steps.length; i++, at += 4) {
      Operator operator = operators[i];
      if (operator == null) {
        runOther(i, lanes);
      } else {
        Loops.apply(
            operator,
            registers[operands[at]],
            registers[operands[at + 1]],
            registers[operands[at + 2]],
            registers[operands[at + 3]]);
      }
    }
  }

  /** For one point, setting up a loop would cost ten times its arithmetic. */
  private void runOne(double[][] columns, int offset) {
    for (int input : inputs) {
      data[input][0] = columns[columnOf[input]][offset];
    }
    for (int i = 0, at = 0; i < steps.length; i++, at += 4) {
      Operator operator = operators[i];
      if (operator == null) {
        runOther(i, 1);
        continue;
      }
      double a = data[operands[at]][0];
      double b = data[operands[at + 1]][0];
      double c = data[operands[at + 2]][0];
      double result;
      if (operator == Operator.MULTIPLY) {
        result = a * b;
      } else if (operator == Operator.ADD_PRODUCT) {
        result = a + b * c;
      } else if (operator == Operator.ADD) {
        result = a + b;
      } else {
        result = operator == Operator.DIVIDE ? a / b : operator.apply(a, b, c);
      }
      data[operands[at + 3]][0] = result;
    }
  }

  private void runOther(int step, int lanes) {
    KernelCall call = calls[step];
    if (call == null) {
      guard(steps[step], lanes);
    } else {
      call.kernel.solve(call.in, call.out, lanes, call.causes);
    }
  }

  /** Evaluates any number of points from {@code offset} on, into a new column for each result. */
  public double[][] evaluate(double[][] columns, int offset, int count) {
    double[][] values = new double[outputs.length][count];
    for (int done = 0; done < count; done += width) {
      int lanes = Math.min(width, count - done);
      run(columns, offset + done, lanes);
      for (int i = 0; i < values.length; i++) {
        System.arraycopy(output(i), 0, values[i], done, lanes);
      }
    }
    return values;
  }

  private void guard(Instruction step, int lanes) {
    double[] trust = registers[step.reads()[1]].data;
    double[] out = registers[step.writes()[0]].data;
    System.arraycopy(registers[step.reads()[0]].data, 0, out, 0, lanes);
    if (!Loops.allWithin(trust, lanes, 1, Double.POSITIVE_INFINITY)) {
      double[][] leaves = rows(step.reads(), 2);
      int previous = -1;
      for (int lane = 0; lane < lanes; lane++) {
        if (!(trust[lane] >= 1)) {
          out[lane] =
              previous >= 0 && areEqual(leaves, previous, lane)
                  ? out[previous]
                  : requireNonNull(step.recomputation()).evaluate(leaves, lane);
          previous = lane;
        }
      }
    }
  }

  private static boolean areEqual(double[][] columns, int lane, int other) {
    for (double[] column : columns) {
      if (Double.compare(column[lane], column[other]) != 0) {
        return false;
      }
    }
    return true;
  }

  private double[][] rows(int[] indices, int from) {
    double[][] rows = new double[indices.length - from][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = data[indices[from + i]];
    }
    return rows;
  }

  /** Whether a result is the same at every point. */
  public boolean isConstant(int index) {
    return constant.get(outputs[index]);
  }

  /** A result of the last run; NaN where it failed. The caller must not change it. */
  public double[] output(int index) {
    return data[outputs[index]];
  }

  /** The reason why a kernel made a result NaN in the last run; null if plain arithmetic did. */
  public @Nullable String cause(int index, int lane) {
    for (Node call : callsByOutput.computeIfAbsent(index, this::callsBehind)) {
      String cause = requireNonNull(causes.get(call))[lane];
      if (cause != null) {
        return cause;
      }
    }
    return null;
  }

  private List<Node> callsBehind(int index) {
    return Node.cone(List.of(results.get(index)), node -> node.operands).stream()
        .filter(causes::containsKey)
        .toList();
  }
}
