// Drawing an automaton as textbooks do: an arrow into the start, a double ring for the end, one arrow for all the
// messages between two states, and loops on top.

const TEXT_HEIGHT = 15;
const LOOP_HEIGHT = 26;
const START_ARROW = 28;
const PADDING = 8;
const LINES_IN_LABEL = 12;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${getComputedStyle(document.body).getPropertyValue("--mono")}`;
const widthOf = (lines) => Math.max(0, ...lines.map((line) => ruler.measureText(line).width));

function drawGraph(graph) {
  const nodes = graph.nodes.map((node) => ({ ...node, loops: [], isJoined: false }));
  const edges = new Map();
  for (const { from, to, label } of graph.edges) {
    nodes[from].isJoined = nodes[to].isJoined = true;
    const key = `${from} ${to}`;
    if (from !== to && !edges.has(key)) edges.set(key, { from: nodes[from], to: nodes[to], messages: [] });
    (from === to ? nodes[from].loops : edges.get(key).messages).push(label);
  }
  const shown = nodes.filter((node) => node.isJoined || node.start || node.shape !== "final");
  if (shown.length === 0) return null;
  shown.forEach(sizeNode);
  const arrows = [...edges.values()];
  for (const edge of arrows) edge.label = sizeLabel(edge.messages);
  const { width, height } = layOut(shown, arrows);
  const [outerWidth, outerHeight] = [width + START_ARROW + 2 * PADDING, height + 2 * PADDING];
  const picture = svg(
    "svg",
    { class: "graph", role: "img", "aria-label": describeGraph(graph), viewBox: `${-START_ARROW - PADDING} ${-PADDING} ${outerWidth} ${outerHeight}` },
    arrows.map(drawEdge),
    shown.map(drawNode),
  );
  // It may shrink a little to fit, and past that it scrolls.
  Object.assign(picture.style, { maxWidth: `${outerWidth}px`, minWidth: `${0.75 * outerWidth}px` });
  return picture;
}

function describeGraph(graph) {
  const name = (id) => graph.nodes[id].name || `state ${id + 1}`;
  return [graph.title, ...graph.edges.map((edge) => `from ${name(edge.from)} on ${edge.label} to ${name(edge.to)}`)].join("; ");
}

function sizeLabel(messages) {
  const distinct = [...new Set(messages)];
  const listed = distinct.map((message, i) => shorten(message, 44) + (i < distinct.length - 1 ? "," : ""));
  const lines = listed.join(" ").length <= 16 ? [listed.join(" ")] : listed;
  if (lines.length > LINES_IN_LABEL) lines.splice(LINES_IN_LABEL - 1, Infinity, `and ${lines.length - LINES_IN_LABEL + 1} more`);
  return { lines, whole: distinct.join("\n"), width: Math.max(widthOf(lines) + 14, 24), above: lines.length * TEXT_HEIGHT + 5, below: 0 };
}

// wrap breaks a name into short lines, which keeps a state round. A long one loses its middle, since names differ at the end.
function wrap(name, width) {
  const lines = [];
  for (const word of name.split(" ").filter(Boolean)) {
    if (lines.length && lines.at(-1).length + word.length < width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(shorten(word, 22));
  }
  return lines.length > 3 ? [lines[0], "…", lines.at(-1)] : lines;
}

function sizeNode(node) {
  node.isRound = node.shape === "state" || node.shape === "final";
  node.lines = wrap(node.name, node.isRound ? 10 : 18);
  const [halfWidth, halfHeight] = [widthOf(node.lines) / 2, (node.lines.length * TEXT_HEIGHT) / 2];
  if (node.isRound) {
    const ring = node.shape === "final" ? 4 : 0;
    const radius = Math.max(Math.hypot(halfWidth, 0.7 * halfHeight) + 6, node.lines.length ? 21 : 12);
    node.ry = ring + Math.min(radius, halfHeight + 20);
    node.rx = ring + (radius > node.ry ? 1.08 * radius : radius);
  } else {
    [node.rx, node.ry] = [halfWidth + 10, Math.max(halfHeight, 7) + 7];
  }
  node.loop = node.loops.length ? sizeLabel(node.loops) : null;
  node.width = Math.max(2 * node.rx, node.loop?.width ?? 0);
  node.above = node.ry + (node.loop ? LOOP_HEIGHT + node.loop.above : 0);
  node.below = node.ry;
}

// rim returns where the line from a node's centre to a point leaves its outline.
function rim(node, toward) {
  const [dx, dy] = [toward.x - node.x, toward.y - node.y];
  const scale = 1 / (node.isRound ? Math.hypot : Math.max)(Math.abs(dx) / node.rx, Math.abs(dy) / node.ry);
  return { x: node.x + dx * scale, y: node.y + dy * scale };
}

function drawLabel(label, x, bottom) {
  const lineAt = (line, i) => svg("text", { class: "label", x, y: bottom - (label.lines.length - i - 0.5) * TEXT_HEIGHT - 4 }, line);
  return svg("g", {}, svg("title", {}, label.whole), label.lines.map(lineAt));
}

function drawNode(node) {
  const { x, y, rx, ry } = node;
  const outline = (inset) =>
    node.isRound
      ? svg("ellipse", { cx: x, cy: y, rx: rx - inset, ry: ry - inset })
      : svg("rect", { x: x - rx, y: y - ry, width: 2 * rx, height: 2 * ry, rx: 5 });
  const [tail, tip] = [{ x: x - rx - START_ARROW, y }, { x: x - rx, y }];
  return [
    node.start && svg("g", { class: "edge start" }, svg("path", { class: "line", d: `M${tail.x},${y} H${tip.x}` }), arrowhead(tail, tip, 9)),
    node.loop && drawLoop(node),
    svg(
      "g",
      { class: `node ${node.shape}` },
      svg("title", {}, node.name),
      outline(0),
      node.shape === "final" && outline(4),
      node.lines.map((line, i) => svg("text", { x, y: y + (i - (node.lines.length - 1) / 2) * TEXT_HEIGHT }, line)),
    ),
  ];
}

function drawLoop(node) {
  const [start, end] = [-9, 9].map((dx) => rim(node, { x: node.x + dx, y: node.y - node.ry }));
  const [out, back] = [-24, 24].map((dx) => ({ x: node.x + dx, y: node.y - node.ry - 1.3 * LOOP_HEIGHT }));
  return svg(
    "g",
    { class: "edge" },
    svg("path", { class: "line", d: `M${start.x},${start.y} C${out.x},${out.y} ${back.x},${back.y} ${end.x},${end.y}` }),
    arrowhead(back, end, 9),
    drawLabel(node.loop, node.x, node.y - node.ry - LOOP_HEIGHT),
  );
}

// An edge runs level through each column, so that it stays clear of what is above and below it, and bends between.
function drawEdge(edge) {
  const levels = edge.waypoints.flatMap(({ x, y, width, columnWidth }, i, all) => {
    const isEnd = (side) => i === (side < 0 ? 0 : all.length - 1);
    return [-1, 1].map((side) => ({ x: x + (side * (isEnd(side) ? 0.7 * width : 0.85 * columnWidth)) / 2, y }));
  });
  if (edge.isBackward) levels.reverse();
  const between = (a, b) => ({ x: (a.x + b.x) / 2, y: b.y });
  const [start, end] = [rim(edge.from, between(edge.from, levels[0])), rim(edge.to, between(edge.to, levels.at(-1)))];
  const [out, into] = [between(start, levels[0]), between(end, levels.at(-1))];
  let d = `M${start.x},${start.y} Q${out.x},${out.y} ${levels[0].x},${levels[0].y}`;
  for (let i = 1; i < levels.length; i++) {
    const middle = (levels[i - 1].x + levels[i].x) / 2;
    d += ` C${middle},${levels[i - 1].y} ${middle},${levels[i].y} ${levels[i].x},${levels[i].y}`;
  }
  d += ` Q${into.x},${into.y} ${end.x},${end.y}`;
  return svg("g", { class: "edge" }, svg("path", { class: "line", d }), arrowhead(into, end, 9), drawLabel(edge.label, edge.label.x, edge.label.y));
}
