// The source: all files on one sheet, so that an arrow can lead from one to another. The text is all there from the
// start, for the browser's search, and each chunk of lines is coloured when it comes near the window.

const LINES_PER_CHUNK = 100;
const LONGEST_COLOURED = 200000; // units in one chunk

const sourceView = byId("source");
const sheet = byId("sheet");
const chunks = []; // { file, start, code, texts, isColoured }; texts are the text nodes with their offsets
const chunkOfCode = new Map();

function showSource() {
  const nearby = new IntersectionObserver(
    (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => colour(chunkOfCode.get(entry.target))),
    { root: sourceView, rootMargin: "1000px" },
  );
  const severities = severitiesByLine();
  const mostLines = program.files.reduce((most, file) => Math.max(most, file.lineStarts.length), 100);
  sheet.style.setProperty("--digits", String(mostLines).length);
  for (const file of program.files) {
    const section = html("section", { class: "file" }, html("h2", {}, html("bdi", {}, file.name)));
    for (let line = 0; line < file.lineStarts.length; line += LINES_PER_CHUNK) section.append(newChunk(file, line, severities));
    sheet.append(section);
  }
  chunks.forEach((chunk) => nearby.observe(chunk.code));
}

// severitiesByLine is keyed by the offset of a line's start. An error outranks a warning.
function severitiesByLine() {
  const severities = new Map();
  for (const problem of program.problems.filter((p) => isPlaced(p.at))) {
    const { lineStart } = locate(problem.at[0]);
    if (severities.get(lineStart) !== "error") severities.set(lineStart, problem.severity);
  }
  return severities;
}

function newChunk(file, firstLine, severities) {
  const starts = file.lineStarts.slice(firstLine, firstLine + LINES_PER_CHUNK);
  const end = file.lineStarts[firstLine + LINES_PER_CHUNK] ?? file.text.length;
  const gutter = html("pre", { class: "gutter", "aria-hidden": "true" });
  starts.forEach((start, i) => {
    const severity = severities.get(file.base + start);
    const number = severity || start < file.text.length ? String(firstLine + i + 1) : "";
    fill(gutter, {}, [severity ? html("b", { class: severity }, number) : number, "\n"]);
  });
  gutter.normalize();
  // The last newline gives the end of the file a place on the screen.
  const text = document.createTextNode(file.text.slice(starts[0], end) + (firstLine + starts.length === file.lineStarts.length ? "\n" : ""));
  const start = file.base + starts[0];
  const chunk = { file, start, code: html("pre", { class: "code" }, text), texts: [{ start, node: text }], isColoured: false };
  chunks.push(chunk);
  chunkOfCode.set(chunk.code, chunk);
  return html("div", { class: "chunk" }, gutter, chunk.code);
}

function colour(chunk) {
  const text = chunk.texts[0].node.data;
  if (chunk.isColoured || text.length > LONGEST_COLOURED) return;
  const from = chunk.start - chunk.file.base;
  const classes = chunk.file.classes.slice(from, from + text.length).padEnd(text.length);
  chunk.isColoured = true;
  chunk.texts = [];
  chunk.code.replaceChildren();
  for (const { 0: run, index } of classes.matchAll(/(.)\1*/g)) {
    const node = document.createTextNode(text.slice(index, index + run.length));
    chunk.texts.push({ start: chunk.start + index, node });
    chunk.code.append(run[0] === " " ? node : html("span", { class: run[0] }, node));
  }
}

// boxOf measures, on the sheet, a stretch within one line.
function boxOf([start, end]) {
  const chunk = chunks[lastAtOrBefore(chunks, start, (c) => c.start)];
  const range = document.createRange();
  const first = chunk.texts[lastAtOrBefore(chunk.texts, start, (t) => t.start)];
  const last = chunk.texts[lastAtOrBefore(chunk.texts, Math.max(start, end - 1), (t) => t.start)];
  range.setStart(first.node, start - first.start);
  range.setEnd(last.node, Math.max(end, start + 1) - last.start);
  const rectangle = range.getBoundingClientRect();
  const origin = sheet.getBoundingClientRect();
  return { x: rectangle.left - origin.left, y: rectangle.top - origin.top, width: Math.max(rectangle.width, 7), height: rectangle.height };
}

// boxesOf measures the first lines of a stretch, without their indentation.
function boxesOf([start, end], mostLines) {
  const boxes = [];
  do {
    const lineEnd = Math.min(locate(start).lineEnd, end);
    const text = textOf([start, lineEnd]);
    const indent = boxes.length ? text.search(/\S/) : 0;
    if (indent >= 0) boxes.push(boxOf([start + indent, lineEnd]));
    start = lineEnd + 1;
  } while (start < end && boxes.length < mostLines);
  return boxes;
}

// offsetAt returns the character under a pointer, or null.
function offsetAt({ clientX, clientY }) {
  const caret = document.caretPositionFromPoint?.(clientX, clientY) ?? document.caretRangeFromPoint?.(clientX, clientY);
  const node = caret?.offsetNode ?? caret?.startContainer;
  const text = chunkOfCode.get(node?.parentElement?.closest(".code"))?.texts.find((t) => t.node === node);
  if (!text) return null;
  // The caret is at the nearest edge of a character, which may be either.
  const edge = text.start + (caret.offset ?? caret.startOffset);
  const { lineStart, lineEnd } = locate(edge);
  const x = clientX - sheet.getBoundingClientRect().left;
  const isUnder = (offset) => {
    const box = boxOf([offset, offset + 1]);
    return box.x - 1 <= x && x <= box.x + box.width + 1;
  };
  return [edge, edge - 1].find((offset) => lineStart <= offset && offset < lineEnd && isUnder(offset)) ?? null;
}

// reveal scrolls as little as it can to show a stretch, and with it the others if they all fit.
function reveal(stretch, others = []) {
  if (!isPlaced(stretch)) return;
  const MARGIN = 56;
  const box = boxesOf(stretch, 1)[0];
  const tops = [box, ...others.filter(isPlaced).map((other) => boxesOf(other, 1)[0])].map((b) => b.y);
  let [top, bottom] = [Math.min(...tops), Math.max(...tops) + box.height];
  if (bottom - top > sourceView.clientHeight - 2 * MARGIN) [top, bottom] = [box.y, box.y + box.height];
  if (top < sourceView.scrollTop + MARGIN || bottom > sourceView.scrollTop + sourceView.clientHeight - MARGIN / 2) {
    sourceView.scrollTop = (top + bottom - sourceView.clientHeight) / 2;
  }
  const right = box.x + Math.min(box.width, sourceView.clientWidth / 2);
  if (box.x < sourceView.scrollLeft + 1.5 * MARGIN || right > sourceView.scrollLeft + sourceView.clientWidth) {
    sourceView.scrollLeft = right + MARGIN < sourceView.clientWidth ? 0 : box.x - sourceView.clientWidth / 3;
  }
}

function firstVisibleOffset() {
  const top = sourceView.getBoundingClientRect().top + 40;
  const chunk = chunks.find((c) => c.code.getBoundingClientRect().bottom > top);
  if (!chunk) return 0;
  const { file, line } = locate(chunk.start);
  const hidden = (top - chunk.code.getBoundingClientRect().top) / parseFloat(getComputedStyle(chunk.code).lineHeight);
  return file.base + file.lineStarts[Math.min(line + Math.max(0, Math.floor(hidden)), file.lineStarts.length - 1)];
}
