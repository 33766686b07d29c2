// Turns the curator's keys and buttons into steps.

// Where each step was taken, so that undo and redo lead back there. A new row is shown once the table has it.
const visits = {undo: [], redo: [], awaited: null};
const forgetVisits = () => Object.assign(visits, {undo: [], redo: [], awaited: null});

const editOf = (row, change) => ({row, ...correspondenceOf(row), ...change});

function takeStep(edits) {
  visits.undo.push(view.selected);
  visits.redo = [];
  post('decide', edits);
}

function retrace(action) {
  saveComment();
  if (!canRetrace(action)) return;
  const row = visits[action].pop();
  visits[action === 'undo' ? 'redo' : 'undo'].push(row);
  post(action);
  if (row !== undefined) select(row);
}

const questionsAhead = 2;

function moveOn() {
  if (showsQueue() && decisionOf(view.selected)) select(nextQuestion() ?? view.selected, questionsAhead);
}

function decide(decision) {
  saveComment();
  const rows = view.marked.size > 0 ? [...view.marked] : [view.selected].filter(present);
  if (rows.length === 0) return;
  view.marked = new Set();
  takeStep(rows.map(row => editOf(row, {decision})));
  moveOn();
}

// Keeps a correspondence that the table may lack, in place of a row if one is given.
function keepInstead(correspondence, replaced) {
  const row = findRow(correspondence), rejects = replaced !== undefined && replaced !== row;
  byId('dialog').close();
  takeStep([...rejects ? [editOf(replaced, {decision: 'reject'})] : [], row === undefined ? {...correspondence, decision: 'keep'} : editOf(row, {decision: 'keep'})]);
  if (showsQueue() && replaced !== undefined) return moveOn();
  visits.awaited = {correspondence, from: view.selected};
  visitAwaited();
}

function visitAwaited() {
  const {awaited} = visits, row = awaited ? findRow(awaited.correspondence) : undefined;
  if (row === undefined) return;
  visits.awaited = null;
  if (view.selected === awaited.from && document.activeElement !== byId('comment')) select(row);
}

function showActions() {
  const row = view.selected, many = view.marked.size, isOne = many === 0 && row !== undefined;
  for (const decision of ['keep', 'reject', 'unsure']) {
    enable(decision, isOne || many > 0);
    byId(decision).setAttribute('aria-pressed', String(isOne && decisionOf(row) === decision));
  }
  enable('clear', many > 0 || isOne && decisionOf(row));
  enable('relation', isOne);
  enable('retarget', isOne);
  byId('relation').hidden = isLinking();
  byId('for-one').hidden = many > 0;
  byId('for-many').hidden = many === 0;
  byId('actions').classList.toggle('many', many > 0);
  fill(byId('marked'), many > 0 && `${number(many)} selected`);
  showComment();
}
