// The dialogs that change a correspondence's relation or one of its ends, or add a new one.

const relationWords = {'=': 'is the same as', '<': 'is narrower than', '>': 'is wider than'};
const canRemap = () => view.selected !== undefined && view.marked.size === 0;

function changeRelation() {
  if (!canRemap() || isLinking()) return;
  const row = view.selected, current = correspondenceOf(row), {source, target} = model.table;
  const choose = relation => keepInstead({...current, relation}, row);
  const choice = ([relation, words]) => html('button', {
    class: 'choice', 'aria-keyshortcuts': relation, 'aria-current': relation === current.relation && 'true', autofocus: relation === current.relation && 'autofocus', click: () => choose(relation),
  }, html('kbd', {'aria-hidden': 'true'}, relation), html('span', {}, entityName(source[row]), ' ', html('b', {}, words), ' ', entityName(target[row])));
  const keydown = event => {
    if (!Object.hasOwn(relationWords, event.key)) return;
    event.preventDefault();
    choose(event.key);
  };
  showDialog('Change the relation', 'medium', () => html('div', {keydown}, Object.entries(relationWords).map(choice),
    html('p', {class: 'aside'}, 'The one you choose is kept, and the present one is rejected.')));
  if (!Object.hasOwn(relationWords, current.relation)) byId('dialog').querySelector('.choice').focus();
}

function changeEnd(end) {
  if (!canRemap()) return;
  const row = view.selected, current = correspondenceOf(row), staying = model.table[end === 'target' ? 'source' : 'target'][row];
  showDialog([`Another ${end} for `, entityName(staying)], 'medium', () => [
    entityPicker({query: labelOf(staying), counterpart: iriOf(staying), choose: hit => keepInstead({...current, [end]: hit.iri}, row)}),
    html('p', {class: 'aside'}, `The one you choose is kept, and ${nameOf(model.table[end][row])} is rejected.`),
  ]);
}

function addCorrespondence() {
  showDialog('Add a correspondence: its first end', 'medium', () => entityPicker({query: '', choose: chooseSecondEnd}));
}

function chooseSecondEnd(first) {
  const relations = html('select', {}, Object.entries(relationWords).map(([value, words]) => html('option', {value}, words)));
  const choose = second => {
    // It is written the way round that the table's rows are.
    const isReversed = model.size > 0 && first.vocabulary !== second.vocabulary && second.vocabulary === homeOf(model.table.source[0]);
    keepInstead(isReversed ? {source: second.iri, relation: mirrored[relations.value], target: first.iri} : {source: first.iri, relation: relations.value, target: second.iri});
  };
  showDialog('Add a correspondence: its second end', 'medium', () => [
    html('label', {class: 'first-end'}, html('b', {}, first.label || first.iri), ' ', isLinking() ? relationWords['='] : relations),
    entityPicker({query: first.label, counterpart: first.iri, choose}),
  ]);
}
