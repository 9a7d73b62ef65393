package sojourn.api;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sojourn.fit.FitRequest;
import sojourn.fit.records.DateOrder;
import sojourn.fit.records.UnitOfTime;
import sojourn.input.Encodings;
import sojourn.input.Location;
import sojourn.input.Names;
import sojourn.input.Supported;

/** What to estimate, and how to read the records. Each method gives a changed copy. */
@Supported
public final class FitOptions {
  /** The values of the options. They are changed only in a copy that nobody else has yet. */
  static final class OptionValues {
    FitRequest.Kind layout;
    List<String> estimated = List.of();
    List<String> exact = List.of();
    Map<String, String> settings = new LinkedHashMap<>();
    Map<String, String> columns = new LinkedHashMap<>();
    boolean fromNew;
    boolean ages;
    List<String> by = List.of();
    Map<String, String> codes = new LinkedHashMap<>();
    @Nullable String from;
    @Nullable String until;
    @Nullable UnitOfTime timeUnit;
    @Nullable DateOrder dates;
    @Nullable String sheet;
    @Nullable Charset encoding;

    private OptionValues(FitRequest.Kind layout) {
      this.layout = layout;
    }
  }

  final OptionValues values;

  private FitOptions(OptionValues values) {
    this.values = values;
  }

  private FitOptions with(Consumer<OptionValues> change) {
    OptionValues copy = new OptionValues(values.layout);
    copy.estimated = values.estimated;
    copy.exact = values.exact;
    copy.settings.putAll(values.settings);
    copy.columns.putAll(values.columns);
    copy.fromNew = values.fromNew;
    copy.ages = values.ages;
    copy.by = values.by;
    copy.codes.putAll(values.codes);
    copy.from = values.from;
    copy.until = values.until;
    copy.timeUnit = values.timeUnit;
    copy.dates = values.dates;
    copy.sheet = values.sheet;
    copy.encoding = values.encoding;
    change.accept(copy);
    return new FitOptions(copy);
  }

  /**
   * Says what a row of the records is: one of "lifetimes", "outages", "events", "inspections" and
   * "totals".
   */
  public static FitOptions as(String layout) {
    return new FitOptions(new OptionValues(Choices.named(FitRequest.Kind.class, layout, "--as")));
  }

  /**
   * The parameters to estimate, which replace earlier ones. The search starts at their defaults. A
   * law needs none: all of its arguments that are not set are estimated.
   */
  public FitOptions estimate(String... parameters) {
    return with(copy -> copy.estimated = List.of(parameters));
  }

  /** Among inspections, the states whose times of entry are exact. They replace earlier ones. */
  public FitOptions exact(String... states) {
    return with(copy -> copy.exact = List.of(states));
  }

  /** Replaces the default of one of the model's parameters. */
  public FitOptions set(String parameter, double value) {
    return set(parameter, Double.toString(value));
  }

  /** The same, with an expression of other parameters. */
  public FitOptions set(String parameter, String expression) {
    return with(copy -> copy.settings.put(parameter, expression));
  }

  /** Every unit was in the initial state at time 0, and not only from its first row on. */
  public FitOptions fromNew() {
    return with(copy -> copy.fromNew = true);
  }

  /**
   * For events and inspections: times are ages, and each unit was watched from its first row on.
   */
  public FitOptions ages() {
    return with(copy -> copy.ages = true);
  }

  /**
   * The header of a column such as "unit", "time" or "state". An empty header says that there is
   * none. A parameter of the model may be given a header too, or a formula of headers.
   */
  public FitOptions column(String name, String header) {
    return with(copy -> copy.columns.put(name, header));
  }

  /** Says that these codes in the column of states stand for a state of the model. */
  public FitOptions state(String state, String... codes) {
    return with(
        copy -> {
          for (String code : codes) {
            String other = copy.codes.put(code, state);
            if (other != null && !other.equals(state)) {
              throw Location.of("--states")
                  .error(
                      "the code %s cannot mean both %s and %s"
                          .formatted(Names.quote(code), Names.quote(other), Names.quote(state)));
            }
          }
        });
  }

  /** The date, or time, from which a file of outages is complete. */
  public FitOptions from(String date) {
    return with(copy -> copy.from = date);
  }

  /** The date, or time, until which a file of outages is complete. */
  public FitOptions until(String date) {
    return with(copy -> copy.until = date);
  }

  /** Fits the records of each combination of values in these columns separately. */
  public FitOptions by(String... columns) {
    return with(copy -> copy.by = List.of(columns));
  }

  /** The model's unit of time, such as "hours", to which dates are converted. */
  public FitOptions timeUnit(String unit) {
    return with(copy -> copy.timeUnit = UnitOfTime.named(unit, Location.of("--time-unit")));
  }

  /** The order in a date such as 01/02/24: "dmy", "mdy" or "ymd". */
  public FitOptions dates(String order) {
    return with(copy -> copy.dates = Choices.named(DateOrder.class, order, "--dates"));
  }

  /** The sheet of a workbook that holds the records. */
  public FitOptions sheet(String name) {
    return with(copy -> copy.sheet = name);
  }

  /** The code page of a CSV file, where it cannot be detected. */
  public FitOptions encoding(String name) {
    return with(copy -> copy.encoding = Encodings.named(name, Location.of("--encoding")));
  }
}
