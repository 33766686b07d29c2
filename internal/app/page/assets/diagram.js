// Draws an explanation as SVG.

const laneWidth = 22, lineHeight = 16, levelGap = 38, pillWidth = 84, pillHeight = 34, headingHeight = 38, mostLines = 4;
const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text) {
  return ruler.measureText(text).width;
}

// Breaks at spaces if it can, then within camelCase and snake_case, and otherwise anywhere.
function wrap(text, width, weight, most = mostLines) {
  ruler.font = `${weight} 13px ${getComputedStyle(document.body).fontFamily}`;
  const split = (piece, [pattern, ...finer]) => !pattern || textWidth(piece.trim()) <= width ? [piece] : piece.split(pattern).flatMap(part => split(part, finer));
  const lines = [''];
  for (const piece of split(text.slice(0, 400), [/(?<= )/, /(?<=[_/-])|(?<=[a-z])(?=[A-Z])/, /(?:)/u])) {
    if (lines.at(-1) && textWidth((lines.at(-1) + piece).trim()) > width) lines.push('');
    lines[lines.length - 1] += piece;
  }
  if (lines.length > most) lines[most - 1] = lines[most - 1].trim().slice(0, -1) + '…';
  return lines.slice(0, most).map(line => line.trim());
}

// Where there are no axioms to show, the correspondences still make a diagram.
function bareExplanation(rows) {
  const {source, target, relation} = model.table;
  const entities = [...new Set(rows.flatMap(row => [source[row], target[row]]))];
  return {
    nodes: entities.map(entity => ({label: nameOf(entity, homeOf(entity)), home: homeOf(entity)})), edges: [], axioms: [], minimal: true,
    links: rows.map(row => ({from: entities.indexOf(source[row]), to: entities.indexOf(target[row]), relation: relation[row], row})),
  };
}

const harmWords = {'unsatisfiable-class': 'unsatisfiable', 'empty-property': 'empty', 'new-equivalence': 'made equivalent', 'new-subsumption': 'newly related', denied: 'denied'};

function noteOn(node, harmKind) {
  if (node.harmed) return '⚠ ' + harmWords[harmKind];
  return node.breaks ? '⊘ cannot be met' : node.kind !== 'expression' && node.kind;
}

// Turns the grid into boxes. The last column has its lanes on the right, and the others on the left.
function measure({nodes, harmKind}, grid, lanes, available) {
  const count = grid.homes.length, isRight = column => count > 1 && column === count - 1;
  const margins = grid.homes.map((_, column) => laneWidth * Math.max(0, ...[...lanes].filter(([edge]) => grid.column[edge.from] === column).map(([, lane]) => lane)));
  const padding = available < 520 ? 5 : 14, fixed = margins.reduce((a, b) => a + b) + 2 * padding * count + 2;
  const gutter = Math.max(pillWidth + 4, Math.min(170, available * 0.4 / count));
  const nodeWidth = Math.floor(Math.max(122, Math.min(220, (available - fixed - gutter * (count - 1)) / count)));
  let x = 1;
  const columns = margins.map((margin, column) => {
    const band = {x, width: nodeWidth + margin + 2 * padding, left: x + padding + (isRight(column) ? 0 : margin), side: isRight(column) ? 1 : -1};
    x += band.width + gutter;
    return band;
  });
  const boxes = nodes.map(node => {
    const lines = wrap(node.label, nodeWidth - 12, node.harmed || node.breaks ? 600 : 400), note = noteOn(node, harmKind);
    return {lines, note, width: nodeWidth, height: lines.length * lineHeight + (note ? 14 : 0) + 16};
  });
  let y = headingHeight;
  const levels = Array.from({length: Math.max(...grid.level) + 1}, (_, level) => {
    const height = Math.max(...boxes.filter((_, node) => grid.level[node] === level).map(box => box.height));
    y += height + levelGap;
    return {middle: y - levelGap - height / 2, below: y - levelGap / 2};
  });
  boxes.forEach((box, node) => {
    const column = columns[grid.column[node]], level = levels[grid.level[node]];
    Object.assign(box, {column, x: column.left + nodeWidth / 2, y: level.middle, below: level.below});
  });
  return {columns, boxes, gutter, width: Math.ceil(x - gutter + 1), height: y - levelGap + 26};
}

