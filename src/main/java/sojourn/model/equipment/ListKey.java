package sojourn.model.equipment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sojourn.input.Names;

/** The keys of a component's short form, by what a cell may hold for each. */
enum ListKey {
  COUNT(Kind.WHOLE),
  RUNNING(Kind.WHOLE),
  MTBF(Kind.TIME),
  FAILURE(Kind.RATE),
  STANDBY_FAILURE(Kind.RATE),
  HIDDEN_FAILURE(Kind.RATE),
  MTTR(Kind.TIME),
  REPAIR(Kind.RATE),
  CREW(Kind.NAME),
  BLOCK(Kind.NAME),
  CAPACITY(Kind.SHARE),
  NEEDED(Kind.WHOLE),
  COMMON_CAUSE(Kind.SHARE),
  HIDDEN_COMMON_CAUSE(Kind.SHARE),
  FOUND_BY(Kind.TESTS),
  AGE(Kind.TIME),
  RESTORATION(Kind.SHARE);

  enum Kind {
    WHOLE,
    TIME,
    RATE,
    SHARE,
    NAME,
    TESTS
  }

  static final List<String> WORDS = Arrays.stream(values()).map(ListKey::word).toList();

  final Kind kind;

  ListKey(Kind kind) {
    this.kind = kind;
  }

  /** The key as a file writes it. */
  String word() {
    return Names.fold(name());
  }

  static Optional<ListKey> named(String word) {
    return WORDS.contains(word) ? Optional.of(values()[WORDS.indexOf(word)]) : Optional.empty();
  }

  /** The other key that says the same thing, or this one if there is none. */
  ListKey rival() {
    return switch (this) {
      case MTBF -> FAILURE;
      case FAILURE -> MTBF;
      case MTTR -> REPAIR;
      case REPAIR -> MTTR;
      default -> this;
    };
  }
}
