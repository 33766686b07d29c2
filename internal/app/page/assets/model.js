// Holds the table and what became of each row. A row is an index into the table's columns.

const model = {};

async function readEmbeddedPage() {
  const text = atob(byId('data').textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

function setPage({command, files, table, state}) {
  const size = table.source?.length ?? 0;
  Object.assign(model, {command, files, table, size, live: command === 'review', searchTexts: null, orders: {}, closeness: new Map()});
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
  for (const [kind, rows] of Object.entries(state.unresolved)) rows.forEach(row => unresolved.set(row, kind));
  Object.assign(model, {
    state, removals, excludes, causes, causesOf, unresolved,
    added: new Set(state.added), absent: new Set(state.absent),
    changed: new Set([...state.change?.gained ?? [], ...state.change?.lost ?? []]),
  });
  delete model.orders.conflicts;
  setMargins(state.margins);
}

const labelOf = entity => model.table.label[entity] || model.table.local[entity];
const iriOf = entity => model.table.namespaces[model.table.namespace[entity]] + model.table.local[entity];
const homeOf = entity => model.table.vocabularies[model.table.home[entity]];
const vocabularyName = home => home || 'no vocabulary';

// An entity's name, less what the heading of a vocabulary's column says.
function nameOf(entity, within) {
  const qualifier = model.table.qualifier[entity];
  return qualifier && qualifier !== within ? `${labelOf(entity)} (${qualifier})` : labelOf(entity);
}

const isCheck = () => model.command === 'check';
const decisionOf = row => model.state.decisions?.[row];
const isStray = row => model.added.has(row) || model.absent.has(row);
const describe = row => `${nameOf(model.table.source[row])} ${model.table.relation[row]} ${nameOf(model.table.target[row])}`;
const identify = row => [iriOf(model.table.source[row]), model.table.relation[row], iriOf(model.table.target[row])].join(' ');

// Each has a sign and a word, so that colour is never the only cue.
const statuses = {
  kept: {sign: '✓', word: 'kept', tone: 'good'},
  removed: {sign: '✕', word: 'removed', tone: 'bad'},
  weakened: {sign: '↓', word: 'weakened', tone: 'warn'},
  absent: {sign: '–', word: 'absent', tone: 'neutral'},
  blamed: {sign: '!', word: 'in conflict', tone: 'warn'},
  violating: {sign: '✕', word: 'violation', tone: 'bad'},
  given: {sign: '·', word: 'given', tone: 'neutral'},
  wanted: {sign: '!', word: 'to keep', tone: 'warn'},
};

function statusOf(row) {
  const removal = model.removals.get(row);
  if (isCheck()) return removal ? statuses.violating : model.causesOf.has(row) || model.excludes.has(row) ? statuses.blamed : statuses.given;
  if (removal) return removal.remains ? statuses.weakened : statuses.removed;
  return model.absent.has(row) ? statuses.absent : statuses.kept;
}

const fold = text => (/[^\0-\x7f]/.test(text) ? text.normalize('NFKD').replace(/\p{M}/gu, '') : text).toLowerCase();

function searchTexts() {
  return model.searchTexts ??= (model.table.local ?? []).map((_, entity) => fold(`${model.table.label[entity]} ${model.table.qualifier[entity].includes(':') ? model.table.qualifier[entity] : ''} ${iriOf(entity)}`));
}

// A word may be in either end. MA:0000001 also finds MA_0000001.
function searchFor(query) {
  const words = fold(query).split(/\s+/).filter(Boolean).map(word => [word, word.replace(':', '_')]);
  const has = (text, [word, variant]) => text.includes(word) || variant !== word && text.includes(variant);
  const {source, target} = model.table, texts = words.length ? searchTexts() : null;
  return {
    row: row => words.every(word => has(texts[source[row]], word) || has(texts[target[row]], word)),
    cause(index) {
      const {explanation, classes} = model.causes[index];
      const text = words.length && fold([explanation.harm, classes, explanation.links.map(link => describe(link.row) + ' ' + identify(link.row))].flat().join(' '));
      return words.every(word => has(text, word));
    },
  };
}

function rowsInOrder(order) {
  const {confidence, source, target} = model.table;
  const strongest = (a, b) => confidence[b] - confidence[a];
  const byLabel = ends => {
    const labels = (ends ?? []).map(entity => fold(labelOf(entity)));
    return (a, b) => labels[a] < labels[b] ? -1 : labels[a] > labels[b] ? 1 : 0;
  };
  const conflicts = row => (model.excludes.get(row) ?? model.causesOf.get(row) ?? model.removals.get(row)?.against)?.length ?? 0;
  const comparisons = {
    closest: () => (a, b) => closenessOf(a) - closenessOf(b) || strongest(a, b),
    strongest: () => strongest,
    weakest: () => (a, b) => strongest(b, a),
    conflicts: () => (a, b) => conflicts(b) - conflicts(a) || strongest(a, b),
    source: () => byLabel(source),
    target: () => byLabel(target),
  };
  return model.orders[order] ??= Array.from({length: model.size}, (_, row) => row).sort(comparisons[order]());
}
