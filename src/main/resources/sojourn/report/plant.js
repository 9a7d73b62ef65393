// What both kinds of page show of a plant: its block diagram and its bad actors.

const CHARTED_ACTORS = 15, MARKED_ACTORS = 3;

/** Why something is missing. A long cause is the solver's, and is for whoever wrote the model, so it is folded away. */
const whyNot = (what, reason) => reason.length <= 140 ? paragraph(`${what}: ${reason.replace(/\.$/, "")}.`, "warning")
  : element("details", "warning", element("summary", "", what + " exactly. Open this for the cause."), paragraph(reason));

/** Says what a section takes "down" to mean. */
function meaningOf({measure, condition, no_output}) {
  if (no_output) return "Down means that there is no output.";
  return condition == null || condition === "down" || condition === "not up" ? `Up and down are as in the measure ${title(measure)}.` : `Down means \u201c${isolated(condition)}\u201d, as in the measure ${title(measure)}.`;
}

/** How much the measure would change if an item never failed. */
const effectOf = (actors, row) => row.if_perfect === actors.value ? 0 : Number(row.if_perfect) - Number(actors.value);

const leadingActors = actors => actors.items.filter(row => Math.abs(effectOf(actors, row)) > 1e-12 * Math.abs(actors.value));

/** The items that stand out: the first few, unless the next one is their equal. */
function worstActors(actors) {
  const rows = actors ? leadingActors(actors) : [], size = row => Math.abs(effectOf(actors, row));
  const next = rows[Math.min(MARKED_ACTORS, Math.ceil(actors?.count / 3))];
  return rows.filter(row => !next || size(row) > size(next) * (1 + 1e-9));
}

function blockSection({blocks, actors}, ofStudy) {
  const heading = "How the system is built", diagram = blocks.content;
  if (!diagram) return section(heading, whyNot("The logic cannot be drawn as blocks", blocks.reason));
  const marked = worstActors(actors.content), has = test => (function any(part) { return test(part) || part.parts.some(any); })(diagram.root);
  const text = [
    "The system is up while a path of working items joins the two ends.", meaningOf(diagram.meaning),
    has(part => part.needed > 1 && part.needed < total(part.parts.map(each => each.units))) && "A group marked \u201c2 of 3\u201d needs two of its three branches.",
    has(part => part.remarks.some(remark => remark.endsWith("%"))) && "A percentage is a capacity, as a share of the demand.",
    diagram.repeats && "An item that is drawn more than once is one and the same.",
    diagram.undrawn > 0 && `${count(diagram.undrawn, "other item")} of the model ${diagram.undrawn === 1 ? "has" : "have"} no place in this logic.`,
    marked.length > 0 && "The worst actors are orange.",
    "Common causes and shared crews are not drawn.", ofStudy && "It is drawn at the model's defaults.",
  ];
  return section(heading, paragraph(text.filter(Boolean).join(" "), "quiet"), blockFigure(diagram.root, new Set(marked.map(row => row.tag))));
}

/** A change of the measure: a share if the measure is a loss, and otherwise an amount. */
function ifPerfectText(actors, row) {
  const effect = effectOf(actors, row);
  return actors.loss ? (effect > 0 ? "-" : "") + percent(Math.abs(row.share)) : (effect > 0 && effect < Infinity ? "+" : "") + number(effect, 3);
}

function actorChart(id, noun, actors, all) {
  const rows = all.slice(0, CHARTED_ACTORS), name = title(actors.measure);
  const sizes = rows.map(row => Math.abs(effectOf(actors, row))), widest = Math.max(...sizes.filter(Number.isFinite), 0) || 1;
  const caption = actors.loss ? `Each ${noun}'s share of ${name}` : `Change in ${name} if the ${noun} never failed`;
  return figure(id, caption, 16 + 26 * rows.length, {
    grid: frame({top: 8, right: 84, bottom: 4}),
    xAxis: {type: "value", show: false, min: 0, max: 1},
    // The categories are indices, so that the library never takes a user's text for a key or a template.
    yAxis: {type: "category", data: rows.map((_, place) => String(place)), inverse: true, axisTick: {show: false},
            axisLabel: {color: INK, fontFamily: FONT, interval: 0, formatter: place => isolated(clipped(rows[Number(place)].tag, LONGEST_TAG))}},
    tooltip: tooltip("item", ({dataIndex}) => [isolated(rows[dataIndex].tag), `${name} if it never failed: ${number(rows[dataIndex].if_perfect)}`]),
    series: [{
      id: "effects", type: "bar", color: BLUE, barMaxWidth: 16,
      data: rows.map((row, place) => [Math.min(1, sizes[place] / widest), place, row.share]),
      label: {show: true, position: "right", color: INK, formatter: hit => ifPerfectText(actors, rows[hit.dataIndex])},
    }],
  });
}

/** The worst actor, in a sentence. */
function actorSentence(actors) {
  const [first] = leadingActors(actors), name = title(actors.measure);
  if (!first) return `No single item changes ${name} by never failing.`;
  const verb = effectOf(actors, first) < 0 ? "fall" : "rise", share = actors.loss ? `, by ${percent(first.share)}` : "";
  const lead = actors.count === 1 ? "If " + isolated(first.tag) : worstActors(actors).length > 0 ? `${isolated(first.tag)} matters most. If it` : `Several items matter equally. If ${isolated(first.tag)}`;
  return `${lead} never failed, ${name} would ${verb} from ${number(actors.value, 3)} to ${number(first.if_perfect, 3)}${share}.`;
}

/** With an `opening`, the section names the worst actor, which the top of the page then does not. */
function actorSection({actors: {content: actors, reason}}, opening) {
  if (!actors) return section("Bad actors", whyNot("The items cannot be ranked", reason));
  const leading = leadingActors(actors), name = title(actors.measure);
  const text = [
    opening && opening + actorSentence(actors),
    !opening && leading.length === 0 && actorSentence(actors),
    leading.length > CHARTED_ACTORS && `These are the first ${CHARTED_ACTORS} of ${count(actors.count, "item")}.`,
    actors.loss && leading.length > 0 && "An item's share is the part that would go if it never failed: its Fussell\u2013Vesely importance. Items that back each other up share one loss, so the shares need not add up to 100%.",
  ].filter(Boolean);
  const blocks = leadingActors({...actors, items: actors.blocks});
  // Where single items lead, the chart of the blocks would repeat that of the items.
  const blocksDiffer = blocks.slice(0, CHARTED_ACTORS).some((row, place) => row.tag !== leading[place]?.tag);
  const rows = actors.items.map(row => [isolated(row.tag), ifPerfectText(actors, row), number(row.if_perfect), number(row.if_failed)]);
  return section("Bad actors", text.length > 0 ? paragraph(text.join(" "), "quiet") : null,
    actors.unsolved > 0 ? paragraph(`The effect of ${count(actors.unsolved, "item")} cannot be computed, so the ranking is incomplete.`, "warning") : null,
    element("div", "charts", leading.length > 0 ? actorChart("actors", "item", actors, leading) : null,
      blocksDiffer ? actorChart("actors:blocks", "block", actors, blocks) : null),
    element("details", "", element("summary", "", rows.length < actors.count ? `The first ${count(rows.length, "item")}` : "Every item"),
      table(["Item", actors.loss ? "Share" : "Change", `${name} if it never failed`, "If it were always failed"], rows)));
}
