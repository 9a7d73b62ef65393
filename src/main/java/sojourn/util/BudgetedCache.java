package sojourn.util;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A cache for values that can be recomputed, such as chains, plans and scratch arrays. All such
 * caches in a JVM share one memory budget, a fifth of the heap, however many tasks and studies
 * there are. No result may depend on whether a value was evicted.
 *
 * <p>Not thread-safe: each instance belongs to one thread at a time, or is guarded by its owner.
 */
public final class BudgetedCache<K, V> {
  private static final long BUDGET_BYTES = Runtime.getRuntime().maxMemory() / 5;

  /** Caffeine's weights are ints, so they count in kibibytes. */
  private static final int UNIT_BYTES = 1 << 10;

  private static final Cache<OwnedKey, Weighed> SHARED =
      Caffeine.newBuilder()
          .maximumWeight(BUDGET_BYTES / UNIT_BYTES)
          .weigher((OwnedKey key, Weighed entry) -> entry.units())
          // Evicting on the caller's thread frees the memory before the caller takes more.
          .executor(Runnable::run)
          .build();

  private record OwnedKey(Object owner, Object key) {}

  private record Weighed(Object value, int units) {}

  /** Identifies this cache in the shared keys; {@code this} would keep {@link #last} alive. */
  private final Object owner = new Object();

  private final ToLongFunction<V> bytes;
  private final boolean keepsLast;
  private @Nullable K lastKey;
  private @Nullable Weighed last;

  private BudgetedCache(ToLongFunction<V> bytes, boolean keepsLast) {
    this.bytes = bytes;
    this.keepsLast = keepsLast;
  }

  /** A cache whose values may all be dropped. {@code bytes} estimates what a value keeps alive. */
  public static <K, V> BudgetedCache<K, V> of(ToLongFunction<V> bytes) {
    return new BudgetedCache<>(bytes, false);
  }

  /**
   * A cache that always keeps the most recently used value, even one larger than the budget. It
   * suits a value that every batch of a task needs, such as its chain.
   */
  public static <K, V> BudgetedCache<K, V> keepingLast(ToLongFunction<V> bytes) {
    return new BudgetedCache<>(bytes, true);
  }

  /** The value for the key, computed if absent. Use {@link #use} for a value that may grow. */
  public V get(K key, Function<K, V> maker) {
    return valueOf(findOrMake(key, maker));
  }

  /** Runs an action on the value for the key, then measures the value again, as it may grow. */
  public void use(K key, Function<K, V> maker, Consumer<V> action) {
    Weighed before = findOrMake(key, maker);
    action.accept(valueOf(before));
    if (units(valueOf(before)) != before.units()) {
      store(key, weigh(valueOf(before)));
    }
  }

  /** The size of the value that {@link #keepingLast} holds, for the owner to count as its own. */
  public long lastBytes() {
    return last == null ? 0 : (long) last.units() * UNIT_BYTES;
  }

  private Weighed findOrMake(K key, Function<K, V> maker) {
    if (last != null && key.equals(lastKey)) {
      return last;
    }
    Weighed entry = SHARED.getIfPresent(new OwnedKey(owner, key));
    // On a miss this lets go of the last value, so that it can be freed while the next is made.
    hold(key, entry);
    if (entry == null) {
      entry = weigh(maker.apply(key));
      store(key, entry);
    }
    return entry;
  }

  @SuppressWarnings("unchecked") // Only this cache stores values under its owner.
  private V valueOf(Weighed entry) {
    return (V) entry.value();
  }

  private Weighed weigh(V value) {
    return new Weighed(value, units(value));
  }

  private int units(V value) {
    return (int) Math.min(Integer.MAX_VALUE, bytes.applyAsLong(value) / UNIT_BYTES + 1);
  }

  private void store(K key, Weighed entry) {
    hold(key, entry);
    SHARED.put(new OwnedKey(owner, key), entry);
  }

  private void hold(K key, @Nullable Weighed entry) {
    if (keepsLast) {
      lastKey = key;
      last = entry;
    }
  }
}
