package sojourn.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sojourn.analysis.scan.BlockSummary;
import sojourn.analysis.scan.RowBlock;
import sojourn.analysis.sensitivity.Ranking;
import sojourn.analysis.stats.Bins;
import sojourn.analysis.stats.Mean;
import sojourn.analysis.stats.Spread;
import sojourn.design.Dimension;

/** The mean of a measure over its two strongest parameters. */
record HeatMap(String x, String y, List<Cell> cells) {

  /** The most cells along an axis; more would be too small to point at. */
  private static final int MOST_BINS = 40;

  /** The cell in bins i and j, with the least and greatest value of each parameter in it. */
  record Cell(long i, long j, double[] x, double[] y, double mean) {}

  /**
   * Empty sums for each measure that varies with two parameters or more. Measures with the same two
   * share them.
   */
  static List<CellSums> empty(List<Bins> bins, List<Spread> spreads, List<Ranking> rankings) {
    List<String> names = bins.stream().map(each -> each.dimension().name()).toList();
    Map<List<Bins>, List<String>> measures = new LinkedHashMap<>();
    for (int m = 0; m < spreads.size(); m++) {
      List<Bins> pair =
          strongest(
              rankings.get(m).parameters().stream()
                  .map(each -> bins.get(names.indexOf(each.parameter())))
                  .toList());
      if (pair.size() == 2) {
        measures.computeIfAbsent(pair, key -> new ArrayList<>()).add(spreads.get(m).measure());
      }
    }
    return measures.entrySet().stream()
        .map(each -> new CellSums(each.getKey().get(0), each.getKey().get(1), each.getValue()))
        .toList();
  }

  /** The cells of some measures over one pair of parameters. */
  static final class CellSums implements BlockSummary<CellSums> {
    private static final long serialVersionUID = 1;

    private final Bins x;
    private final Bins y;
    private final List<String> measures;

    /** For each cell, row by row: the least and greatest x, and then y; null if it has no point. */
    private final double[][] ends = new double[MOST_BINS * MOST_BINS][];

    /** For each cell that has a point, each measure's mean. */
    private final Mean[][] means = new Mean[ends.length][];

    private CellSums(Bins x, Bins y, List<String> measures) {
      this.x = x;
      this.y = y;
      this.measures = measures;
    }

    @Override
    public void add(RowBlock block) {
      Bins.Runs across = x.runs(block);
      Bins.Runs down = y.runs(block);
      int[] columns = coarse(x, across);
      int[] rows = coarse(y, down);
      int[] cellOf = new int[block.size()];
      for (int from = 0, i = 0, j = 0; from < block.size(); ) {
        int to = Math.min(across.end()[i], down.end()[j]);
        int cell = across.bin()[i] == Bins.NONE ? 0 : columns[i] * MOST_BINS + rows[j];
        if (across.bin()[i] != Bins.NONE) {
          widen(cell, across.value()[i], down.value()[j]);
        }
        for (int row = from; row < to; row++) {
          cellOf[row] = cell;
        }
        i += across.end()[i] == to ? 1 : 0;
        j += down.end()[j] == to ? 1 : 0;
        from = to;
      }
      for (int m = 0; m < measures.size(); m++) {
        Mean[] own = Mean.ofFinite(block.column(measures.get(m)), cellOf, ends.length);
        for (int cell = 0; cell < ends.length; cell++) {
          if (ends[cell] != null) {
            means[cell][m].merge(own[cell]);
          }
        }
      }
    }

    private void widen(int cell, double across, double down) {
      double[] own = ends[cell];
      if (own == null) {
        ends[cell] = new double[] {across, across, down, down};
        means[cell] = Stream.generate(Mean::new).limit(measures.size()).toArray(Mean[]::new);
      } else if (across < own[0] || across > own[1] || down < own[2] || down > own[3]) {
        ends[cell] =
            new double[] {
              Math.min(own[0], across),
              Math.max(own[1], across),
              Math.min(own[2], down),
              Math.max(own[3], down)
            };
      }
    }

    @Override
    public void merge(CellSums later) {
      for (int cell = 0; cell < ends.length; cell++) {
        if (later.ends[cell] != null) {
          widen(cell, later.ends[cell][0], later.ends[cell][2]);
          widen(cell, later.ends[cell][1], later.ends[cell][3]);
          for (int m = 0; m < measures.size(); m++) {
            means[cell][m].merge(later.means[cell][m]);
          }
        }
      }
    }

    Map<String, HeatMap> maps() {
      Map<String, HeatMap> maps = new HashMap<>();
      for (String measure : measures) {
        List<Cell> cells =
            IntStream.range(0, ends.length)
                .filter(cell -> ends[cell] != null)
                .mapToObj(
                    cell ->
                        new Cell(
                            cell / MOST_BINS,
                            cell % MOST_BINS,
                            Arrays.copyOf(ends[cell], 2),
                            Arrays.copyOfRange(ends[cell], 2, 4),
                            means[cell][measures.indexOf(measure)].value()))
                .toList();
        maps.put(measure, new HeatMap(x.dimension().name(), y.dimension().name(), cells));
      }
      return maps;
    }
  }

  /**
   * The two highest-ranked parameters that have several bins. At most one is from a table of under
   * 100 rows, since two would leave most cells empty. Options cannot share a cell.
   */
  private static List<Bins> strongest(List<Bins> ranked) {
    Predicate<Bins> sparse =
        each -> each.dimension().kind() == Dimension.Kind.TABLE && each.dimension().levels() < 100;
    List<Bins> pair = new ArrayList<>();
    for (Bins each : ranked) {
      if (pair.size() < 2
          && each.count() > 1
          && (each.dimension().kind() != Dimension.Kind.OPTION || each.count() <= MOST_BINS)
          && !(sparse.test(each) && pair.stream().anyMatch(sparse))) {
        pair.add(each);
      }
    }
    return pair;
  }

  /**
   * Each run's cell along one side. A sample or table gets 4 to 16 cells, of about 16 rows each.
   */
  private static int[] coarse(Bins bins, Bins.Runs runs) {
    Dimension dimension = bins.dimension();
    int most =
        Bins.isScattered(dimension)
            ? (int) Math.max(4, Math.min(16, Math.sqrt((double) dimension.levels() / 16)))
            : MOST_BINS;
    int[] places = new int[runs.count()];
    for (int run = 0; run < places.length; run++) {
      places[run] = bins.coarse(runs.bin()[run], most);
    }
    return places;
  }
}
