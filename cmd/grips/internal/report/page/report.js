// The report's start, and how one moves in its source, which cannot be edited.

function enterSource() {
  const at = cursor();
  sourceView.focus();
  chooseExpression((at && innermostTarget(at)) ?? targetBeside((at?.[0] ?? firstVisibleOffset()) - 1, 1));
}

function moveInSource(find, direction) {
  if (cursor()) chooseExpression(find(cursor()[0], direction));
  else enterSource();
}

function keysInSource() {
  const arrows = arrowKeys((d) => moveInSource(targetBeside, d), (d) => moveInSource(targetOnNextLine, d));
  return { ...keysEverywhere, ...arrows, Enter: enterSource, Escape: () => byId(`${viewName}-tab`).focus() };
}

function onSourceClick(event) {
  // A drag selects text to copy.
  const offset = getSelection().isCollapsed ? offsetAt(event) : null;
  if (offset !== null) chooseExpression(targetAt(offset));
}

loadProgram(byId("data").textContent);
showSource();
listProblems(["Click the source, or press ", html("kbd", {}, "s"), ", to explore it."]);
listDefinitions();
setChildren(
  byId("values"),
  emptyNote("Click an expression or a name in the source, or press ", html("kbd", {}, "s"), " and move with the arrow keys."),
  program.noFlow && emptyNote(prose(program.noFlow)),
);
listen();
sourceView.addEventListener("click", onSourceClick);
new ResizeObserver(() => drawTrail(currentTrail())).observe(sheet);
showView(program.problems.length || !program.definitions.length ? "problems" : "definitions");
views.problems.list.choose(0);
