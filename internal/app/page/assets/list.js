// Filters the rows and shows those in view. Only a screenful is ever in the document.

const itemHeight = 56;
// Browsers cap an element's height, so a longer list scrolls faster than it moves.
const mostHeight = 8e6;

// The items are rows, or under the filter "causes" indices of root causes. A reference may select what is not listed.
const view = {filter: null, items: [], selected: undefined, position: 0};
const showsCauses = () => view.filter === 'causes';

const removedFor = (...causes) => row => causes.includes(model.removals.get(row)?.cause);
const isUndeclared = row => model.unresolved.get(row) === 'unknown-entity';
const filters = {
  causes: {label: 'Root causes'},
  violating: {label: 'Violations', test: row => statusOf(row) === statuses.violating},
  blamed: {label: 'In a conflict', test: row => isCheck() && statusOf(row) !== statuses.given},
  removed: {label: 'Removed', test: row => statusOf(row) === statuses.removed},
  conflict: {label: 'By conflict', test: removedFor('conflict'), refines: true},
  other: {label: 'Other causes', test: removedFor('one-to-one', 'at-most-one', 'top-k', 'rejected', 'vetoed', 'negative', 'min-confidence', 'stopped'), refines: true},
  weakened: {label: 'Weakened', test: row => statusOf(row) === statuses.weakened},
  ties: {label: 'Ties', test: isTie, hint: 'Could be kept at the same score'},
  kept: {label: 'Kept', test: row => statusOf(row) === statuses.kept},
  contested: {label: 'Contested', test: row => !isCheck() && model.excludes.has(row), hint: 'Kept, at the cost of others'},
  decided: {label: 'Decided', test: row => decisionOf(row) !== undefined},
  stray: {label: 'Not in the alignment', test: row => isStray(row) && decisionOf(row) !== undefined},
  unresolved: {label: 'Unchecked', test: row => model.unresolved.has(row) && !isUndeclared(row), hint: 'Without a logical reading'},
  undeclared: {label: 'Beyond the ontologies', test: isUndeclared, hint: 'With an end that no ontology has'},
  all: {label: 'All', test: row => !model.absent.has(row) || decisionOf(row) !== undefined},
};

function showFilters() {
  const counts = {}, rows = rowsInOrder('strongest');
  for (const [name, {test}] of Object.entries(filters)) counts[name] = test ? rows.reduce((sum, row) => sum + test(row), 0) : model.causes.length;
  view.filter ??= ['causes', 'violating', 'removed', 'weakened'].find(name => counts[name] > 0) ?? 'all';
  const isUseful = name => counts[name] > 0 && (!filters[name].refines || counts.conflict > 0 && counts.other > 0);
  const focused = document.activeElement.closest('#filters') && document.activeElement.id;
  fill(byId('filters'), Object.entries(filters).filter(([name]) => name === view.filter || name === 'all' || isUseful(name)).map(([name, {label, hint}]) =>
    html('button', {id: 'filter-' + name, title: hint, 'aria-pressed': String(name === view.filter), click: () => setFilter(name)},
      label, ' ', html('span', {}, number(counts[name])))));
  if (focused) byId(focused)?.focus();
}

// A row that a decision has just taken out of the filter may linger, so that the curator does not lose the place.
function findItems(lingering) {
  const matches = searchFor(byId('search').value), {test} = filters[view.filter];
  view.items = showsCauses() ? [...model.causes.keys()].filter(matches.cause) : rowsInOrder(byId('sort').value).filter(row => row === lingering || test(row) && matches.row(row));
  byId('sort').disabled = showsCauses();
  byId('rows').style.height = Math.min(view.items.length * itemHeight, mostHeight) + 'px';
  fill(byId('count'), counted(view.items.length - (lingering !== undefined && !test(lingering)), showsCauses() ? 'root cause' : 'correspondence'));
  const searching = byId('search').value.trim() !== '';
  byId('empty').hidden = view.items.length > 0;
  fill(byId('empty'), searching ? 'Nothing here matches. ' : 'There are none. ',
    searching && view.filter !== 'all' && html('button', {click: () => setFilter('all')}, 'Search all'));
}

