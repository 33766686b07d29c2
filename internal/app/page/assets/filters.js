// Picks the rows to list: by filter, search and range of confidence.

const removedFor = (...causes) => row => causes.includes(model.removals.get(row)?.cause);
const hasStatus = status => row => statusOf(row) === status;
const isUndeclared = row => model.unresolved.get(row) === 'unknown-entity';
const isSettled = row => (decisionOf(row) ?? 'unsure') !== 'unsure';

const filters = {
  queue: {label: 'Queue', test: row => model.isQueued[row] === 1 && decisionOf(row) === undefined, followsDecisions: true, hint: 'The undecided, most useful question first'},
  causes: {label: 'Root causes'},
  violating: {label: 'Violations', test: row => isCheck() && statusOf(row) === statuses.violating},
  blamed: {label: 'In a conflict', test: row => isCheck() && statusOf(row) !== statuses.given},
  removed: {label: 'Removed', test: hasStatus(statuses.removed)},
  conflict: {label: 'By conflict', test: removedFor('conflict'), refines: true},
  other: {label: 'Other causes', test: row => model.removals.has(row) && !['conflict', 'dropped'].includes(model.removals.get(row).cause), refines: true},
  dropped: {label: 'Dropped', test: removedFor('dropped'), hint: 'Candidates that were passed over'},
  weakened: {label: 'Weakened', test: hasStatus(statuses.weakened)},
  ties: {label: 'Ties', test: isTie, hint: 'Could be kept at the same score'},
  kept: {label: 'Kept', test: hasStatus(statuses.kept)},
  contested: {label: 'Contested', test: row => !isCheck() && model.excludes.has(row), hint: 'Kept, at the cost of others'},
  decided: {label: 'Decided', test: isSettled, followsDecisions: true, hint: 'Pinned or rejected'},
  unsure: {label: 'Unsure', test: row => decisionOf(row) === 'unsure', followsDecisions: true},
  commented: {label: 'Commented', test: row => commentOn(row) !== '', followsDecisions: true},
  stray: {label: 'Not in the alignment', test: row => isStray(row) && decisionOf(row) !== undefined},
  unresolved: {label: 'Unchecked', test: row => model.unresolved.has(row) && !isUndeclared(row), hint: 'Without a logical reading'},
  undeclared: {label: 'Beyond the ontologies', test: isUndeclared, hint: 'With an end that no ontology has'},
  all: {label: 'All', test: row => !model.absent.has(row) || decisionOf(row) !== undefined || commentOn(row) !== ''},
};

const counts = {};

function countAll() {
  for (const [name, {test}] of Object.entries(filters)) {
    let count = test ? 0 : model.causes.length;
    if (test) for (let row = 0; row < model.size; row++) if (test(row)) count++;
    counts[name] = count;
  }
}

// Keeps the counts right through a change to the decisions on some rows, without a look at the others.
function recount(rows, change) {
  const add = sign => {
    for (const [name, {test, followsDecisions}] of Object.entries(filters)) {
      if (followsDecisions) for (const row of rows) if (test(row)) counts[name] += sign;
    }
  };
  add(-1);
  change();
  add(1);
}

// A filter that has once been offered stays, so that the others keep their places.
function showFilters() {
  view.filter ??= ['queue', 'causes', 'violating', 'removed', 'weakened'].find(name => counts[name] > 0) ?? 'all';
  const lasting = ['all', view.filter, ...model.live ? ['queue', 'removed', 'decided', 'unsure', 'commented'] : []];
  const isUseful = name => counts[name] > 0 && (!filters[name].refines || !showsQueue() && counts.conflict > 0 && counts.other > 0);
  const focused = document.activeElement.closest('#filters') && document.activeElement.id;
  refill(byId('filters'), Object.entries(filters).filter(([name]) => lasting.includes(name) || byId('filter-' + name) || isUseful(name)).map(([name, {label, hint}]) =>
    html('button', {id: 'filter-' + name, title: hint, 'aria-pressed': String(name === view.filter), click: () => setFilter(name)},
      label, ' ', html('span', {}, number(counts[name])))));
  if (focused) byId(focused).focus({preventScroll: true});
  byId('sort').hidden = showsCauses() || showsQueue();
  byId('least').disabled = byId('most').disabled = showsCauses();
}

// The range is of confidences as they are shown, and has both its ends.
function confidenceRange() {
  const least = byId('least').valueAsNumber, most = byId('most').valueAsNumber;
  return row => {
    const shown = Math.round(model.table.confidence[row] * 1e4) / 1e4;
    return !(shown < least || shown > most);
  };
}

function matchingItems() {
  const matches = searchFor(byId('search').value), {test} = filters[view.filter], inRange = confidenceRange();
  if (showsCauses()) return [...model.causes.keys()].filter(matches.cause);
  return (showsQueue() ? queuedRows() : rowsInOrder(byId('sort').value)).filter(row => test(row) && inRange(row) && matches.row(row));
}

function setFilter(name) {
  view.filter = name;
  showFilters();
  restartList();
}
