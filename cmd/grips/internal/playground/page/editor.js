// The editor, in place of the report's source.js: the report's scripts measure and scroll it.

import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history as undoHistory, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { ChangeSet, EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";

const sourceView = byId("source");
let editor = null;

// A Version is a text that was given to the checker, with the edits since. It carries places from there to here.
class Version {
  constructor() {
    this.doc = editor.state.doc;
    this.edits = ChangeSet.empty(this.doc.length);
  }

  // The checker reads a text in its composed form, NFC, in which a line may be shorter.
  static #columnOf(line, composedColumn) {
    if (line.normalize() === line) return Math.min(composedColumn, line.length);
    let column = 0;
    for (const { segment } of new Intl.Segmenter().segment(line)) {
      if (composedColumn <= 0) break;
      composedColumn -= segment.normalize().length;
      column += segment.length;
    }
    return column;
  }

  position(file, offset, side = 1) {
    const index = lastAtOrBefore(file.lineStarts, offset);
    const line = this.doc.line(Math.min(index + 1, this.doc.lines));
    const column = file.lineStarts[index] + line.length === (file.lineStarts[index + 1] ?? file.text.length + 1) - 1
      ? offset - file.lineStarts[index]
      : Version.#columnOf(line.text, offset - file.lineStarts[index]);
    return this.edits.mapPos(line.from + column, side);
  }

  range(file, [start, end]) {
    const from = this.position(file, start);
    return { from, to: Math.max(from, this.position(file, end, -1)) };
  }

  offset(file, position) {
    const then = this.edits.invertedDesc.mapPos(position);
    const line = this.doc.lineAt(then);
    return (file.lineStarts[line.number - 1] ?? 0) + line.text.slice(0, then - line.from).normalize().length;
  }
}

// The version whose results are shown, and the one that is being checked.
const versions = { shown: null, asked: null };

const rangeOf = (stretch) => versions.shown.range(program.files[0], stretch);

function targetNear(position) {
  if (!versions.shown) return null;
  const offset = versions.shown.offset(program.files[0], position);
  const [after, before] = [targetAt(offset), targetAt(offset - 1)];
  return before && (!after || holds(after, before)) ? before : after;
}

const setColours = StateEffect.define();

const colours = StateField.define({
  create: () => Decoration.none,
  update: (marks, transaction) => transaction.effects.find((effect) => effect.is(setColours))?.value ?? marks.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

// The colours are those of the checker's own lexer.
function colourEditor(version, file) {
  findLines(file);
  const marks = [];
  for (const { 0: run, index } of file.classes.matchAll(/([^ ])\1*/g)) {
    const { from, to } = version.range(file, [index, index + run.length]);
    if (from < to) marks.push(Decoration.mark({ class: run[0] }).range(from, to));
  }
  editor.dispatch({ effects: setColours.of(Decoration.set(marks, true)) });
}

function underline(problems) {
  const diagnostic = ({ at, severity, message }) => ({ ...rangeOf(at), severity, message, renderMessage: () => html("span", {}, prose(message)) });
  editor.dispatch(setDiagnostics(editor.state, problems.filter((problem) => isPlaced(problem.at)).map(diagnostic)));
}

const signatureOnHover = hoverTooltip((_, position) => {
  const target = targetNear(position);
  const type = target && nameAt(target)?.type;
  if (!type) return null;
  const { from, to } = rangeOf(target);
  return { pos: from, end: to, above: true, create: () => ({ dom: signatureLine(excerpt(target), shorten(type, 400)) }) };
});

// A line that is far out of view has no elements, and its place is estimated.
function boxOf(from, to) {
  const origin = byId("arrows").getBoundingClientRect();
  const [first, last] = [editor.coordsAtPos(from, 1), editor.coordsAtPos(to, -1)];
  const content = editor.contentDOM.getBoundingClientRect();
  if (first && last) {
    const right = last.top < first.bottom ? last.right : content.right - 12; // Of a wrapped line, only its first row.
    return { x: first.left - origin.left, y: first.top - origin.top, width: Math.max(right - first.left, 7), height: first.bottom - first.top };
  }
  const line = editor.lineBlockAt(from);
  const left = Math.min(content.left + (from - line.from + 2) * editor.defaultCharacterWidth, content.right - 20);
  return { x: left - origin.left, y: editor.documentTop + line.top - origin.top + 5, width: 7, height: 16 };
}

function boxesOf(stretch, mostLines) {
  let { from, to } = rangeOf(stretch);
  const boxes = [];
  do {
    const end = Math.min(editor.state.doc.lineAt(from).to, to);
    const indent = boxes.length ? editor.state.sliceDoc(from, end).search(/\S/) : 0;
    if (indent >= 0) boxes.push(boxOf(from + indent, end));
    from = end + 1;
  } while (from < to && boxes.length < mostLines);
  return boxes;
}

// The text never moves under someone who is typing.
function reveal(stretch) {
  if (isPlaced(stretch) && !editor.hasFocus) editor.dispatch({ effects: EditorView.scrollIntoView(rangeOf(stretch).from, { yMargin: 60 }) });
}

function enterSource() {
  if (cursor()) editor.dispatch({ selection: { anchor: rangeOf(cursor()).from }, scrollIntoView: true });
  editor.focus();
}

const keysInSource = () => ({ Escape: () => byId(`${viewName}-tab`).focus() });

// replaceText can be undone, like any edit.
function replaceText(text) {
  const changes = { from: 0, to: editor.state.doc.length, insert: text };
  editor.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, effects: setColours.of(Decoration.none), annotations: isolateHistory.of("full") });
}

function openEditor(text, { onEdit, onMove, complete }) {
  const redraw = { key: "trail", read: () => requestAnimationFrame(() => drawTrail(currentTrail())) };
  const follow = (update) => {
    if (update.docChanged) {
      for (const version of new Set(Object.values(versions))) if (version) version.edits = version.edits.compose(update.changes);
      onEdit();
    } else if (update.selectionSet) onMove();
    if (update.geometryChanged || update.viewportChanged) editor.requestMeasure(redraw);
  };
  editor = new EditorView({
    doc: text,
    parent: sourceView,
    extensions: [
      EditorView.lineWrapping, lintGutter(), lineNumbers(), undoHistory(), highlightSpecialChars(), bracketMatching(), closeBrackets(), colours, signatureOnHover,
      autocompletion({ override: [complete], icons: false }),
      // Tab is left to the browser, so that the keyboard can always get out. Mod-Enter runs.
      keymap.of([{ key: "F8", run: nextDiagnostic }, ...closeBracketsKeymap, ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...searchKeymap, ...historyKeymap]),
      EditorState.languageData.of(() => [{ commentTokens: { line: "--" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } }]),
      EditorView.contentAttributes.of({ "aria-label": "The program" }),
      EditorView.updateListener.of(follow),
    ],
  });
  editor.scrollDOM.append(byId("marks"), byId("arrows"));
}
