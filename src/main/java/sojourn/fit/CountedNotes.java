package sojourn.fit;

import java.util.List;
import sojourn.input.Numbers;

/** Notes that count what a fit assumed or left out. */
final class CountedNotes {
  private CountedNotes() {}

  /** Adds the sentence, with a count such as "3 units" in place of its %s, unless that is 0. */
  static void add(List<String> notes, long count, String noun, String sentence) {
    if (count > 0) {
      notes.add(sentence.formatted(Numbers.count(count, noun)));
    }
  }
}
