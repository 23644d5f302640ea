// Laying out a graph from left to right, after Sugiyama: rank the nodes, give each edge a waypoint in every column that
// it crosses, order each column to avoid crossings, and straighten. Nodes take the even columns and labels the odd.
//
// A node is { width, above, below }: its room, measured from its centre. An edge is { from, to, label } between two
// different nodes, where the label is such a room too. All get x and y, and each edge its waypoints from left to right.

const COLUMN_GAP = 16;
const ROW_GAP = 14;
const SWEEPS = 8;

function layOut(nodes, edges) {
  for (const node of nodes) Object.assign(node, { before: [], after: [] });
  const columns = [];
  const put = (item, column) => (columns[column] ??= []).push(item);
  rank(nodes, edges);
  for (const node of nodes) put(node, node.column);
  for (const edge of edges) thread(edge, put);
  order(columns);
  return { width: placeColumns(columns), height: placeRows(columns) };
}

// rank turns round the edges that close a cycle, and puts each node right of all that lead to it.
function rank(nodes, edges) {
  const leaving = new Map(nodes.map((node) => [node, edges.filter((edge) => edge.from === node)]));
  const open = new Set();
  const finished = new Set();
  const visit = (node) => {
    if (finished.has(node)) return;
    open.add(node);
    for (const edge of leaving.get(node)) {
      edge.isBackward = open.has(edge.to);
      [edge.left, edge.right] = edge.isBackward ? [edge.to, edge.from] : [edge.from, edge.to];
      if (!edge.isBackward) visit(edge.to);
    }
    open.delete(node);
    finished.add(node);
  };
  nodes.forEach(visit);
  for (const node of [...finished].reverse()) {
    node.column = Math.max(0, ...edges.filter((edge) => edge.right === node).map((edge) => edge.left.column + 2));
  }
}

function thread(edge, put) {
  const [first, last] = [edge.left.column + 1, edge.right.column - 1];
  const labelled = first + 2 * Math.floor((last - first) / 4);
  let previous = edge.left;
  const join = (next) => {
    previous.after.push(next);
    next.before.push(previous);
    previous = next;
  };
  edge.waypoints = [];
  for (let column = first; column <= last; column++) {
    const waypoint = Object.assign(column === labelled ? edge.label : { width: 0, above: 0, below: 0 }, { before: [], after: [] });
    edge.waypoints.push(waypoint);
    put(waypoint, column);
    join(waypoint);
  }
  join(edge.right);
}

const mean = (items, key, otherwise) => (items.length ? items.reduce((sum, item) => sum + item[key], 0) / items.length : otherwise);

// sweep visits the columns rightwards and leftwards in turn, with the side that has just been settled.
function sweep(columns, visit) {
  for (let round = 0; round <= SWEEPS; round++) {
    for (const column of round % 2 ? columns.toReversed() : columns) visit(column, round % 2 ? "after" : "before", round);
  }
}

function order(columns) {
  const number = (column) => column.forEach((item, i) => (item.row = (i + 0.5) / column.length));
  columns.forEach(number);
  sweep(columns, (column, side) => {
    for (const item of column) item.wish = mean(item[side], "row", item.row);
    number(column.sort((a, b) => a.wish - b.wish));
  });
}

function placeColumns(columns) {
  let x = 0;
  for (const column of columns) {
    const width = Math.max(...column.map((item) => item.width));
    for (const item of column) Object.assign(item, { x: x + width / 2, columnWidth: width });
    x += width + COLUMN_GAP;
  }
  return x - COLUMN_GAP;
}

function placeRows(columns) {
  const items = columns.flat();
  for (const item of items) item.y = 0;
  sweep(columns, (column, side, round) => {
    const neighbours = (item) => (round === SWEEPS && item.column === undefined ? [...item.before, ...item.after] : item[side]);
    pack(column, column.map((item) => mean(neighbours(item), "y", item.y)));
  });
  const top = items.reduce((least, item) => Math.min(least, item.y - item.above), Infinity);
  for (const item of items) item.y -= top;
  return items.reduce((most, item) => Math.max(most, item.y + item.below), 0);
}

// pack puts a column's items in order, as near their wishes as their room allows: those that collide move as one block.
function pack(column, wishes) {
  const offsets = [];
  const blocks = [];
  column.forEach((item, i) => {
    offsets[i] = i === 0 ? 0 : offsets[i - 1] + column[i - 1].below + ROW_GAP + item.above;
    const block = { size: 1, sum: wishes[i] - offsets[i] };
    while (blocks.length && blocks.at(-1).sum / blocks.at(-1).size > block.sum / block.size) {
      const above = blocks.pop();
      block.size += above.size;
      block.sum += above.sum;
    }
    blocks.push(block);
  });
  const shifts = blocks.flatMap((block) => Array(block.size).fill(block.sum / block.size));
  column.forEach((item, i) => (item.y = shifts[i] + offsets[i]));
}
