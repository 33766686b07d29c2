// Binds the keys, and lists them.

function cycleFilter(by) {
  const buttons = [...byId('filters').children], at = buttons.indexOf(byId('filter-' + view.filter));
  buttons.at((at + by) % buttons.length).click();
}

const press = id => () => byId(id).click();

const bindings = [
  {key: 'j', help: 'Next in the list, also ↓', act: () => move(1), repeats: true},
  {key: 'k', help: 'Previous in the list, also ↑', act: () => move(-1), repeats: true},
  {key: '/', help: 'Search; Enter goes on to the list', act: () => byId('search').select()},
  {key: 'g', help: 'Give a range of confidence', act: () => byId('least').select()},
  {key: 'f', help: 'Next filter', act: () => cycleFilter(1)},
  {key: 'F', help: 'Previous filter', act: () => cycleFilter(-1)},
  {key: 'q', help: 'The queue, from its first question', act: () => setFilter('queue'), live: true},
  {key: 'd', help: 'Go to the details, or back to the list', act: () => byId(byId('detail').contains(document.activeElement) ? 'list' : 'detail').focus()},
  {key: 'y', help: 'Keep', act: press('keep'), live: true},
  {key: 'n', help: 'Reject', act: press('reject'), live: true},
  {key: 'm', help: 'Mark as unsure', act: press('unsure'), live: true},
  {key: 'c', help: 'Clear the decision; the comment stays', act: press('clear'), live: true},
  {key: 'w', help: 'Write a comment; Enter saves it', act: () => byId('comment').focus(), live: true},
  {key: 'r', help: 'Change the relation', act: changeRelation, live: true},
  {key: 't', help: 'Pick another target', act: () => changeEnd('target'), live: true},
  {key: 'T', help: 'Pick another source', act: () => changeEnd('source'), live: true},
  {key: 'a', help: 'Add a correspondence', act: addCorrespondence, live: true},
  {key: 'x', help: 'Select this row, or no longer; also Space', act: toggleMark, live: true},
  {key: 'J', help: 'Select downwards, also Shift+↓', act: () => markTo(view.position + 1), repeats: true, live: true},
  {key: 'K', help: 'Select upwards, also Shift+↑', act: () => markTo(view.position - 1), repeats: true, live: true},
  {key: 'A', help: 'Select all that match; Esc selects none', act: markAll, live: true},
  {key: 'u', help: 'Undo', act: () => retrace('undo'), live: true},
  {key: 'U', help: 'Redo', act: () => retrace('redo'), live: true},
  {key: '!', help: 'Show why the decisions contradict', act: showContradiction, live: true},
  {key: 's', help: 'Save the result to the file of -o', act: press('save'), live: true},
  {key: '?', help: 'Show these keys', act: showKeys},
];

const activeBindings = () => bindings.filter(binding => model.live || !binding.live);

// Speech input types letters unasked, so there has to be a way to turn them off.
let lettersAreOn = true;

function showKeys() {
  showDialog('Keys', 'large', () => [
    longList(activeBindings(), ({key, help}) => [html('kbd', {}, key), html('span', {class: 'grow'}, help)], {class: 'lines keys'}, Infinity),
    html('p', {}, html('label', {}, html('input', {type: 'checkbox', checked: lettersAreOn && 'checked', change: event => lettersAreOn = event.target.checked}), ' Use these keys')),
  ]);
}

function onKey(event) {
  const {key, target} = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || event.defaultPrevented || target.closest('dialog, select, textarea') || byId('dialog').open) return;
  const screenful = Math.floor(byId('list').clientHeight / itemHeight);
  const step = {ArrowDown: 1, ArrowUp: -1, PageDown: screenful, PageUp: -screenful, End: Infinity, Home: -Infinity}[key];
  const binding = lettersAreOn && activeBindings().find(binding => binding.key === key);
  if (target.matches('input')) {
    if (key !== 'Enter' && (key !== 'ArrowDown' || target !== byId('search'))) return;
    byId('list').focus();
  } else if (step && (target === byId('list') || target.closest('#filters, .decide'))) {
    if (event.shiftKey && model.live) markTo(view.position + step);
    else move(step);
  } else if (model.live && key === ' ' && target === byId('list')) {
    toggleMark();
  } else if (model.live && key === 'Escape') {
    markNone();
  } else if (binding && (binding.repeats || !event.repeat)) {
    binding.act();
  } else {
    return;
  }
  event.preventDefault();
}

function bindKeys() {
  const hints = [['j k', 'move'], ...model.live ? [['x', 'select'], ['?', 'keys']] : [['/', 'search'], ['f', 'filter']]];
  fill(byId('hints'), hints.map(([keys, word]) => html('span', {}, keys.split(' ').map(key => html('kbd', {}, key)), word)));
  byId('show-keys').addEventListener('click', showKeys);
  document.addEventListener('keydown', onKey);
}
