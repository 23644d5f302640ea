// The parts of the side panel and the dock. They keep no state but what a list has chosen.

const ROWS_AT_ONCE = 200;

// A List shows items of which one is chosen, and only that one has its details. A long list grows on demand.
class List {
  constructor(items, { summary, details = () => null, onChoose }) {
    Object.assign(this, { items, summary, details, onChoose, index: -1 });
    this.rows = html("ul", { class: "list" });
    this.more = html("button", { class: "more", click: () => this.choose(this.rows.children.length) });
    this.element = html("div", {}, this.rows, this.more);
    this.grow(0);
  }

  get chosen() {
    return this.items[this.index];
  }

  grow(toIndex) {
    const wanted = Math.min(this.items.length, (Math.floor(toIndex / ROWS_AT_ONCE) + 1) * ROWS_AT_ONCE);
    for (let i = this.rows.children.length; i < wanted; i++) {
      this.rows.append(html("li", {}, html("button", { class: "row", tabindex: i ? -1 : 0, click: () => this.choose(i) }, this.summary(this.items[i]))));
    }
    const left = this.items.length - this.rows.children.length;
    this.more.hidden = left === 0;
    this.more.textContent = `Show more (${left.toLocaleString("en")} left)`;
  }

  choose(index) {
    if (!this.items[index]) return;
    const hadFocus = this.element.contains(document.activeElement);
    this.grow(index);
    const [old, row] = [this.rows.children[Math.max(this.index, 0)], this.rows.children[index]];
    old.replaceChildren(fill(old.firstChild, { tabindex: -1, "aria-current": false }, []));
    fill(row.firstChild, { tabindex: 0, "aria-current": true }, []);
    this.index = index;
    fill(row, {}, [this.details(this.chosen)]);
    if (hadFocus) row.firstChild.focus({ preventScroll: true });
    row.scrollIntoView({ block: "nearest" });
    row.firstChild.scrollIntoView({ block: "nearest" });
    this.onChoose(this.chosen);
  }
}

const placeLabel = (stretch) => html("bdi", { class: "place", title: placeName(stretch, true) }, placeName(stretch).replace(/^.*[/\\]/, ""));

const quote = (stretch) => isPlaced(stretch) && html("code", { class: "quote" }, excerpt(stretch) || "the end");

const stepText = (step) => [quote(step.at), " ", prose(step.note)];

function stepList(path, tone, goToStep) {
  const row = (step, i) =>
    html(
      "li",
      {},
      html(
        "button",
        { class: "step", tabindex: -1, click: () => goToStep(i) },
        html("span", { class: i === path.length - 1 ? `number last ${tone}` : "number" }, String(i + 1)),
        html("span", {}, stepText(step)),
        placeLabel(step.at),
      ),
    );
  return path.length > 0 && html("ol", { class: "steps", "aria-label": "Path" }, path.map(row));
}

const problemSummary = (problem) => [
  html("span", { class: "heading" }, html("b", { class: `severity ${problem.severity}` }, `${problem.kind ?? ""} ${problem.severity}`.trim()), html("code", {}, problem.code), placeLabel(problem.at)),
  html("span", { class: "message" }, prose(problem.message)),
];

const aside = (label, ...content) => html("p", { class: "aside" }, html("b", {}, label), " ", content);

function problemDetails(problem, goToStep, goToPlace) {
  const link = (stretch) => html("button", { class: "link", click: () => goToPlace(stretch) }, placeName(stretch));
  return html(
    "div",
    { class: "details" },
    problem.label && html("p", { class: "aside" }, "At ", quote(problem.at), ": ", prose(problem.label)),
    problem.remarks.map(({ label, text, at }) => aside(label[0].toUpperCase() + label.slice(1), prose(text), " ", at && link(at))),
    stepList(problem.path, problem.severity, goToStep),
    problem.notes.map((note) => aside("Note", link(note.at), " ", prose(note.note))),
    problem.hint && aside("Hint", prose(problem.hint)),
  );
}

function reachingHeading({ values, hasMore }) {
  if (values.length === 0) return hasMore ? "Its values are not listed" : "No value reaches it";
  return `${hasMore ? "At least " : ""}${count(values.length, "value")} can reach it`;
}

const valueSummary = ({ value, path }) => html("span", { class: "heading" }, html("span", { class: "message" }, prose(value)), placeLabel(path[0].at));

const whyCommand = (stretch) => html("code", {}, `grips why ${program.language === "mpl" ? "--flow " : ""}${placeName(stretch, true)}`);

function valueDetails({ path, isAbridged }, goToStep) {
  return html(
    "div",
    { class: "details" },
    stepList(path, "chosen", goToStep),
    isAbridged && html("p", { class: "aside" }, "The steps between are left out, to keep the page small. ", whyCommand(path.at(-1).at), " gives them."),
  );
}

const hasType = () => (program.language === "mpl" ? "::" : ":");

// A browser would break a line between the two characters of an arrow.
const keepArrows = (type) => type.split(/(->)/).map((piece, i) => (i % 2 ? html("span", { class: "whole" }, piece) : piece));

const signatureLine = (name, type) => html("code", { class: "signature" }, html("b", {}, name), type && [` ${hasType()} `, keepArrows(type)]);

const definitionSummary = (definition) =>
  html("span", { class: "heading" }, signatureLine(definition.name, shorten(program.phrases[definition.signature], 160)), placeLabel(definition.at));

const keyButton = (label, key, action) => html("button", { class: "action", click: action }, label, " ", html("kbd", {}, key));

const emptyNote = (...content) => html("p", { class: "empty" }, content);

function dockContent(definition, close) {
  const figure = (graph) =>
    html("figure", {}, html("figcaption", {}, html("b", {}, graph.title), " ", prose(graph.remark ?? "")), drawGraph(graph));
  return [
    html(
      "div",
      { class: "heading" },
      definition.kind && html("span", { class: "kind" }, definition.kind),
      signatureLine(definition.name, program.phrases[definition.signature]),
      keyButton("Close", "a", close),
    ),
    (definition.graphs ?? []).map(figure),
  ];
}
