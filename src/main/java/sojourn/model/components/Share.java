package sojourn.model.components;

import java.util.Map;
import sojourn.expression.Expression;
import sojourn.input.Location;
import sojourn.input.Numbers;
import sojourn.input.Yaml;
import sojourn.model.notes.Pace;

/**
 * A number from 0 to 1, of parameters alone: a β, a coverage or a restoration.
 *
 * @param what names it in an error
 */
public record Share(Expression value, String what, Location location) {
  static Share read(Yaml node, String what, CountNames names) {
    Share share = new Share(names.plain(node, what), what, node.location());
    share.check(Map.of());
    return share;
  }

  /** Its value if it uses no parameter; otherwise NaN. */
  double constant() {
    return value.names().isEmpty() ? Pace.of(value, Map.of()) : Double.NaN;
  }

  boolean is(double number) {
    return constant() == number;
  }

  /** Refuses it if these values put it out of range. */
  public void check(Map<String, Double> values) {
    double share = Pace.of(value, values);
    if (values.keySet().containsAll(value.names()) && !(share >= 0 && share <= 1)) {
      throw location.error(
          "%s is %s, but must be a share from 0 to 1; for 10%%, write 0.1"
              .formatted(what, Numbers.exact(share)));
    }
  }
}
