package sojourn.design;

import java.io.Serializable;

/**
 * A varied parameter, as the analyses need to know it.
 *
 * @param levels the number of rows in its axis, sample or table
 * @param stride how many consecutive points share a row; for a one-at-a-time axis, instead, the
 *     number of its first point
 * @param low its least value; for a sample, the least that can be drawn
 * @param logarithmic whether its values are best binned and plotted on a log scale
 * @param continuous whether values between those swept make sense
 */
public record Dimension(
    String name,
    Kind kind,
    long levels,
    long stride,
    double low,
    double high,
    boolean logarithmic,
    boolean continuous)
    implements Serializable {
  /** The part of a grid file that varies a parameter. */
  public enum Kind {
    TABLE,
    /** A parameter that a {@link Choice} sets, or {@link Choice#dimension that choice} itself. */
    OPTION,
    GRID,
    SAMPLE,
    ONE_AT_A_TIME
  }

  /** Whether it belongs to a grid's axis or a choice, each of whose levels meets all the others. */
  public boolean isCrossed() {
    return kind == Kind.GRID || kind == Kind.OPTION;
  }
}
