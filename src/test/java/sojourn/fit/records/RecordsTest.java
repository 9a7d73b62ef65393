package sojourn.fit.records;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sojourn.Models;
import sojourn.fit.FitRequest;
import sojourn.fit.Histories;
import sojourn.input.InputException;
import sojourn.model.ModelDefinition;
import sojourn.table.Scanned;
import sojourn.table.source.CsvTable;

/** From a file to histories. The expected values are read off each test's own rows. */
class RecordsTest {
  private static final ModelDefinition MODEL =
      Models.yaml(
          """
          parameters: {base: 1, load: 0, south: 0, stress: load + south, cost: 5}
          states: [working, failed]
          transitions: {working -> failed: base * exp(stress)}
          """);

  /** Takes rows apart by "/ ", and options as on a command line, apart by " --". */
  private static Records read(String rows, String line) {
    List<String> words = List.of(line.split(" --", -1));
    Map<String, String> given = new LinkedHashMap<>();
    words.forEach(word -> given.put(word.split(" ", 2)[0], word.replaceFirst("^\\S+ ?", "")));
    Map<String, String> columns = new LinkedHashMap<>();
    Map<String, String> codes = new LinkedHashMap<>();
    parts(given, "columns")
        .forEach(pair -> columns.put(pair.split("=", 2)[0], pair.split("=", 2)[1]));
    parts(given, "states").forEach(pair -> codes.put(pair.split("=", 2)[1], pair.split("=", 2)[0]));
    FitRequest request =
        new FitRequest(
            FitRequest.Kind.valueOf(words.get(0).toUpperCase(Locale.ROOT)),
            List.of("base"),
            given.containsKey("from-new"),
            given.containsKey("ages"),
            List.of());
    byte[] bytes = rows.replace("/ ", "\n").getBytes(StandardCharsets.UTF_8);
    return Records.read(
        "r.csv",
        new CsvTable("r.csv", Scanned.holding(bytes)),
        given.containsKey("set") ? MODEL.set("load", "2", Models.HERE) : MODEL,
        new Records.Options(
            request,
            columns,
            parts(given, "by"),
            codes,
            given.containsKey("days") ? UnitOfTime.DAYS : null,
            null,
            given.get("from"),
            given.get("until")));
  }

  private static List<String> parts(Map<String, String> given, String option) {
    return given.containsKey(option)
        ? List.of(given.getOrDefault(option, "").split(";", -1))
        : List.of();
  }

  private static Histories only(Records records) {
    assertThat(records.groups()).hasSize(1);
    return records.groups().values().iterator().next();
  }

  private static List<String> states(Histories histories) {
    return Arrays.stream(histories.observed())
        .mapToObj(at -> at < 0 ? Integer.toString(at) : histories.observations().get(at).name())
        .toList();
  }

  private static double[] covariate(Records records, String name) {
    double[] values = records.covariates().values()[records.covariates().names().indexOf(name)];
    return Arrays.stream(only(records).details().patterns())
        .mapToDouble(at -> values[at])
        .toArray();
  }

  @Test
  void eachLifetimeIsAUnitThoughItsNameRepeats() {
    Histories lives =
        only(
            read(
                "unit,time,entry,after,count/ A,9,2,4,3/ A,,,7,1/ B,1,,,0/ B,5,5,,2", "lifetimes"));
    assertThat(lives.count()).containsExactly(3, 1, 2);
    assertThat(lives.time()).isEqualTo(new double[] {9, NaN, 5});
    assertThat(lives.details().entry()).isEqualTo(new double[] {2, NaN, 5});
    assertThat(lives.details().after()).isEqualTo(new double[] {4, 7, NaN});
    assertThat(lives.observed()).containsOnly(Histories.FAILURE);
    assertThat(lives.unitName().apply(2)).isEqualTo("unit 'B'");
    assertThat(lives.where().apply(2).line()).isEqualTo(5);
  }

  @Test
  void totalsKeepRowsWithoutFailuresButNotTheirSums() {
    Records records =
        read(
            "duty,time,count/ Average,700,3/ Light,300,0/ North total,1000,3/ Average,50,1/ ,1050,4",
            "totals");
    assertThat(only(records).time()).containsExactly(700, 300, 50);
    assertThat(only(records).count()).containsExactly(3, 0, 1);
    assertThat(records.notes()).filteredOn(note -> note.contains("left out")).hasSize(2);
  }

