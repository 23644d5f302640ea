// Reading the data that data.go describes. An offset counts UTF-16 units in all files; a stretch is [start, end].

let program = null;

// targets are the stretches that can be chosen, names and expressions, by their start and an outer one first.
let targets = [];

function loadProgram(json) {
  program = JSON.parse(json);
  program.names = unpack(program.names);
  program.flow &&= { places: unpack(program.flow.places), links: unpack(program.flow.links) };
  program.files.forEach(findLines);
  targets = [...program.names, ...(program.flow?.places ?? [])]
    .map(stretchOf)
    .sort((a, b) => a[0] - b[0] || b[1] - a[1])
    .filter((stretch, i, all) => i === 0 || !sameStretch(stretch, all[i - 1]));
}

// unpack reads the rows of numbers that packed.go writes.
function unpack(text) {
  const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const rows = [];
  const last = [];
  let [row, bits, weight] = [[], 0, 1];
  for (const character of text) {
    if (character === ";") {
      rows.push(row);
      row = [];
      continue;
    }
    const digit = DIGITS.indexOf(character);
    bits += (digit & 31) * weight;
    weight *= 32;
    if (digit < 32) {
      last[row.length] = (last[row.length] ?? 0) + (bits & 1 ? -(bits >>> 1) : bits >>> 1);
      row.push(last[row.length]);
      bits = 0;
      weight = 1;
    }
  }
  return rows;
}

// What could act on the layout or pass unseen is shown by a stand-in of the same length.
const UNSEEN = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
const standIn = (character) => (character < " " ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : "\ufffd");

function findLines(file) {
  file.text = file.text.replace(UNSEEN, standIn);
  file.lineStarts = [0];
  for (let at = file.text.indexOf("\n"); at >= 0; at = file.text.indexOf("\n", at + 1)) file.lineStarts.push(at + 1);
}

// lastAtOrBefore returns the index of the last item whose key is at most the target, or -1.
function lastAtOrBefore(items, target, key = (item) => item) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(items[middle]) <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

const isPlaced = (stretch) => stretch[0] >= 0;
const sameStretch = (a, b) => a[0] === b[0] && a[1] === b[1];
const holds = (outer, inner) => outer[0] <= inner[0] && inner[1] <= outer[1];
const stretchOf = (row) => [row[0], row[0] + row[1]];

// locate gives the file, the line from 0, and the offsets of that line without its newline.
function locate(offset) {
  const file = program.files[lastAtOrBefore(program.files, offset, (f) => f.base)];
  const line = lastAtOrBefore(file.lineStarts, offset - file.base);
  const end = (file.lineStarts[line + 1] ?? file.text.length + 1) - 1;
  return { file, line, lineStart: file.base + file.lineStarts[line], lineEnd: file.base + end };
}

function textOf([start, end]) {
  const { file } = locate(start);
  return file.text.slice(start - file.base, end - file.base);
}

// placeName is LINE:COLUMN as the command line counts them, with the file where there are several.
function placeName(stretch, withFile = program.files.length > 1) {
  if (!isPlaced(stretch)) return "prelude";
  const { file, line, lineStart } = locate(stretch[0]);
  const before = textOf([lineStart, stretch[0]]);
  const column = before.length - (before.match(/[\udc00-\udfff]/g)?.length ?? 0) + 1;
  return `${withFile ? file.name + ":" : ""}${line + 1}:${column}`;
}

function excerpt(stretch, limit = 36) {
  if (!isPlaced(stretch)) return "";
  const [first, ...rest] = textOf([stretch[0], Math.min(stretch[1], stretch[0] + 8 * limit)]).split("\n");
  const line = (rest.length ? first.replace(/\s--\s.*/, "") : first).replace(/\s+/g, " ").trim();
  return shorten(rest.length ? line + " …" : line, limit);
}

function rowAt(rows, stretch) {
  for (let i = lastAtOrBefore(rows, stretch[0], (row) => row[0]); i >= 0 && rows[i][0] === stretch[0]; i--) {
    if (sameStretch(stretchOf(rows[i]), stretch)) return rows[i];
  }
  return null;
}

function nameAt(stretch) {
  const row = rowAt(program.names, stretch);
  if (!row) return null;
  const [definedAt, kind, type] = row.slice(2);
  return { definedAt, kind: program.phrases[kind], type: program.phrases[type] };
}

// valuesAt returns what reaches an expression, or null if the stretch is none.
function valuesAt(stretch) {
  const row = program.flow && rowAt(program.flow.places, stretch);
  if (!row) return null;
  const values = [];
  for (let i = 3; i < row.length; i += 3) {
    const [value, link, lastNote] = row.slice(i, i + 3);
    const path = [...stepsTo(link), { at: stretch, note: program.phrases[lastNote] || "can be that value" }];
    values.push({ value: program.phrases[value], path, isAbridged: lastNote === 0 });
  }
  return { values, hasMore: row[2] === 1 };
}

function stepsTo(link) {
  const steps = [];
  while (link) {
    const [previous, start, length, note] = program.flow.links[link];
    steps.push({ at: [start, start + length], note: program.phrases[note] });
    link = previous;
  }
  return steps.reverse();
}

const lastTargetFrom = (offset) => lastAtOrBefore(targets, offset, (target) => target[0]);

function innermostTarget(stretch, accepts = () => true) {
  for (let i = lastTargetFrom(stretch[0]); i >= 0; i--) {
    if (holds(targets[i], stretch) && accepts(targets[i])) return targets[i];
  }
  return null;
}

const targetAt = (offset) => innermostTarget([offset, offset + 1]);
const targetAround = (stretch) => innermostTarget(stretch, (target) => !sameStretch(target, stretch));

// targetBeside returns the innermost target at the next start in a direction, 1 or -1.
function targetBeside(offset, direction) {
  const beside = targets[direction > 0 ? lastTargetFrom(offset) + 1 : lastTargetFrom(offset - 1)];
  return beside && targets[lastTargetFrom(beside[0])];
}

// targetOnNextLine returns the target nearest to the same column, on the next line in a direction that has any.
function targetOnNextLine(offset, direction) {
  const here = locate(offset);
  const first = targetBeside(direction > 0 ? here.lineEnd : here.lineStart, direction);
  if (!first) return null;
  const there = locate(first[0]);
  const near = targets[lastTargetFrom(Math.min(there.lineStart + offset - here.lineStart, there.lineEnd))];
  return near?.[0] >= there.lineStart ? near : targetBeside(there.lineStart - 1, 1);
}

const definitionAround = (offset) => program.definitions.findLast((d) => d.extent[0] <= offset && offset < d.extent[1]);

// definitionFor is the global that a stretch names, or else the one that it is in.
function definitionFor(stretch) {
  const definedAt = nameAt(stretch)?.definedAt;
  return program.definitions.find((d) => d.at[0] === definedAt) ?? definitionAround(stretch[0]);
}
