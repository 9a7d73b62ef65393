package sojourn.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sojourn.analysis.Results;
import sojourn.design.StudyFiles;
import sojourn.input.Source;
import sojourn.input.Storage;
import sojourn.model.equipment.EquipmentList;
import sojourn.model.files.ModelFiles;
import sojourn.table.Table;

/**
 * Shortens absolute paths and URIs to their last name. Reports get passed around, and a path can
 * reveal the layout of its author's machine, or contain a password.
 */
final class PrivatePaths {
  /** A comment of YAML or PRISM. Elsewhere in a model, {@code /a/b} may be two divisions. */
  private static final Pattern COMMENT = Pattern.compile("(?m)(?<!\\S)(?:#|//).*");

  /** The folders of a path that starts a word. */
  private static final Pattern FOLDERS =
      Pattern.compile(
          "(?<![^\\s(\"'=])(?:file:/*|[A-Za-z]:[/\\\\]|~?/|\\\\\\\\)[\\w.~-][^\\s\"']*[/\\\\]");

  /** The study's own absolute paths, the longest first. */
  private final List<String> paths;

  static PrivatePaths of(Results results) {
    StudyFiles files = results.manifest().files();
    return new PrivatePaths(
        files.model(),
        Stream.concat(
            Stream.of(results.name(), files.grid().name()),
            Stream.ofNullable(files.table()).map(Table::file)));
  }

  PrivatePaths(ModelFiles model, Stream<String> others) {
    this(
        Stream.of(
                Provenance.sources(model).map(Source::name),
                Stream.ofNullable(model.equipment()).map(EquipmentList::file),
                others)
            .flatMap(names -> names));
  }

  PrivatePaths(Stream<String> names) {
    paths =
        names
            .filter(name -> Storage.isUri(name) || name.matches("(?s)([A-Za-z]:)?[/\\\\].+"))
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  /** The text of a file, without the folders of the paths in its comments. */
  static String inComments(String text) {
    return COMMENT
        .matcher(text)
        .replaceAll(
            found -> Matcher.quoteReplacement(FOLDERS.matcher(found.group()).replaceAll("")));
  }

  /** The page's data, changed in place, with the study's paths cut in every text. */
  JsonElement hidden(JsonElement data) {
    if (data.isJsonObject()) {
      data.getAsJsonObject().asMap().replaceAll((key, value) -> hidden(value));
    } else if (data instanceof JsonArray array) {
      array.asList().replaceAll(this::hidden);
    } else if (data instanceof JsonPrimitive cell && cell.isString()) {
      return new JsonPrimitive(hidden(cell.getAsString()));
    }
    return data;
  }

  private String hidden(String text) {
    String hidden = text;
    for (String path : paths) {
      if (hidden.contains(path)) {
        String last = path.replaceFirst("[/\\\\]+$", "").replaceFirst("(?s).*[/\\\\]", "");
        hidden =
            hidden.replaceAll(
                "(?<![\\w.)])" + Pattern.quote(path) + "(?!\\w)", Matcher.quoteReplacement(last));
      }
    }
    return hidden;
  }
}
