package sojourn.analysis.search;

import sojourn.input.Wording;

/** The names of a search's options in messages: a Java method, or a command's flag. */
final class SearchOption {
  static final Wording WHERE = new Wording("Search.where", "--where");
  static final Wording TOP = new Wording("Search.top", "--top");

  static final Wording REFINE = new Wording("Search.refine", "--refine");
  static final Wording COMPARE = new Wording("Search.compare", "--compare");
  static final Wording BUDGET = new Wording("Search.budget", "--budget");
  static final Wording TOTAL = new Wording("Search.total", "--total");
  static final Wording BY = new Wording("Search.by", "--by");
  static final Wording MAXIMIZE = new Wording("Goal.maximize", "--maximize");
  static final Wording MINIMIZE = new Wording("Goal.minimize", "--minimize");

  private SearchOption() {}
}
