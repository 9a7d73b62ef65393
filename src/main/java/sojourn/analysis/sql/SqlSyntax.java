package sojourn.analysis.sql;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnresolvedNamedLambdaVariable;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;
import scala.Product;
import sojourn.expression.Expression;
import sojourn.input.Names;

/**
 * Parses an SQL expression with Spark's parser, and gives its tree as an {@link Expression}.
 *
 * <p>A column becomes a name and a number a literal. Everything else becomes a call: a function
 * under its name in lower case, such as {@code sqrt}, and other syntax under the name of Spark's
 * class, such as {@code LessThan}.
 *
 * <p>Spark's methods that return a {@code Seq}, {@code children} among them, have different binary
 * signatures under Scala 2.12 and 2.13. So that one jar runs on both, a node's fields are read
 * through {@link Product} instead.
 */
public final class SqlSyntax {
  private SqlSyntax() {}

  /** The tree under Spark's default settings; empty if the text does not parse under those. */
  public static Optional<Expression> parse(String sql) {
    return parsed(parser -> convert(parser.parseExpression(sql)));
  }

  /** The unresolved logical plan of a whole statement, on the same terms. */
  public static Optional<LogicalPlan> plan(String sql) {
    return parsed(parser -> parser.parsePlan(sql));
  }

  /** The tables and functions that a statement names, each as the parts of its dotted name. */
  public record Sources(Set<List<String>> tables, Set<List<String>> functions) {}

  /** The sources of a statement, with those of its subqueries; none if it does not parse. */
  public static Sources sources(String sql) {
    Sources found = new Sources(new LinkedHashSet<>(), new LinkedHashSet<>());
    plan(sql).ifPresent(plan -> collectSources(plan, found));
    return found;
  }

  private static void collectSources(@Nullable Object field, Sources found) {
    if (field instanceof UnresolvedRelation table) {
      found.tables().add(items(table).stream().map(String::valueOf).toList());
    } else if (field instanceof UnresolvedFunction function) {
      found.functions().add(items(function).stream().map(String::valueOf).toList());
    }
    if (field instanceof scala.collection.Iterable<?> sequence) {
      items(sequence).forEach(each -> collectSources(each, found));
    } else if (field instanceof Product product) {
      fields(product).forEach(each -> collectSources(each, found));
    }
  }

  private static <T> Optional<T> parsed(Function<CatalystSqlParser, T> parse) {
    try {
      return Optional.of(
          SQLConf.withExistingConf(new SQLConf(), () -> parse.apply(new CatalystSqlParser())));
    } catch (Exception e) {
      // Scala does not declare its checked exceptions, so Java cannot catch them by their type.
      if (e instanceof SparkThrowable) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /**
   * The items of a node's first field, a sequence: a sort's keys, or the parts of a dotted name.
   */
  public static List<Object> items(TreeNode<?> node) {
    return items((scala.collection.Iterable<?>) node.productElement(0));
  }

  private static List<Object> items(scala.collection.Iterable<?> sequence) {
    List<Object> items = new ArrayList<>();
    sequence.foreach(items::add);
    return items;
  }

  private static Expression convert(TreeNode<?> node) {
    if (node instanceof UnresolvedAttribute || node instanceof UnresolvedNamedLambdaVariable) {
      return new Expression.Name(name(node));
    }
    if (node instanceof Literal literal
        && literal.dataType() instanceof NumericType
        && literal.value() != null) {
      return new Expression.Literal(Double.parseDouble(literal.value().toString()));
    }
    List<Expression> operands = new ArrayList<>();
    fields(node).forEach(field -> collectNodes(field, operands));
    return Expression.Call.of(
        node instanceof UnresolvedFunction ? name(node) : node.nodeName(),
        operands.toArray(new Expression[0]));
  }

  /** The last part of a dotted name, which is the first field of its node, with case folded. */
  private static String name(TreeNode<?> node) {
    List<Object> parts = items(node);
    return Names.fold(String.valueOf(parts.get(parts.size() - 1)));
  }

  /** Converts the nodes in a field, which may hold them in sequences, options or tuples. */
  private static void collectNodes(Object field, List<Expression> found) {
    if (field instanceof TreeNode<?> node) {
      found.add(convert(node));
    } else if (field instanceof scala.collection.Iterable<?> sequence) {
      items(sequence).forEach(each -> collectNodes(each, found));
    } else if (field instanceof Product product) {
      fields(product).forEach(each -> collectNodes(each, found));
    }
  }

  private static List<Object> fields(Product product) {
    return IntStream.range(0, product.productArity()).mapToObj(product::productElement).toList();
  }
}