  @Test
  void outagesOfAllGroupsShareOneAxisAndEndsMayProveTheOrderOfDates() {
    String rows =
        "unit,type,site,time,end/ A,pump,N,10/01/2024,13/01/2024/ B,fan,N,05/01/2024 12:00,/ A,pump,N,03/01/2024,04/01/2024";
    Records records =
        read(rows, "outages --days --by type;site --from 02/01/2024 --until 01/02/2024");
    assertThat(records.groups().keySet())
        .containsExactly(List.of("pump", "N"), List.of("fan", "N"));
    List<Histories> groups = List.copyOf(records.groups().values());
    assertThat(groups.get(0).time()).containsExactly(1, 8);
    assertThat(groups.get(0).details().end()).containsExactly(2, 11);
    assertThat(groups.get(1).time()).containsExactly(3.5);
    assertThat(groups.get(1).details().end()[0]).isNaN();
    assertThat(groups.get(1).details().from()).isZero();
    assertThat(groups.get(1).details().until()).isEqualTo(30);

    Histories open = only(read(rows, "outages --days --until 20240201"));
    assertThat(open.time()).containsExactly(0, 7, 2.5);
    assertThat(open.details().from()).isNaN();
    assertThat(open.details().until()).isEqualTo(29);
  }

  @Test
  void codesMatchAsStatesDoAndOthersAreCounted() {
    Records records =
        read(
            "time,state/ 1,cm/ 2,1.0/ 3,INSP/ 4,PM/ 5,INSP/ 6,Working/ 7,LUBE",
            "outages --states failed=CM;failed=1;renewed=PM;failed=EM");
    assertThat(only(records).units()).isOne();
    assertThat(states(only(records)))
        .containsExactly("failed", "failed", "-2", "renewed", "-2", "working", "-2");
    assertThat(String.join("\n", records.notes()))
        .contains("3 rows whose code --states does not list: 2 of 'INSP', 1 of 'LUBE'")
        .contains("no row has the code 'EM'", "count as one unit's");
  }

  @Test
  void aPairOfReadingsIsAUnitOfTwoRows() {
    Histories pairs =
        only(read("previous,state,time/ working,failed,3/ working,working,2", "inspections"));
    assertThat(pairs.firstRow()).containsExactly(0, 2, 4);
    assertThat(pairs.time()).containsExactly(0, 3, 0, 2);
    assertThat(states(pairs)).containsExactly("working", "failed", "working", "working");
  }