function restartList() {
  findItems();
  byId('list').scrollTop = view.position = 0;
  select(view.items[0]);
}

function setFilter(name) {
  view.filter = name;
  showFilters();
  restartList();
}

const listScale = () => Math.max(1, (view.items.length * itemHeight - byId('list').clientHeight) / (mostHeight - byId('list').clientHeight));

// Scrolls the selection into view, if it is listed.
function reveal() {
  const list = byId('list'), position = view.items.indexOf(view.selected), scale = listScale();
  if (position >= 0) {
    view.position = position;
    list.scrollTop = Math.max(Math.min(list.scrollTop * scale, position * itemHeight), (position + 1) * itemHeight - list.clientHeight) / scale;
  }
  showItems();
}

function select(item) {
  view.selected = item;
  reveal();
  showDetail();
  byId('detail').scrollTop = 0;
}

function move(by) {
  const position = Math.max(0, Math.min(view.items.length - 1, view.position + by));
  if (view.items.length > 0) select(view.items[position]);
}

// Follows a reference from the details, which may lead from causes to rows or back.
function goTo(item, isCause = false) {
  if (isCause !== showsCauses()) setFilter(isCause ? 'causes' : 'blamed');
  select(item);
  byId('detail').focus({preventScroll: true});
}

const badge = ({sign, word, tone}) => html('span', {class: 'badge ' + tone}, html('span', {'aria-hidden': 'true'}, sign + ' '), word);
const decisionWords = {keep: 'pinned', reject: 'rejected', both: 'pinned and rejected'};
const decisionBadge = row => decisionOf(row) && html('span', {class: 'badge decided'}, decisionWords[decisionOf(row)]);

function entityName(entity) {
  const qualifier = model.table.qualifier[entity];
  return [html('bdi', {}, labelOf(entity)), qualifier && [' ', html('bdi', {class: 'qualifier'}, qualifier)]];
}

function rowItem(row) {
  const {source, target, relation, confidence} = model.table;
  return [
    html('span', {class: 'line'},
      html('span', {class: 'name grow'}, entityName(source[row])),
      html('span', {class: 'marks'}, model.changed.has(row) && html('em', {}, 'just changed'), decisionBadge(row), badge(statusOf(row)))),
    html('span', {class: 'line'},
      html('span', {class: 'name second grow'}, html('b', {}, relation[row]), ' ', entityName(target[row])),
      html('span', {class: 'marks confidence'}, marginMark(row), score(confidence[row]))),
  ];
}

function causeItem(index) {
  const {explanation: {harm, links}, classes} = model.causes[index];
  return [
    html('span', {class: 'name'}, harm),
    html('span', {class: 'marks'}, html('span', {class: 'badge bad'}, counted(classes.length, 'class', 'classes'))),
    html('span', {class: 'name second wide'}, links.map(link => describe(link.row)).join(', ') || 'without any correspondence'),
  ];
}

function showItems() {
  const list = byId('list'), top = list.scrollTop * listScale(), first = Math.max(0, Math.floor(top / itemHeight) - 4);
  const shown = view.items.slice(first, first + Math.ceil(list.clientHeight / itemHeight) + 9);
  fill(byId('rows'), shown.map((item, i) => {
    const attributes = {
      id: 'item-' + item, role: 'option', 'aria-selected': String(item === view.selected), 'aria-posinset': first + i + 1, 'aria-setsize': view.items.length,
      click: () => select(item),
    };
    const option = html('div', attributes, showsCauses() ? causeItem(item) : rowItem(item));
    option.style.top = (first + i) * itemHeight - top + list.scrollTop + 'px';
    return option;
  }));
  if (shown.includes(view.selected)) list.setAttribute('aria-activedescendant', 'item-' + view.selected);
  else list.removeAttribute('aria-activedescendant');
}
