// The Run button and the Output view. A run has a worker of its own, so checking goes on beside it.

const runner = new Checker();

function printOut(text, kind = "printed") {
  const last = byId("printed").lastChild;
  if (last?.className === kind) last.firstChild.appendData(text);
  else byId("printed").append(html("span", { class: kind }, document.createTextNode(text)));
  // Scrolling lays the whole text out, so it is done once a frame.
  printOut.frame ||= requestAnimationFrame(() => {
    printOut.frame = 0;
    byId("output").scrollTop = byId("output").scrollHeight;
  });
}

function askForLine() {
  byId("console").hidden = false;
  if (viewName === "output") byId("line").focus();
}

// answer takes null for the end of the input.
function answer(line) {
  if (line !== null) printOut(line + "\n", "typed");
  byId("line").value = "";
  hideConsole();
  runner.tell({ task: "answer", line });
}

function hideConsole() {
  if (byId("console").contains(document.activeElement)) byId("output-tab").focus();
  byId("console").hidden = true;
}

async function runOrStop() {
  if (runner.isBusy) return runner.stop();
  const source = currentSource();
  byId("printed").replaceChildren();
  byId("ending").textContent = "Running…";
  byId("run").textContent = "Stop";
  switchView("output");
  try {
    if (source.text.length > LONGEST_PROGRAM) throw TOO_LONG;
    await runner.ask({ task: "run", program: source }, { printed: printOut, reading: askForLine });
    byId("ending").textContent = "Finished.";
  } catch (error) {
    if (error !== STOPPED) printOut((/[^\n]$/.test(byId("printed").textContent) ? "\n" : "") + error.message, "fault");
    byId("ending").textContent = error === STOPPED ? "Stopped." : "Failed.";
  }
  hideConsole();
  byId("run").textContent = "Run";
}

function listenToRuns() {
  byId("run").addEventListener("click", runOrStop);
  byId("end-input").addEventListener("click", () => answer(null));
  byId("console").addEventListener("submit", (event) => {
    event.preventDefault();
    answer(byId("line").value);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runOrStop();
  });
}