  @Test
  void anEmptyCovariateKeepsTheValueThatIsEarlierInTime() {
    Records records =
        read(
            "unit,time,state,Load,Site,Cost/ A,9,CM,,,x/ A,1,CM,2,South,/ A,5,CM,3,,/ B,1,INSP,n/a,,/ B,2,CM,3,North,",
            "outages --states failed=CM --columns south=if(Site == 'South', 1, 0)");
    assertThat(records.covariates().names()).containsExactly("load", "south");
    assertThat(covariate(records, "load")).containsExactly(2, 3, 3, 3, 3);
    assertThat(covariate(records, "south")).containsExactly(1, 1, 1, 0, 0);
    assertThat(records.covariates().patterns()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          time,load/ 1,2 | lifetimes | the column 'load' gives the parameter load
          time,load/ 1,2 | lifetimes --set | the column 'load' is ignored, since --set gives load
          time,Load factor/ 1,2 | lifetimes | add --columns 'load=Load factor'
          time,Restarted/ 1,2 | outages | add --columns end=Restarted
          time,state,before/ 1,failed,working | inspections | add --columns previous=before
          unit,mode,time/ A,seal,1/ A,shaft,2 | outages --by mode | unit 'A' is in the groups 'seal' and 'shaft'
          unit,time/ A,2024-01-01/ Printed on,2024-05-01 | outages --days | left out the footer
          time,end/ 2024-01-01,31.12.9999 | outages --days | '31.12.9999' counts as a real date
          time/ 2024-01-01T10:00Z | outages --days --until 2024-02-01 | read as UTC
          """)
  void notesWhatItAssumes(String rows, String options, String note) {
    assertThat(read(rows, options).notes()).anyMatch(each -> each.contains(note));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          time,entry/ 5,1/ 5,6 | lifetimes | r.csv:3: 'time' is 5, which is less than the 6 of 'entry'
          time,after/ 5,6 | lifetimes | r.csv:2: 'time' is 5, which is less than the 6 of 'after'
          time,entry,after/ ,3,2 | lifetimes | r.csv:2: 'after' is 2, which is less than the 3 of 'entry'
          time,entry/ 5,-1 | lifetimes | r.csv:2: the time '-1' is negative
          time/ 2024-01-01 | lifetimes --days | but lifetimes are ages
          time,event/ 1,1/ 2,0 | lifetimes | add --columns state=event
          time,state/ 1,F/ 2,S/ 3,S | lifetimes | add --states STATE=F,STATE=S
          time,count/ 5,1/ 6, | totals | r.csv:3: column 'count' is empty
          time,count/ 0,1 | totals | r.csv:2: this row has failures in a time of 0
          time,end/ 1,2/ 5,4 | outages | r.csv:3: this stop ends before it begins
          Order ID,Asset,time/ 1,A,1/ 2,B,2 | outages | add --columns unit=Asset
          time/ 2024-01-01 | outages --days --from-new | add --from DATE
          time/ 2024-01-01 | outages --days --until 01/02/2024 | could be 2024-02-01 or 2024-01-02
          time/ 31/01/2024 | outages --days --until 02/13/2024 | no date with the day first
          time/ 2024-01-01 | outages --days --until 900 | must be a date
          time/ 1 | outages --until 2024-01-01 | must be a number
          time/ 1 | outages --from 5 --until 5 | must be later
          time/ 1 | lifetimes --until 5 | --until: applies only to --as outages
          time/ 1 | outages --ages | use --from-new
          time,state/ 1,failed | events --ages --from-new | keep the one that is true
          time,state/ 2024-01-01,failed | events --days --ages | --ages needs ages
          time,state,previous/ 1,failed,working | inspections --from-new | leave out --from-new
          time,state/ 1,CM | outages --states faild=CM | did you mean 'failed'?
          time,state/ 1,CM | outages --states CM=failed | as in failed=CM
          time,state/ 1,CM | outages --states failed=working | 'working' is the name of a state
          time,state/ 1,CM | outages --states failed=EM | no row has a code that --states lists
          time,Code/ 1,CM | outages --states failed=CM | --columns state=Code
          time,load/ 1,/ 2, | lifetimes | no row has a value of load
          time,south/ 1,yes | lifetimes | south=if(south == 'yes', 1, 0)
          time,x/ 1,2 | lifetimes --set --columns load=x | 'load' is also given by --set
          time,x/ 1,2 | lifetimes --columns base=x | 'base' is estimated
          time,x/ 1,2 | lifetimes --columns cost=x | enters no rate or law
          time,x/ 1,0 | lifetimes --columns load=1/x | r.csv:2: --columns makes load infinite
          time,Load kN/ 1,0 | lifetimes --columns load=Lode kN | did you mean 'Load kN'?
          time,x/ 1,0 | lifetimes --columns load=lg(x) | unknown function 'lg'
          time,x/ 1,2 | lifetimes --columns end=x | --as outages
          before,after,years/ working,failed,2 | inspections | --as inspections --columns time=years,state=after,previous=before
          last_seen_working,first_seen_failed/ 1,2 | events | --as lifetimes --columns time=first_seen_failed,after=last_seen_working
          type,unit_days,failures/ X,7,2 | lifetimes | --as totals --columns time=unit_days,count=failures
          """)
  void refusesWithAdvice(String rows, String options, String message) {
    assertThatThrownBy(() -> read(rows, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesTheFirstTenBadRowsAndCountsAll() {
    assertThatThrownBy(() -> read("time,state/ soon,failed" + "/ ,failed".repeat(12), "events"))
        .hasMessageContainingAll(
            "r.csv:2: the time 'soon'",
            "r.csv:3: column 'time' is empty",
            "lines 4, 5, 6, 7, 8, 9, 10, 11. In all, 13 rows");
  }
}
