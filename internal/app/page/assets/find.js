// Searches and orders the rows.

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
    strongest: () => strongest,
    weakest: () => (a, b) => strongest(b, a),
    conflicts: () => (a, b) => conflicts(b) - conflicts(a) || strongest(a, b),
    source: () => byLabel(source),
    target: () => byLabel(target),
  };
  if (order === 'closest') return model.orders.closest ??= closestFirst(rowsInOrder('strongest'));
  return model.orders[order] ??= Array.from({length: model.size}, (_, row) => row).sort(comparisons[order]());
}

// The rows that have an entity at either end, strongest first.
function rowsAt(iri) {
  if (!model.rowsByIRI) {
    const {source, target, local} = model.table, iris = (local ?? []).map((_, entity) => iriOf(entity));
    model.rowsByIRI = new Map();
    for (const row of rowsInOrder('strongest')) {
      appendTo(model.rowsByIRI, iris[source[row]], row);
      if (iris[target[row]] !== iris[source[row]]) appendTo(model.rowsByIRI, iris[target[row]], row);
    }
  }
  return model.rowsByIRI.get(iri) ?? [];
}

const mirrored = {'=': '=', '<': '>', '>': '<'};

// The row of a correspondence or of its mirror image, if the table has one.
function findRow({source, relation, target}) {
  return rowsAt(source).find(row => {
    const has = correspondenceOf(row);
    return has.source === source && has.target === target && has.relation === relation ||
      has.source === target && has.target === source && has.relation === mirrored[relation];
  });
}
