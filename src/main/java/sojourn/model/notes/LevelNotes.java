package sojourn.model.notes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sojourn.input.Numbers;
import sojourn.model.Measure;
import sojourn.model.Problem;
import sojourn.model.SpreadMeasure;

/** Notes a percentile whose level looks like a share: both 0.9 and 90% mean 0.9 out of 100. */
final class LevelNotes {
  private LevelNotes() {}

  static List<String> of(Problem problem) {
    Map<String, Double> values = problem.values(Map.of());
    List<String> notes = new ArrayList<>();
    for (Measure measure : problem.measures()) {
      SpreadMeasure.in(measure)
          .mapToDouble(
              spread -> spread.level().evaluate(name -> values.getOrDefault(name, Double.NaN)))
          .filter(level -> level > 0 && level < 1)
          .distinct()
          .forEach(
              level ->
                  notes.add(
                      "%s: a percentile's level is out of 100, so '%s' is an amount that only %s%% of histories do not exceed. For 90%%, write 90."
                          .formatted(measure.location(), measure.name(), Numbers.exact(level))));
    }
    return notes;
  }
}
