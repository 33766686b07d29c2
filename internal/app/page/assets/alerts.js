// Tells of what needs the curator's attention. Nothing here takes the keyboard unasked.

const mostDrawn = 12;

function contradictionView({cause, rows, explanation}, width) {
  const reason = {
    conflict: `Keeping ${rows.length > 1 ? 'all of these' : 'this'} makes ${explanation?.harm ?? 'a conflict'}.`,
    'one-to-one': 'These share an entity, and the result must be one-to-one.',
    'top-k': 'More are to be kept than --top-k allows.',
    rejected: 'This is both to be kept and to be rejected, by the decisions, by --keep or --reject, or by a row of the alignment that says Not.',
  }[cause];
  const wayOut = row => html('button', {class: 'way-out', 'aria-label': 'Clear this decision: ' + describe(row), click() {
    byId('dialog').close();
    takeStep([editOf(row, {decision: 'clear'})]);
  }}, 'Clear this decision');
  const line = row => [html('span', {class: 'grow'}, rowName(row)), confidenceOf(row), isSettled(row) ? wayOut(row) : html('span', {class: 'place'}, 'not by a decision')];
  const drawn = explanation ?? (rows.length <= mostDrawn && bareExplanation(rows));
  return [
    html('p', {class: 'story'}, reason, rows.some(isSettled) ? ' One decision has to give way: clear it, or undo.' : ' No decision is to blame, so the way out is to change the input files or flags.'),
    longList(rows, line, {class: 'lines'}), drawn && diagramFigure(drawn, width, {status: () => statuses.wanted}), drawn && axiomSection(drawn),
  ];
}

function showContradiction() {
  const {contradiction} = model.state;
  if (contradiction) showDialog('The decisions contradict each other', 'large', width => contradictionView(contradiction, width));
}

function dismissFailure() {
  connection.failure = null;
  showAlerts();
}

function showAlerts() {
  const {unreadable, contradiction, failure, file, absent = []} = model.state;
  const alert = (tone, title, text, label, click) => html('p', {class: tone}, html('span', {}, html('b', {}, title), ' ', text), label && html('button', {click}, label));
  const idle = absent.filter(row => decisionOf(row) === 'reject').length;
  const waiting = outbox.unsent.length > 0 ? 'Keep this tab open: it holds the steps that are not saved yet, and sends them as soon as it can.' : `Every decision shown is in ${file}.`;
  refill(byId('alerts'), [
    connection.offline && alert('bad', 'The review is not answering.', `Start it again at this address to go on. ${waiting}`),
    connection.failure && alert('bad', ...connection.failure, 'Dismiss', dismissFailure),
    unreadable && alert('bad', 'The decisions file cannot be used, so nothing is saved until it is mended.', unreadable),
    outbox.obstacle && !unreadable && alert('bad', 'Not saved yet:', `${outbox.obstacle}. ${waiting}`),
    failure && alert('bad', 'The solver gave no result under these decisions:', failure),
    contradiction && alert('bad', `${file} contradicts itself.`, 'There is no result to save until a decision gives way.', 'Show why', showContradiction),
    idle > 0 && alert('warn', `${file} rejects ${counted(idle, 'correspondence')} that the alignment lacks,`, 'to no effect.', 'Show', () => setFilter('stray')),
  ].filter(Boolean));
}