// A route is a path, and the places where its label could go, the best first.
function straightRoute(from, to) {
  const way = Math.sign(to.y - from.y), start = from.y + way * from.height / 2, end = to.y - way * to.height / 2;
  return {path: `M${from.x} ${start}V${end}`, places: [{x: from.x, y: (start + end) / 2}], label: 'beside'};
}

function laneRoute(from, to, lane) {
  const side = from.column.side, way = Math.sign(to.y - from.y) || 1, wall = from.x + side * from.width / 2, x = wall + side * lane * laneWidth;
  const start = from.y + way * 7, end = to.y - way * 7, bend = 7;
  return {
    path: `M${wall} ${start}H${x - side * bend}Q${x} ${start} ${x} ${start + way * bend}V${end - way * bend}Q${x} ${end} ${x - side * bend} ${end}H${wall}`,
    places: [{x, y: (start + end) / 2}], label: 'along',
  };
}

// An edge that skips a column passes it level with an end, or if nodes are in the way, between two levels.
function gutterRoute(from, to, {columns, gutter, boxes}) {
  const way = Math.sign(to.x - from.x), rim = (box, outwards) => box.column.x + (outwards > 0 ? box.column.width : 0);
  const start = rim(from, way), end = rim(to, -way), skips = Math.abs(columns.indexOf(from.column) - columns.indexOf(to.column)) > 1;
  const curve = (x0, y0, x1, y1) => `H${x0}C${(x0 + x1) / 2} ${y0} ${(x0 + x1) / 2} ${y1} ${x1} ${y1}`;
  const isClear = y => !boxes.some(box => box.y === y && (box.x - from.x) * (box.x - to.x) < 0);
  const pass = [from.y, to.y].find(isClear) ?? Math.min(from.below, to.below);
  const middle = skips ? curve(start, from.y, start + way * gutter, pass) + curve(end - way * gutter, pass, end, to.y) : curve(start, from.y, end, to.y);
  const [farX, farY] = skips ? [start + way * gutter, pass] : [end, to.y];
  const at = t => ({x: start + (farX - start) * (1.5 * t * (1 - t) + t ** 3), y: from.y + (farY - from.y) * t * t * (3 - 2 * t)});
  return {
    path: `M${from.x + way * from.width / 2} ${from.y}${middle}H${to.x - way * to.width / 2}`,
    places: [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map(at), label: 'above',
  };
}

function drawEdge(edge, route) {
  const {x, y} = route.places[0], label = edge.kind === 'disjoint' ? '⊘ ' + edge.label : edge.label;
  const position = {
    beside: {x: x + 6, y: y + 4},
    along: {x, y: y + 4, 'text-anchor': 'middle', transform: `rotate(-90 ${x} ${y})`},
    above: {x, y: y - 6, 'text-anchor': 'middle'},
  }[route.label];
  const marker = {under: 'url(#under)', directed: 'url(#directed)'}[edge.kind];
  const backing = label && route.label === 'along' && svg('rect', {x: x - 7, y: y - label.length * 3.3 - 3, width: 14, height: label.length * 6.6 + 6});
  return svg('g', {class: 'edge ' + edge.kind}, svg('path', {d: route.path, 'marker-end': marker}), backing, label && svg('text', position, label));
}

// The relation reads from left to right, or from top to bottom, whichever end is the source.
function drawLink(link, route, boxes, taken, {status, focus, choose}) {
  const isFree = margin => place => taken.every(other => Math.abs(other.x - place.x) > pillWidth || Math.abs(other.y - place.y) > pillHeight + margin);
  const place = route.places.find(isFree(16)) ?? route.places.find(isFree(2)) ?? route.places[0], from = boxes[link.from], to = boxes[link.to];
  taken.push(place);
  const relation = (from.x - to.x || from.y - to.y) > 0 && {'<': '>', '>': '<'}[link.relation] || link.relation;
  const {sign, word, tone} = status(link.row), classes = `link ${tone}${link.row === focus ? ' focus' : ''}`;
  const turn = route.label === 'along' ? ' rotate(90) scale(0.7)' : '';
  return {
    line: svg('path', {class: classes, d: route.path}),
    pill: svg('g', {class: classes + (choose ? ' chooser' : ''), transform: `translate(${place.x} ${place.y})${turn}`, click: choose && (() => choose(link.row))},
      svg('title', {}, `${describe(link.row)}: ${word}`),
      svg('rect', {x: -pillWidth / 2, y: -pillHeight / 2, width: pillWidth, height: pillHeight, rx: 9}),
      svg('text', {y: -2}, `${relation} (${score(model.table.confidence[link.row])})`),
      svg('text', {y: 11, class: 'note'}, `${sign} ${word}`)),
  };
}

function drawNode(node, box) {
  const top = box.y - box.height / 2;
  return svg('g', {class: ['node', node.kind, (node.harmed || node.breaks) && 'harmed'].filter(Boolean).join(' ')},
    svg('title', {}, node.label),
    svg('rect', {x: box.x - box.width / 2, y: top, width: box.width, height: box.height, rx: node.kind === 'property' ? 16 : 6}),
    box.lines.map((line, i) => svg('text', {x: box.x, y: top + 20.5 + i * lineHeight}, line)),
    box.note && svg('text', {class: 'note', x: box.x, y: top + box.height - 9}, box.note));
}

function drawDiagram(explanation, available, options) {
  const {nodes, edges, links} = explanation, all = [...edges, ...links];
  const grid = arrange(nodes, all), lanes = assignLanes(all, grid), plan = measure(explanation, grid, lanes, available);
  const route = edge => {
    const from = plan.boxes[edge.from], to = plan.boxes[edge.to];
    if (from.column !== to.column) return gutterRoute(from, to, plan);
    return lanes.has(edge) ? laneRoute(from, to, lanes.get(edge)) : straightRoute(from, to);
  };
  // A level line has only one place for its label, so those go first.
  const slope = link => Math.abs(grid.level[link.from] - grid.level[link.to]), taken = [];
  const drawn = links.toSorted((a, b) => slope(a) - slope(b)).map(link => drawLink(link, route(link), plan.boxes, taken, options));
  const marker = (id, d) => svg('marker', {id, viewBox: '0 0 12 12', refX: 11, refY: 6, markerWidth: 11, markerHeight: 11, markerUnits: 'userSpaceOnUse', orient: 'auto'}, svg('path', {d}));
  const summary = `Diagram of ${counted(links.length, 'correspondence')}${explanation.harm ? ' making ' + explanation.harm : ''}. The lists below say the same in words.`;
  // It may shrink a little to fit, and beyond that it scrolls.
  const scale = Math.max(0.78, Math.min(1, available / plan.width));
  return svg('svg', {role: 'img', 'aria-label': summary, viewBox: `0 0 ${plan.width} ${plan.height}`, width: Math.floor(plan.width * scale), height: plan.height * scale},
    svg('defs', {}, marker('under', 'M1 1L11 6L1 11Z'), marker('directed', 'M3 2L11 6L3 10')),
    plan.columns.map((column, i) => svg('g', {class: 'band'},
      svg('rect', {x: column.x, y: 1, width: column.width, height: plan.height - 2, rx: 10}),
      svg('text', {x: column.left + plan.boxes[0].width / 2, y: 23}, wrap(vocabularyName(grid.homes[i]), plan.boxes[0].width + 16, 600, 1)))),
    edges.map(edge => drawEdge(edge, route(edge))), drawn.map(link => link.line),
    nodes.map((node, i) => drawNode(node, plan.boxes[i])), drawn.map(link => link.pill));
}

function diagramFigure(explanation, width, options) {
  if (explanation.nodes.length === 0) return null;
  const has = kind => explanation.edges.some(edge => edge.kind === kind);
  const legend = [has('under') && 'A hollow arrow points to the wider class or property.', has('mentions') && 'A dotted line joins an expression to a name in it.'];
  const drawing = drawDiagram(explanation, width, options), scrolls = drawing.getAttribute('width') > width;
  return html('figure', {}, html('div', {class: 'diagram', tabindex: scrolls && 0}, drawing), html('figcaption', {}, legend.filter(Boolean).join(' ')));
}
