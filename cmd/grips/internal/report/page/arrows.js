// What is drawn on the source: boxes under the text, and arrows and numbers over it.

const STEPS_DRAWN = 40; // on each side of the current one
const LINES_MARKED = 30;

const rectangle = (box, kind) =>
  svg("rect", { class: kind, x: box.x - 1.5, y: box.y - 1, width: box.width + 3, height: box.height + 3, rx: 3 });

// drawTrail takes the place that is looked at, if any, and a path with its current step.
function drawTrail({ subject, tone, path, step }) {
  const marks = [];
  const arrows = [];
  const badges = [];
  const badgesAt = new Map();
  let previous = null;
  for (let i = Math.max(0, step - STEPS_DRAWN); i < Math.min(path.length, step + STEPS_DRAWN + 1); i++) {
    if (!isPlaced(path[i].at)) continue;
    const current = i === step ? " current" : "";
    const boxes = boxesOf(path[i].at, current ? LINES_MARKED : 1);
    marks.push(boxes.map((box) => rectangle(box, "visited" + current)));
    const earlier = badgesAt.get(path[i].at[0]) ?? 0;
    badgesAt.set(path[i].at[0], earlier + 1);
    badges.push(badge(boxes[0], earlier, i + 1, `badge${current}${i === path.length - 1 ? " last " + tone : ""}`));
    if (previous) arrows[current ? "push" : "unshift"](arrow(previous, boxes[0], "arrow" + current));
    previous = boxes[0];
  }
  if (subject && isPlaced(subject)) marks.push(boxesOf(subject, LINES_MARKED).map((box) => rectangle(box, "subject " + tone)));
  setChildren(byId("marks"), marks);
  setChildren(byId("arrows"), arrows, badges);
}

// A badge stands in the space above its line, after those of earlier steps at the same place.
function badge(box, earlier, number, kind) {
  const width = number < 10 ? 12 : 6 + 5.5 * String(number).length;
  return svg(
    "g",
    { class: kind, transform: `translate(${box.x - 5 + 17 * earlier},${box.y - 4})` },
    svg("rect", { x: -width / 2, y: -6, width, height: 12, rx: 6 }),
    svg("text", {}, String(number)),
  );
}

function arrow(from, to, kind) {
  const anchor = (box) => box.x + Math.min(box.width / 2, 28);
  const drop = to.y - from.y;
  let points;
  if (Math.abs(drop) < 4) {
    // Within a line it swings underneath, and makes a loop where both ends are one place.
    const apart = Math.abs(anchor(to) - anchor(from)) < 12 ? 7 : 0;
    const y = from.y + from.height + 1;
    const [start, end] = [anchor(from) + apart, anchor(to) - apart];
    const depth = clamp(Math.abs(end - start) / 8, 15, 24);
    points = [[start, y], [start, y + depth], [end, y + depth], [end, y]];
  } else if (Math.abs(drop) < 40 && Math.abs(anchor(to) - anchor(from)) < 40) {
    // Between neighbouring lines there is no room for a curve, so it is straight and reaches into both boxes.
    const [start, end] = [from, to].map((box, i) => [anchor(box), box.y + box.height / 2 + (i ? -5 : 5) * Math.sign(drop)]);
    points = [start, start, start, end];
  } else {
    const sign = Math.sign(drop);
    const edge = (box, side) => (side > 0 ? box.y + box.height + 1 : box.y - 1);
    // Arrows up and down keep to different sides, so that a way there and back is two lines.
    const [start, end] = [[anchor(from) + 3 * sign, edge(from, sign)], [anchor(to) + 3 * sign, edge(to, -sign)]];
    const pull = sign * clamp(Math.abs(end[1] - start[1]) / 2, 9, 70);
    const lean = (end[0] - start[0]) / 4;
    const bow = Math.abs(lean) < 12 && Math.abs(drop) > 90 ? 36 * sign : 0;
    points = [start, [start[0] + lean + bow, start[1] + pull], [end[0] - lean + bow, end[1] - pull], end];
  }
  const [start, ...rest] = points;
  const point = ([x, y]) => ({ x, y });
  return svg("g", { class: kind }, svg("path", { class: "line", d: `M${start} C${rest.join(" ")}` }), arrowhead(point(points[2]), point(points[3]), 9));
}
