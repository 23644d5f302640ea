// What is chosen, and how clicks and keys change it. The page brings its own view of the source: `sourceView`,
// `boxesOf`, `reveal`, `enterSource` and `keysInSource`.

const noTrail = () => ({ subject: null, tone: "chosen", path: [], step: 0 });

// Each view keeps its list, and the trail that it draws on the source.
const viewNames = [...document.querySelectorAll("[role=tabpanel]")].map((panel) => panel.id);
const views = Object.fromEntries(viewNames.map((name) => [name, { list: null, trail: noTrail() }]));
const dock = byId("dock");
let viewName = "problems";

const currentTrail = () => views[viewName].trail;

function showView(name) {
  const hadFocus = byId(viewName).contains(document.activeElement) || document.activeElement === byId(`${viewName}-tab`);
  viewName = name;
  for (const other of viewNames) {
    byId(other).hidden = other !== name;
    fill(byId(`${other}-tab`), { "aria-selected": other === name, tabindex: other === name ? 0 : -1 }, []);
  }
  if (hadFocus) byId(`${name}-tab`).focus();
}

function switchView(name) {
  showView(name);
  showTrail();
  const { subject, path, step } = currentTrail();
  if (subject) reveal(path[step]?.at ?? subject);
}

function showTrail() {
  const { path, step } = currentTrail();
  byId("stepper").hidden = path.length === 0;
  drawTrail(currentTrail());
  if (path.length === 0) return;
  setChildren(byId("step-text"), html("b", {}, `Step ${step + 1} of ${path.length}`), " ", stepText(path[step]));
  byId("step-back").setAttribute("aria-disabled", step === 0);
  byId("step-on").setAttribute("aria-disabled", step === path.length - 1);
  byId(viewName).querySelectorAll(".step").forEach((row, i) => row.setAttribute("aria-current", i === step));
}

function setTrail(name, trail) {
  views[name].trail = { ...noTrail(), ...trail };
  if (name !== viewName) return;
  showTrail();
  const { subject, path, step } = currentTrail();
  const alongside = step === 0 ? path.slice(0, STEPS_DRAWN).map((s) => s.at) : [];
  if (subject) reveal(path[step]?.at ?? subject, alongside);
}

function goToStep(step) {
  const trail = currentTrail();
  if (!trail.path[step]) return;
  trail.step = step;
  showTrail();
  reveal(trail.path[step].at, trail.path.slice(Math.max(step - 1, 0), step).map((s) => s.at));
  byId(viewName).querySelector(".step[aria-current=true]")?.scrollIntoView({ block: "nearest" });
}

function listProblems(ifNone) {
  const errors = program.problems.filter((problem) => problem.severity === "error").length;
  const warnings = program.problems.length - errors;
  setChildren(
    byId("verdict"),
    html("b", { class: errors ? "severity error" : "severity accepted" }, errors ? count(errors, "error") : "accepted"),
    warnings > 0 && html("b", { class: "severity warning" }, count(warnings, "warning")),
  );
  const list = (views.problems.list = new List(program.problems, {
    summary: problemSummary,
    details: (problem) => problemDetails(problem, goToStep, chooseExpression),
    onChoose: (problem) => {
      setTrail("problems", { subject: problem.at, tone: problem.severity, path: problem.path });
      if (viewName === "problems") followInDock(problem.at);
    },
  }));
  setChildren(byId("problems"), list.items.length ? list.element : emptyNote("No errors and no warnings. ", ifNone));
}

function listDefinitions() {
  const wanted = byId("filter").value.trim().toLowerCase();
  const list = (views.definitions.list = new List(program.definitions.filter((d) => d.name.toLowerCase().includes(wanted)), {
    summary: definitionSummary,
    onChoose: (definition) => {
      openDock(definition);
      setTrail("definitions", { subject: [definition.at[0], Math.min(definition.at[1], locate(definition.at[0]).lineEnd)] });
    },
  }));
  setChildren(byId("definition-list"), list.items.length ? list.element : emptyNote(wanted ? "No definition has such a name." : "There are no definitions."));
}

function chooseExpression(stretch) {
  if (!stretch || !isPlaced(stretch)) return;
  const reaching = valuesAt(stretch);
  // A path starts at its end here, so that the source stays where the user is looking.
  const list = (views.values.list = new List(reaching?.values ?? [], {
    summary: valueSummary,
    details: (value) => valueDetails(value, goToStep),
    onChoose: ({ path }) => setTrail("values", { subject: stretch, path, step: path.length - 1 }),
  }));
  showView("values");
  setChildren(
    byId("values"),
    expressionHeading(stretch),
    reaching && html("h3", {}, reachingHeading(reaching)),
    list.element,
    reaching?.hasMore && emptyNote("To stay small, the page leaves out what else may reach it. Ask ", whyCommand(stretch), "."),
    program.noFlow && emptyNote(prose(program.noFlow)),
  );
  followInDock(stretch);
  if (list.items.length) list.choose(0);
  else setTrail("values", { subject: stretch });
  byId("values").scrollTop = 0;
}

