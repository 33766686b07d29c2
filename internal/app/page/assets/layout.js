// Puts the nodes of a diagram on a grid: a column for each vocabulary, and one node to a cell. Single file keeps the
// gutters free for the correspondences, at any width.

// Returns the column and the level of each node, and the vocabulary of each column.
function arrange(nodes, edges) {
  const homes = inRow([...new Set(nodes.map(node => node.home))], edges.map(edge => [nodes[edge.from].home, nodes[edge.to].home]));
  const column = nodes.map(node => homes.indexOf(node.home));
  const level = anneal(stack(column, edges), column, edges);
  const used = [...new Set(level)].sort((a, b) => a - b);
  return {homes, column, level: level.map(value => used.indexOf(value))};
}

// Two vocabularies stand as in the table. More are ordered so that few edges have to skip a column: from an end of the
// chain that they make, each is followed by a neighbour if it has one left.
function inRow(homes, joins) {
  const rank = home => model.table.vocabularies.indexOf(home) >>> 0;
  const neighbours = home => left.filter(other => other !== home && joins.some(join => join.includes(home) && join.includes(other)));
  const left = homes.toSorted((a, b) => rank(a) - rank(b)), row = [];
  while (left.length > 0) {
    const near = row.length > 0 ? neighbours(row.at(-1)) : [];
    const [next] = (near.length > 0 ? near : left).toSorted((a, b) => neighbours(a).length - neighbours(b).length);
    row.push(...left.splice(left.indexOf(next), 1));
  }
  return row;
}

// The first guess has each node below all that it is under.
function stack(column, edges) {
  const level = [], seen = new Set(), filled = {};
  const place = node => {
    if (seen.has(node)) return;
    seen.add(node);
    for (const edge of edges) if (edge.from === node && edge.kind === 'under') place(edge.to);
    level[node] = filled[column[node]] = (filled[column[node]] ?? -1) + 1;
  };
  column.forEach((_, node) => place(node));
  return level;
}

const isBlocked = ({from, to}, level, column) =>
  level.some((value, node) => column[node] === column[from] && (value - level[from]) * (value - level[to]) < 0);

function untidiness(level, column, within, across) {
  let cost = 1.5 * (Math.max(...level) - Math.min(...level));
  for (const edge of within) {
    const rise = level[edge.from] - level[edge.to];
    cost += 0.4 * Math.abs(rise) + (Math.abs(rise) > 1 && isBlocked(edge, level, column) ? 2.5 : 0);
    if (rise < 0) cost += {under: 12, directed: 1}[edge.kind] ?? 0;
  }
  across.forEach(([left, right], i) => {
    cost += 1.2 * Math.abs(level[left] - level[right]) ** 1.3;
    for (let j = 0; j < i; j++) {
      const [a, b] = across[j];
      if (column[a] === column[left] && (level[a] - level[left]) * (level[b] - level[right]) < 0) cost += 3;
    }
  });
  return cost;
}

// The seed is fixed, so a conflict always looks the same. The work is bounded, so a large one stays near the guess.
function anneal(start, column, edges) {
  const within = edges.filter(edge => column[edge.from] === column[edge.to]);
  const across = edges.filter(edge => column[edge.from] !== column[edge.to]).map(edge => [edge.from, edge.to].sort((a, b) => column[a] - column[b]));
  const size = start.length, levels = Math.max(...start) + 2;
  const steps = Math.min(700 * size, 4e6 / (size * edges.length + 1));
  let seed = 1;
  const random = () => (seed = seed * 48271 % 2147483647) / 2147483647;
  let current = start, cost = untidiness(start, column, within, across), best = start, least = cost;
  for (let step = 0; step < steps; step++) {
    const next = moved(current, column, Math.floor(random() * size), Math.floor(random() * levels));
    const nextCost = untidiness(next, column, within, across);
    if (nextCost - cost < -2.5 * (1 - step / steps) * Math.log(random())) [current, cost] = [next, nextCost];
    if (cost < least - 1e-9) [best, least] = [current, cost];
  }
  return best;
}

// If the level is taken, the nodes on the way there move up or down by one.
function moved(level, column, node, to) {
  const from = level[node], taken = level.some((value, other) => value === to && column[other] === column[node]);
  return level.map((value, other) => {
    if (other === node) return to;
    return taken && column[other] === column[node] && (value - from) * (value - to) <= 0 ? value + Math.sign(from - to) : value;
  });
}

// Gives each edge that has to go round other nodes a lane beside its column, the shortest innermost.
function assignLanes(edges, {column, level}) {
  const lanes = new Map(), direct = new Set();
  const span = edge => [level[edge.from], level[edge.to]].sort((a, b) => a - b);
  const length = edge => Math.abs(level[edge.from] - level[edge.to]);
  for (const edge of edges.filter(edge => column[edge.from] === column[edge.to]).sort((a, b) => length(a) - length(b))) {
    const [top, bottom] = span(edge), key = `${column[edge.from]} ${top}`;
    if (edge.from !== edge.to && !isBlocked(edge, level, column) && !direct.has(key)) {
      direct.add(key);
      continue;
    }
    const overlapping = [...lanes].filter(([other]) => column[other.from] === column[edge.from] && span(other)[0] < bottom && top < span(other)[1]);
    let lane = 1;
    while (overlapping.some(([, taken]) => taken === lane)) lane++;
    lanes.set(edge, lane);
  }
  return lanes;
}
