/**
 * The catalog that makes grid files and stored studies tables of Spark SQL, and models its
 * functions. It uses only Spark's Java connector interfaces, which Spark 3.5 and 4 share. Start at
 * {@link sojourn.sql.Catalog}.
 */
@Internal
@NullMarked
package sojourn.sql;

import org.jspecify.annotations.NullMarked;
import sojourn.input.Internal;
