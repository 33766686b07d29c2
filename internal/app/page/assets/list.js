// Filters the rows and shows those in view. Only a screenful is ever in the document.

const itemHeight = 56;
// Browsers cap an element's height, so a longer list scrolls faster than it moves.
const mostHeight = 8e6;

// The items are rows, or under the filter "causes" indices of root causes. A reference may select what is not listed.
// The marked rows are those that the next decision is for, if there are any.
const view = {filter: null, items: [], selected: undefined, position: 0, marked: new Set()};
const showsCauses = () => view.filter === 'causes';

function setItems(items, count) {
  view.items = items;
  byId('rows').style.height = Math.min(items.length * itemHeight, mostHeight) + 'px';
  fill(byId('count'), counted(count, showsCauses() ? 'root cause' : showsQueue() ? 'question' : 'correspondence'));
  const narrowed = ['search', 'least', 'most'].some(id => byId(id).value.trim() !== '');
  byId('empty').hidden = items.length > 0;
  fill(byId('empty'), narrowed ? 'Nothing here matches. ' : showsQueue() ? 'No question is open. ' : 'There are none. ',
    narrowed && view.filter !== 'all' && html('button', {click: () => setFilter('all')}, 'Search all'));
}

function restartList() {
  const items = matchingItems();
  setItems(items, items.length);
  byId('list').scrollTop = view.position = 0;
  select(items[0]);
}

// Renews only what lies beyond the screen, so that nothing moves under the curator. The queue is renewed from the
// next question on, as each answer changes what is worth asking, unless the pointer is over it.
function renewList() {
  const list = byId('list'), items = matchingItems(), onScreen = Math.ceil((list.scrollTop * listScale() + list.clientHeight) / itemHeight);
  const held = view.items.slice(0, Math.max(view.position + 1, showsQueue() && !list.matches(':hover') ? 0 : onScreen)), isHeld = new Set(held);
  setItems(held.concat(items.filter(item => !isHeld.has(item))), items.length);
  if (view.selected === undefined) select(view.items[0]);
  showItems();
}

const listScale = () => Math.max(1, (view.items.length * itemHeight - byId('list').clientHeight) / (mostHeight - byId('list').clientHeight));

// Scrolls the selection into view, if it is listed, and with it some rows after it.
function reveal(ahead = 0) {
  const list = byId('list'), position = view.items.indexOf(view.selected), scale = listScale();
  if (position >= 0) {
    view.position = position;
    list.scrollTop = Math.max(Math.min(list.scrollTop * scale, position * itemHeight), (position + 1 + ahead) * itemHeight - list.clientHeight) / scale;
  }
  showItems();
}

function select(item, ahead) {
  if (model.live) saveComment();
  view.selected = item;
  byId('detail').scrollTop = 0;
  reveal(ahead);
  showDetail();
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
const statusBadge = row => badge(isPending(row) ? {sign: '…', word: 'solving', tone: 'neutral'} : statusOf(row));
const decisionWords = {keep: 'pinned', reject: 'rejected', unsure: 'unsure', both: 'pinned and rejected'};

function decisionBadge(row) {
  const word = decisionWords[decisionOf(row)];
  if (isUnsaved(row)) return html('span', {class: 'badge saving'}, word && word + ', ', 'saving…');
  return word && html('span', {class: 'badge decided'}, word);
}

function entityName(entity) {
  const qualifier = model.table.qualifier[entity];
  return [html('bdi', {}, labelOf(entity)), qualifier && [' ', html('bdi', {class: 'qualifier'}, qualifier)]];
}

function rowItem(row) {
  const {source, target, relation, confidence} = model.table;
  return [
    model.live && html('span', {class: 'tick', 'aria-hidden': 'true'}),
    html('span', {class: 'line'},
      html('span', {class: 'name grow'}, entityName(source[row])),
      html('span', {class: 'marks'}, model.changed.has(row) && !decisionOf(row) && html('em', {}, 'just changed'),
        commentOn(row) && html('span', {class: 'aside', role: 'img', 'aria-label': 'has a comment'}, '✎'), decisionBadge(row), statusBadge(row))),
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

const showItems = () => drawSoon(drawItems);

function drawItems() {
  const list = byId('list'), {scrollTop} = list, top = scrollTop * listScale(), first = Math.max(0, Math.floor(top / itemHeight) - 4);
  const shown = view.items.slice(first, first + Math.ceil(list.clientHeight / itemHeight) + 9);
  refill(byId('rows'), shown.map((item, i) => {
    const attributes = {
      id: 'item-' + item, role: 'option', 'aria-selected': String(item === view.selected), 'aria-posinset': first + i + 1, 'aria-setsize': view.items.length,
      'aria-checked': view.marked.size > 0 && String(view.marked.has(item)), click: event => model.live ? clickRow(item, event) : select(item),
    };
    const option = html('div', attributes, showsCauses() ? causeItem(item) : rowItem(item));
    option.style.top = (first + i) * itemHeight - top + scrollTop + 'px';
    return option;
  }));
  if (shown.includes(view.selected)) list.setAttribute('aria-activedescendant', 'item-' + view.selected);
  else list.removeAttribute('aria-activedescendant');
}
