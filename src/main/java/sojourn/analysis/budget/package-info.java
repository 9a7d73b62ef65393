/**
 * One budget for a fleet: a multiple-choice knapsack. Executors reduce each asset to its {@link
 * sojourn.analysis.budget.AssetFront}. The fronts' convex hulls give the price of the budget, and
 * only the choices that are nearly best at that price come to the driver for a search.
 */
@Internal
@NullMarked
package sojourn.analysis.budget;

import org.jspecify.annotations.NullMarked;
import sojourn.input.Internal;
