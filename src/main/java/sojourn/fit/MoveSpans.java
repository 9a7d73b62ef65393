package sojourn.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import sojourn.fit.FittedChain.Move;

/**
 * All the spans in which units were at risk of one move.
 *
 * <p>Under imperfect repair the ages in a span count from the unit's last stop, and the spans are
 * in order. A repair at the virtual age v leaves kept·v, which is added to them (Kijima's second
 * model, as in a component's {@code restoration}).
 */
final class MoveSpans {
  /** How the age in a span follows from the unit's earlier spans. */
  enum Start {
    /** It counts from when the unit was new, or entered its state. */
    NEW,
    /** It counts from a repair, which ended the span before. */
    REPAIRED,
    /** It counts from the same instant as in the span before. */
    CONTINUED,
    /** It is unknown, so the span serves only a constant rate. */
    UNKNOWN
  }

  final Move move;
  final String from;
  final String to;
  final List<Span> spans = new ArrayList<>();

  private final BitSet renewed = new BitSet();
  private final BitSet repaired = new BitSet();

  MoveSpans(FittedChain chain, Move move) {
    this.move = move;
    from = chain.name(move.from());
    to = chain.name(move.to());
  }

  void add(Span span, Start start) {
    renewed.set(spans.size(), start == Start.NEW);
    repaired.set(spans.size(), start == Start.REPAIRED);
    spans.add(span);
  }

  /** The covariate patterns of the spans, in ascending order. */
  int[] patterns() {
    return spans.stream().mapToInt(Span::pattern).distinct().sorted().toArray();
  }

  /** For each span, the virtual age to add to its own. {@code kept} is given a span's index. */
  double[] virtualAges(IntToDoubleFunction kept) {
    double[] ages = new double[spans.size()];
    for (int i = 1; i < ages.length; i++) {
      if (repaired.get(i)) {
        ages[i] = kept.applyAsDouble(i) * (ages[i - 1] + spans.get(i - 1).after());
      } else if (!renewed.get(i)) {
        ages[i] = ages[i - 1];
      }
    }
    return ages;
  }
}