function expressionHeading(stretch) {
  const name = nameAt(stretch);
  const definition = definitionFor(stretch);
  return html(
    "div",
    { class: "subject", "aria-live": "polite" },
    html("div", { class: "heading" }, html("span", { class: "kind" }, name?.kind ?? "expression", name?.definedAt < 0 && " of the prelude"), placeLabel(stretch)),
    signatureLine(excerpt(stretch, 80), name?.type),
    html(
      "div",
      { class: "actions" },
      targetAround(stretch) && keyButton("Widen", "w", widen),
      name?.definedAt >= 0 && name.definedAt !== stretch[0] && keyButton("Definition", "g", goToDefinition),
      definition?.graphs && keyButton(["Automaton of ", html("code", {}, shorten(definition.name, 20))], "a", () => openDock(definition)),
    ),
  );
}

// cursor is where the keys act: the chosen expression, or else the current step.
function cursor() {
  const { subject, path, step } = currentTrail();
  const stretch = viewName === "values" ? subject : (path[step]?.at ?? subject);
  return stretch && isPlaced(stretch) ? stretch : null;
}

function widen() {
  if (cursor()) chooseExpression(targetAround(cursor()));
}

function goToDefinition() {
  const definedAt = cursor() && nameAt(cursor())?.definedAt;
  if (Number.isInteger(definedAt) && definedAt >= 0) chooseExpression(targetAt(definedAt));
}

function openDock(definition) {
  if (!definition) return;
  dock.hidden = false;
  fillDock(definition);
  if (cursor()) reveal(cursor());
}

// A tall automaton is scrolled to its start.
function fillDock(definition) {
  setChildren(dock, dockContent(definition, closeDock));
  dock.scrollTo(0, 0);
  const start = dock.querySelector(".start")?.getBoundingClientRect();
  const { top, bottom } = dock.getBoundingClientRect();
  if (start?.bottom > bottom - 40) dock.scrollTop = start.top - (top + 2 * bottom) / 3;
}

function closeDock() {
  if (dock.contains(document.activeElement)) sourceView.focus();
  dock.hidden = true;
}

function toggleDock() {
  if (dock.hidden) openDock(cursor() ? definitionFor(cursor()) : program.definitions[0]);
  else closeDock();
}

function followInDock(stretch) {
  const definition = !dock.hidden && definitionFor(stretch);
  if (definition) fillDock(definition);
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

function moveInList(direction) {
  const { list } = views[viewName];
  list?.choose(list.index + direction);
}

const moveOnPath = (direction) => goToStep(currentTrail().step + direction);

function moveInTabs(direction) {
  switchView(viewNames.at((viewNames.indexOf(viewName) + direction) % viewNames.length));
}

function startFiltering() {
  switchView("definitions");
  byId("filter").select();
}

function leaveFilter() {
  byId("definitions-tab").focus();
  views.definitions.list.choose(0);
}

const keysEverywhere = {
  n: () => moveInList(1),
  p: () => moveInList(-1),
  j: () => moveOnPath(1),
  k: () => moveOnPath(-1),
  ...Object.fromEntries(viewNames.map((name, i) => [i + 1, () => switchView(name)])),
  s: () => enterSource(),
  w: widen,
  g: goToDefinition,
  a: toggleDock,
  t: toggleTheme,
  "/": startFiltering,
  "?": () => byId("keys").showModal(),
  Escape: closeDock,
};

const arrowKeys = (across, down) => ({
  ArrowRight: () => across(1),
  ArrowLeft: () => across(-1),
  ArrowDown: () => down(1),
  ArrowUp: () => down(-1),
});

function keysAt(element) {
  if (byId("keys").open) return {};
  if (element === byId("filter")) return { Enter: leaveFilter, ArrowDown: leaveFilter, Escape: () => byId("definitions-tab").focus() };
  if (dock.contains(element)) return keysEverywhere; // The arrows scroll it.
  if (sourceView.contains(element)) return keysInSource();
  if (element.matches("input, select")) return {};
  return { ...keysEverywhere, ...arrowKeys(element.role === "tab" ? moveInTabs : moveOnPath, moveInList) };
}

function onKey(event) {
  const action = keysAt(event.target)[event.key];
  if (action && !event.defaultPrevented && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action();
  }
}

function listen() {
  for (const name of viewNames) byId(`${name}-tab`).addEventListener("click", () => switchView(name));
  byId("step-back").addEventListener("click", () => moveOnPath(-1));
  byId("step-on").addEventListener("click", () => moveOnPath(1));
  byId("theme").addEventListener("click", toggleTheme);
  byId("show-keys").addEventListener("click", keysEverywhere["?"]);
  byId("filter").addEventListener("input", listDefinitions);
  document.addEventListener("keydown", onKey);
}
