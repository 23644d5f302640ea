// Building elements. A string only ever becomes a text node.

const byId = (id) => document.getElementById(id);

// Children may be nested in arrays; one that is false, empty or missing is left out.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child) node.append(child);
  }
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(byId("arrows").namespaceURI, tag), attributes, children);

function setChildren(node, ...children) {
  node.replaceChildren();
  fill(node, {}, children);
}

// prose shows what stands in `backquotes` as code.
function prose(text) {
  const pieces = text.split("`");
  return pieces.length % 2 === 0 ? [text] : pieces.map((piece, i) => (i % 2 ? html("code", {}, piece) : piece));
}

const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

function shorten(text, limit) {
  const characters = [...text.slice(0, 2 * limit + 2)];
  return characters.length > limit ? characters.slice(0, limit - 1).join("") + "…" : text;
}

// arrowhead is a triangle with its tip at one point, coming from the direction of another.
function arrowhead(from, tip, size) {
  const degrees = (Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI;
  return svg("path", {
    class: "head",
    d: `M0,0 L${-size},${-size * 0.42} L${-size * 0.78},0 L${-size},${size * 0.42} Z`,
    transform: `translate(${tip.x},${tip.y}) rotate(${degrees})`,
  });
}
