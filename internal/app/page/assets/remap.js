// The dialogs that change a correspondence's relation or one of its ends, or add a new one.

const relations = [
  {relation: '=', key: '=', words: 'is the same as'},
  {relation: '<', key: '<', words: 'is narrower than'},
  {relation: '>', key: '>', words: 'is wider than'},
  {relation: 'skos:closeMatch', key: '~', words: 'is close to'},
  {relation: 'skos:relatedMatch', key: '-', words: 'is related to'},
];
const canRemap = () => view.selected !== undefined && view.marked.size === 0;

function changeRelation() {
  if (!canRemap() || isLinking()) return;
  const row = view.selected, current = correspondenceOf(row), {source, target} = model.table;
  const choose = relation => keepInstead({...current, relation}, row);
  const choice = ({relation, key, words}) => html('button', {
    class: 'choice', 'aria-keyshortcuts': key, 'aria-current': relation === current.relation && 'true', click: () => choose(relation),
  }, html('kbd', {'aria-hidden': 'true'}, key), html('span', {}, entityName(source[row]), ' ', html('b', {}, words), ' ', entityName(target[row])));
  const keydown = event => {
    const chosen = relations.find(({key}) => key === event.key);
    if (!chosen || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    choose(chosen.relation);
  };
  showDialog('Change the relation', 'medium', () => html('div', {keydown}, relations.map(choice),
    html('p', {class: 'aside'}, 'The one you choose is kept, and the present one is rejected.')));
  (byId('dialog').querySelector('[aria-current]') ?? byId('dialog').querySelector('.choice')).focus();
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
  const menu = html('select', {}, relations.map(({relation, words}) => html('option', {value: relation}, words)));
  const choose = second => {
    // It is written the way round that the table's rows are.
    const isReversed = model.size > 0 && first.vocabulary !== second.vocabulary && second.vocabulary === homeOf(model.table.source[0]);
    keepInstead(isReversed ? {source: second.iri, relation: mirrored[menu.value] ?? menu.value, target: first.iri} : {source: first.iri, relation: menu.value, target: second.iri});
  };
  showDialog('Add a correspondence: its second end', 'medium', () => [
    html('label', {class: 'first-end'}, html('b', {}, first.label || first.iri), ' ', isLinking() ? relations[0].words : menu),
    entityPicker({query: first.label, counterpart: first.iri, choose}),
  ]);
}
