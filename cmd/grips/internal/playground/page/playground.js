// The playground's start, and the loop from an edit to its results.

import examples from "./examples.json";

const PAUSE = 200; // milliseconds without a key, before a check
const PATIENCE = 700; // for a check whose text has since changed
const LONGEST_CHECK = 30000;
const TOO_LONG = new Error(`the program has over ${count(LONGEST_PROGRAM, "character")}`);
const TOO_SLOW = new Error(`the check took over ${LONGEST_CHECK / 1000} seconds`);

const checker = new Checker();
const completer = new Checker();
let nextCheck = 0;

const currentSource = () => ({
  language: byId("language").value,
  ...Object.fromEntries(SWITCHES.map((name) => [name, byId(name).checked])),
  text: editor.state.doc.toString(),
});

function openSource(source) {
  byId("language").value = source.language;
  for (const name of SWITCHES) byId(name).checked = source[name] ?? false;
  byId("switches").hidden = source.language !== "mpl";
  runner.stop();
  checker.stop();
  closeDock();
  if (editor) {
    forgetResults("Checking…");
    replaceText(source.text);
  } else {
    openEditor(source.text, { onEdit: checkSoon, onMove: followCursor, complete });
    forgetResults("Loading the checker…");
  }
  showView("problems");
  check();
}

// The verdict is never that of another text: it goes at the first key.
function checkSoon() {
  setChildren(byId("verdict"), html("b", { class: "severity waiting" }, "checking…"));
  clearTimeout(nextCheck);
  nextCheck = setTimeout(check, checker.isBusy ? PATIENCE : PAUSE);
}

async function check() {
  checkSoon();
  clearTimeout(nextCheck);
  const [source, version] = [currentSource(), (versions.asked = new Version())];
  let timer = 0;
  try {
    if (source.text.length > LONGEST_PROGRAM) {
      checker.stop();
      throw TOO_LONG;
    }
    if (!isPristine(source)) keepInAddress(source, version);
    const data = await checker.ask({ task: "check", program: source }, {
      started: () => (timer = setTimeout(() => checker.stop(TOO_SLOW), LONGEST_CHECK)),
      colours: (files) => colourEditor(version, JSON.parse(files)[0]),
    });
    if (version.edits.empty) showResults(version, data);
    else checkSoon();
  } catch (error) {
    if (error !== STOPPED && version.edits.empty) refuse(error);
  }
  clearTimeout(timer);
}

const isPristine = (source) => location.hash === "" && source.text === examples[0].text && source.language === examples[0].language;

// So a reload loses nothing.
async function keepInAddress(source, version) {
  const link = await linkTo(source);
  if (version === versions.asked) history.replaceState(null, "", link);
}

function showResults(version, data) {
  const docked = !dock.hidden && dock.querySelector(".signature b").textContent;
  versions.shown = version;
  loadProgram(data);
  for (const name of viewNames) views[name].trail = noTrail();
  listProblems("");
  listDefinitions();
  underline(program.problems);
  views.problems.list.choose(0);
  followCursor();
  showTrail();
  const definition = program.definitions.find(({ name }) => name === docked);
  if (definition) fillDock(definition);
  else if (program.problems.length === 0) closeDock();
}

function forgetResults(...why) {
  versions.shown = null;
  loadProgram(JSON.stringify({ files: [], problems: [], definitions: [], names: "", flow: null }));
  for (const name of viewNames) views[name] = { list: null, trail: noTrail() };
  listDefinitions();
  for (const id of ["problems", "values"]) setChildren(byId(id), emptyNote(why));
  underline([]);
  closeDock();
  showTrail();
}

function refuse(error) {
  forgetResults("Not checked: ", prose(error.message), ".");
  setChildren(byId("verdict"), html("b", { class: "severity warning" }, "not checked"));
}

function followCursor() {
  if (viewName !== "values" || !versions.shown) return;
  const target = targetNear(editor.state.selection.main.head);
  if (target) return chooseExpression(target);
  views.values.list = null;
  setChildren(byId("values"), emptyNote("Put the cursor on an expression or a name."), program.noFlow && emptyNote(prose(program.noFlow)));
  setTrail("values", {});
}

async function complete(context) {
  const source = currentSource();
  if (!(context.explicit || context.matchBefore(/[\p{L}\d_]{2}/u)) || source.text.length > LONGEST_PROGRAM) return null;
  // Asking again would end the worker in hand, at every key.
  await complete.last;
  if (context.aborted) return null;
  const timer = setTimeout(() => completer.stop(), 10 * PATIENCE);
  const found = await (complete.last = completer.ask({ task: "complete", program: source, cursor: context.pos }).then(JSON.parse, () => null));
  clearTimeout(timer);
  return found && { from: context.pos - found.typed, options: found.options, filter: false };
}

async function share() {
  const source = currentSource();
  if (source.text.length > LONGEST_PROGRAM) return notify(`No link: ${TOO_LONG.message}.`);
  history.replaceState(null, "", await linkTo(source));
  try {
    await navigator.clipboard.writeText(location.href);
    notify("A link to this program is on the clipboard.");
  } catch {
    notify("The address bar has a link to this program.");
  }
}

function notify(text) {
  byId("notice").textContent = text;
  clearTimeout(notify.timer);
  notify.timer = setTimeout(() => (byId("notice").textContent = ""), 8000);
}

async function openLink() {
  const source = await sourceInLink(location.hash).catch((error) => notify(`Not opened: ${error.message}.`));
  if (!source) history.replaceState(null, "", location.pathname + location.search);
  if (source || !editor) openSource(source ?? examples[0]);
}

function listExamples() {
  const group = (language, label) =>
    html("optgroup", { label }, examples.map((example, i) => example.language === language && html("option", { value: i }, example.name)));
  fill(byId("examples"), { change: () => openSource(examples[byId("examples").value]) }, [group("grips", "Grips"), group("mpl", "MPL")]);
}

openLink().then(() => {
  listen();
  listenToRuns();
  listExamples();
  for (const id of ["language", ...SWITCHES]) {
    byId(id).addEventListener("change", () => {
      byId("switches").hidden = byId("language").value !== "mpl";
      check();
    });
  }
  byId("share").addEventListener("click", share);
  // However the view was chosen, it shows what is at the cursor.
  new MutationObserver(([{ oldValue }]) => oldValue !== null && followCursor()).observe(byId("values"), { attributeFilter: ["hidden"], attributeOldValue: true });
  addEventListener("hashchange", openLink);
});
