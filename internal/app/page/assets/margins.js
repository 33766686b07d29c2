// Shows how close each removal was.

// A review has none for a moment after each solution. The rows keep their order meanwhile.
function setMargins(margins) {
  model.margins = new Map(margins?.map(margin => [margin.row, margin]));
  model.threats = new Map();
  if (!margins) return;
  delete model.orders.closest;
  // Margins come closest first, so each kept row gets the closest call that would change it.
  for (const margin of margins) {
    for (const {row} of margin.changes ?? []) if (!model.threats.has(row) && !model.removals.has(row)) model.threats.set(row, margin);
  }
}

function closestFirst(rows) {
  const closeness = row => {
    const {kind, cost} = model.margins.get(row);
    return {unknown: Number.MAX_VALUE / 2, never: Number.MAX_VALUE}[kind] ?? cost;
  };
  return rows.filter(row => model.margins.has(row)).sort((a, b) => closeness(a) - closeness(b)).concat(rows.filter(row => !model.margins.has(row)));
}

const isTie = row => model.margins.get(row)?.kind === 'tie';

// One that is not a tie must not look like one, and a bound must not be rounded up.
function marginAmount({kind, cost}) {
  if (cost > 0 && cost < 1e-4) return cost.toExponential(0);
  return score(kind === 'bound' ? Math.floor(cost * 1e4 + 1e-6) / 1e4 : cost);
}

function marginMark(row) {
  const margin = model.margins.get(row);
  if (margin?.kind === 'tie') return badge({sign: '⇄', word: 'tie', tone: 'warn'});
  return margin && html('span', {class: 'margin'},
    {exact: 'margin ' + marginAmount(margin), bound: 'margin ≥ ' + marginAmount(margin), unknown: 'margin unknown', never: 'cannot be kept'}[margin.kind]);
}

function marginView(row) {
  const margin = model.margins.get(row), {marginFailure} = model.state;
  if (!margin && marginFailure) return html('p', {class: 'aside'}, marginFailure);
  if (!margin) return model.live && !model.state.margins && statusOf(row) !== statuses.dropped && html('p', {class: 'aside'}, 'Its margin is being worked out…');
  const {kind, changes = []} = margin, it = model.removals.get(row).remains ? 'the =' : 'it';
  const words = {
    tie: `A tie: another alignment keeps ${it} and scores the same.`,
    exact: `The best alignment that keeps ${it} scores ${marginAmount(margin)} less.`,
    bound: `${margin.cost > 0 ? `Keeping ${it} costs at least ${marginAmount(margin)}` : 'This may be a tie'}. The time for margins ran out, so more may have to go. --margin-time gives them longer.`,
    unknown: 'The time for margins ran out before this one. --margin-time gives them longer.',
    never: `No coherent alignment that meets the options${model.state.decisions ? ' and the decisions' : ''} can keep ${it}.`,
  }[kind];
  const fate = ({row, remains}) => !remains ? {...statuses.removed, word: 'would go'} :
    remains === model.table.relation[row] ? {...statuses.kept, word: 'would come in'} : {...statuses.weakened, word: 'would be ' + remains};
  return html('div', {id: 'margin'}, section('To keep it instead', html('p', {}, words),
    changes.length > 0 && longList(changes, change => [rowLink(change.row), badge(fate(change)), confidenceOf(change.row)], {class: 'lines'})));
}
