// Holds the table and what became of each row. A row is an index into the table's columns.

const model = {};

async function readEmbeddedPage() {
  const text = atob(byId('data').textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

function setPage({command, files, table, state, details}) {
  const size = table.source?.length ?? 0;
  Object.assign(model, {command, files, table, size, live: command === 'review', searchTexts: null, rowsByIRI: null, orders: {}});
  model.details = new Map(Object.entries(details ?? {}).map(([row, detail]) => [Number(row), detail]));
  setState(state);
}

function appendTo(lists, key, item) {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key).push(item);
}

function setState(state) {
  const removals = new Map(), excludes = new Map(), causesOf = new Map(), unresolved = new Map();
  for (const removal of state.removals ?? []) {
    removals.set(removal.row, removal);
    for (const row of removal.against ?? []) appendTo(excludes, row, removal.row);
  }
  const causes = state.causes ?? [];
  causes.forEach((cause, index) => cause.explanation.links.forEach(link => appendTo(causesOf, link.row, index)));
  for (const [kind, rows] of Object.entries(state.unresolved ?? {})) rows.forEach(row => unresolved.set(row, kind));
  Object.assign(model, {
    state, removals, excludes, causes, causesOf, unresolved,
    added: new Set(state.added), absent: new Set(state.absent), pending: new Set(state.pending),
    changed: new Set([...state.change?.gained ?? [], ...state.change?.lost ?? []]),
  });
  model.isQueued = new Uint8Array(model.size);
  for (const row of queuedRows()) model.isQueued[row] = !model.absent.has(row);
  delete model.orders.conflicts;
  setMargins(state.margins);
  model.ahead = editsAhead();
}

const labelOf = entity => model.table.label[entity] || model.table.local[entity];
const iriOf = entity => model.table.namespaces[model.table.namespace[entity]] + model.table.local[entity];
// The IRI of a table's record says less than its identifier.
const isMadeUp = iri => iri.startsWith('urn:coalign:');
const homeOf = entity => model.table.vocabularies[model.table.home[entity]];
const vocabularyName = home => home || 'no vocabulary';

// An entity's name, less what the heading of a vocabulary's column says.
function nameOf(entity, within) {
  const qualifier = model.table.qualifier[entity];
  return qualifier && qualifier !== within ? `${labelOf(entity)} (${qualifier})` : labelOf(entity);
}

const isCheck = () => model.command === 'check';
const isLinking = () => (model.state.subject ?? model.command) === 'link';
const commentOn = row => model.ahead.get(row)?.comment ?? model.state.notes?.[row]?.comment ?? '';
const isUnsaved = row => model.ahead.get(row)?.isUnsaved;
const isPending = row => model.pending.has(row) || model.ahead.get(row)?.decision !== undefined;
const isStray = row => model.added.has(row) || model.absent.has(row);
const describe = row => `${nameOf(model.table.source[row])} ${model.table.relation[row]} ${nameOf(model.table.target[row])}`;
const correspondenceOf = row => ({source: iriOf(model.table.source[row]), relation: model.table.relation[row], target: iriOf(model.table.target[row])});
const identify = row => Object.values(correspondenceOf(row)).join(' ');

function decisionOf(row) {
  const decision = model.ahead.get(row)?.decision ?? model.state.decisions?.[row];
  return decision === 'clear' ? undefined : decision;
}

// Each has a sign and a word, so that colour is never the only cue.
const statuses = {
  kept: {sign: '✓', word: 'kept', tone: 'good'},
  removed: {sign: '✕', word: 'removed', tone: 'bad'},
  weakened: {sign: '↓', word: 'weakened', tone: 'warn'},
  dropped: {sign: '○', word: 'dropped', tone: 'neutral'},
  absent: {sign: '–', word: 'absent', tone: 'neutral'},
  blamed: {sign: '!', word: 'in conflict', tone: 'warn'},
  violating: {sign: '✕', word: 'violation', tone: 'bad'},
  given: {sign: '·', word: 'given', tone: 'neutral'},
  wanted: {sign: '!', word: 'to keep', tone: 'warn'},
};

function statusOf(row) {
  const removal = model.removals.get(row);
  if (isCheck()) return removal ? statuses.violating : model.causesOf.has(row) || model.excludes.has(row) ? statuses.blamed : statuses.given;
  if (removal?.cause === 'dropped') return statuses.dropped;
  if (removal) return removal.remains ? statuses.weakened : statuses.removed;
  return model.absent.has(row) ? statuses.absent : statuses.kept;
}
