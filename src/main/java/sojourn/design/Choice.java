package sojourn.design;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * An entry of a grid file's {@code options}: a choice among named sets of values. The results have
 * a text column of its name, and a numeric one for each of its parameters. It is part of the stored
 * format. {@link Design#todaysOption} tells which option is today's.
 *
 * @param stride how many consecutive points share an option
 * @param parameters those that any of its options sets, in the order of their columns
 */
public record Choice(String name, long stride, List<String> parameters, List<Option> options)
    implements Serializable {

  /**
   * One option.
   *
   * @param values the parameters that it sets, each with its number or expression as written
   */
  public record Option(String name, Map<String, String> values) implements Serializable {}

  /** The options' names, in the order of the file. */
  public List<String> names() {
    return options.stream().map(Option::name).toList();
  }

  /** The index of a point's option. */
  public int indexAt(long point) {
    return (int) (point / stride % options.size());
  }

  /** The choice as one factor, whose value is the index of an option. */
  public Dimension dimension() {
    int count = options.size();
    return new Dimension(name, Dimension.Kind.OPTION, count, stride, 0, count - 1, false, false);
  }
}
