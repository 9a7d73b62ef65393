package sojourn.model.components;

import java.nio.IntBuffer;
import java.util.Map;
import sojourn.expression.Expression;

/**
 * What an edge of a component model's chain stands for. Edges with equal labels share a clock.
 *
 * @param rule the number of its move, or the number of moves plus that of its event
 * @param rate its rate as a term. For a law it is 0, or the number of the race that the law is in,
 *     counted from 1, since each state's race has weights of its own.
 * @param aged whether its law is that of a unit with its starting age
 * @param chance that the moves made at once end where the edge does
 * @param restarts see {@link sojourn.model.Clock.Rate}
 * @param changes whether the counts differ afterwards
 * @param made how many units take each route before any choice
 * @param expected how many are expected to after that, whichever way the choices go
 */
record EdgeLabel(
    int rule,
    int rate,
    boolean aged,
    Expression chance,
    boolean restarts,
    boolean changes,
    IntBuffer made,
    Map<Integer, Expression> expected) {
  /**
   * The rule of a calendar's firing that is skipped. Its {@code rate} is then the calendar's clock.
   */
  static final int SKIPPED = -1;
}
