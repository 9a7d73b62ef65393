package sojourn.analysis.search;

import java.util.List;
import org.apache.spark.sql.Row;
import sojourn.analysis.sql.Sql;
import sojourn.analysis.stats.Rounding;
import sojourn.design.StandardErrors;

/**
 * A chosen row compared with today's policy for the same asset.
 *
 * @param allowed whether today's policy meets the search's condition
 * @param planned whether the row is part of a plan within a budget, and so stays even if it is
 *     worse
 */
record Verdict(
    SearchGoal goal, Rounding rounding, Row chosen, Row today, boolean allowed, boolean planned) {
  /** The goal under today's policy; NaN if it has no value. */
  double current() {
    return Sql.number(today, goal.column());
  }

  /** Whether today's policy is allowed and, to within rounding, no worse than the chosen row. */
  boolean keepsToday() {
    double best = Sql.number(chosen, goal.column());
    return allowed && !planned && SearchBounds.isAsGood(goal, rounding, current(), best);
  }

  /** How much better the chosen row is. Two infinite values differ by 0, not by NaN. */
  double gain() {
    double best = Sql.number(chosen, goal.column());
    return keepsToday() || best == current() || (planned && rounding.ties(best, current()))
        ? 0
        : -goal.loss(best - current());
  }

  /**
   * The gain's standard error as if the estimates were independent, which usually overstates it.
   */
  double gainError() {
    String error = StandardErrors.column(goal.column());
    return keepsToday() ? 0 : Math.hypot(Sql.number(today, error), Sql.number(chosen, error));
  }

  /** The row to show: today's if that is kept, unless the chosen row is the same policy. */
  Row shown(List<String> axes) {
    return keepsToday() && !GroupKey.of(today, axes).equals(GroupKey.of(chosen, axes))
        ? today
        : chosen;
  }
}
