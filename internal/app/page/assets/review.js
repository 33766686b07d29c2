// Talks to the server of a live review. The page never shows a decision that the server has not saved.

const connection = {queue: Promise.resolve(), explaining: null, measuring: null, failure: null, offline: false};
const pollInterval = 1500;

// Requests take turns, so that quick keys act in their order, each on the outcome of the last.
function inTurn(work) {
  return connection.queue = connection.queue.then(work).catch(reportError);
}

async function ask(path, options) {
  const response = await fetch('api/' + path, options);
  if (response.status === 204) return null;
  if (response.headers.get('Content-Type') !== 'application/json') throw new Error(await response.text());
  return response.json();
}

// After a restart the rows may have other numbers, so the selection is found again by its IRIs.
async function adopt(state) {
  if (state.table === model.state.table) {
    setState(state);
  } else {
    const selected = view.selected !== undefined && identify(view.selected);
    setPage(await ask('page'));
    view.selected = rowsInOrder('strongest').find(row => identify(row) === selected);
    byId('dialog').close();
  }
  showState();
  fetchMargins();
}

function send(action, edits) {
  const table = model.state.table;
  return inTurn(async () => {
    connection.explaining?.controller.abort();
    document.body.classList.add('busy');
    try {
      const body = JSON.stringify({revision: table === model.state.table ? model.state.revision : '', edits});
      const {state, error, contradiction} = await ask(action, {method: 'POST', headers: {'Content-Type': 'application/json'}, body});
      const isRefused = contradiction && edits;
      connection.failure = error && !isRefused && ['Not saved:', error];
      await adopt(state);
      if (isRefused) showDialog('Not saved: the decisions would contradict each other', 'large', width => contradictionView(contradiction, edits, width));
    } catch (error) {
      connection.failure = ['Not confirmed.', `The review gave no proper answer (${error.message.trim()}), so check this step once it is back.`];
      showAlerts();
    } finally {
      document.body.classList.remove('busy');
    }
  });
}

function decide(decision) {
  if (view.selected !== undefined) send('decide', [{row: view.selected, decision}]);
}

// This is how another tab's decisions, an edit by hand and a restart reach the page.
async function poll() {
  if (!document.hidden) await inTurn(async () => {
    const wasOffline = connection.offline;
    try {
      const answer = await ask('state?revision=' + model.state.revision);
      connection.offline = false;
      if (answer) await adopt(answer.state);
    } catch {
      connection.offline = true;
    }
    if (connection.offline !== wasOffline) showAlerts();
  });
  if (!document.hidden) fetchMargins();
  setTimeout(poll, pollInterval);
}

async function fetchExplanation(removal) {
  if (connection.explaining?.removal === removal && !connection.explaining.controller.signal.aborted) return;
  connection.explaining?.controller.abort();
  const controller = new AbortController();
  const request = connection.explaining = {removal, controller};
  try {
    removal.explanation = await ask(`explanation?row=${removal.row}&revision=${model.state.revision}`, {signal: controller.signal});
  } catch (error) {
    if (!controller.signal.aborted) removal.failure = 'The axioms could not be fetched: ' + error.message;
  }
  request.ended = true;
  if (removal.explanation || removal.failure) showDetail();
  fetchMargins();
}

// Margins take no turn, as a decision must not wait for them. The server drops them for any other work, so they are asked
// for again after each explanation and each poll.
async function fetchMargins() {
  const {state} = model, isExplaining = connection.explaining && !connection.explaining.ended;
  if (state.margins || state.marginFailure || connection.measuring === state || connection.offline || isExplaining) return;
  connection.measuring = state;
  try {
    state.margins = await ask('margins?revision=' + state.revision);
  } catch (error) {
    if (!(error instanceof TypeError)) state.marginFailure = 'The margins could not be worked out: ' + error.message;
  }
  if (connection.measuring === state) connection.measuring = null;
  if (state === model.state && (state.margins || state.marginFailure)) {
    setMargins(state.margins);
    showFindings();
  }
}

function decisionButtons(row) {
  const button = (decision, label, key) => html('button', {
    id: decision, 'aria-keyshortcuts': key, 'aria-pressed': decision !== 'clear' && String(decisionOf(row) === decision),
    'aria-disabled': decision === 'clear' && !decisionOf(row) && 'true', click: () => decide(decision),
  }, label, html('kbd', {'aria-hidden': 'true'}, key));
  return html('div', {class: 'decide', role: 'group', 'aria-label': 'Decision'}, button('keep', 'Keep', 'y'), button('reject', 'Reject', 'n'), button('clear', 'Clear', 'c'));
}

const mostDrawn = 12;

// Each way out repeats the refused edits, if any, together with the clearing of one earlier decision.
function contradictionView({cause, rows, explanation}, refused, width) {
  const reason = {
    conflict: `Keeping ${rows.length > 1 ? 'all of these' : 'this'} makes ${explanation?.harm}.`,
    'one-to-one': 'These share an entity, and the result must be one-to-one.',
    'top-k': 'More are to be kept than --top-k allows.',
    rejected: 'This is both to be kept and to be rejected, by the decisions, by --keep or --reject, or by a row of the alignment that says Not.',
  }[cause];
  const isRefused = row => refused.some(edit => edit.row === row);
  const canClear = row => decisionOf(row) && !isRefused(row);
  const wayOut = row => html('button', {class: 'way-out', 'aria-label': 'Clear the decision on ' + describe(row), click() {
    byId('dialog').close();
    send('decide', [...refused, {row, decision: 'clear'}]);
  }}, refused.length > 0 ? 'Clear this and go ahead' : 'Clear this decision');
  const line = row => [html('span', {class: 'grow'}, rowName(row)), confidenceOf(row),
    canClear(row) ? wayOut(row) : html('span', {class: 'place'}, isRefused(row) ? 'your new decision' : 'given by --keep')];
  const drawn = explanation ?? (rows.length <= mostDrawn && bareExplanation(rows));
  return [
    html('p', {class: 'story'}, reason, rows.some(canClear) ? ' One decision has to give way.' : ' No other decision is to blame, so the way out is to change the input files or flags.'),
    longList(rows, line, {class: 'lines'}), drawn && diagramFigure(drawn, width, {status: () => statuses.wanted}), drawn && axiomSection(drawn),
  ];
}

function showContradiction() {
  showDialog('The decisions file contradicts itself', 'large', width => contradictionView(model.state.contradiction, [], width));
}

function showAlerts() {
  const {unreadable, contradiction, file, added = [], absent = []} = model.state;
  const alert = (tone, title, text, label, click) => html('p', {class: tone}, html('span', {}, html('b', {}, title), ' ', text), label && html('button', {click}, label));
  const idle = absent.filter(decisionOf).length, strays = added.length + idle;
  const effects = [added.length > 0 && `${number(added.length)} to keep, which the result gains`, idle > 0 && `${number(idle)} without effect`];
  fill(byId('alerts'),
    connection.offline && alert('bad', 'The review is not answering.', `Every decision shown is in ${file}. Start it again at this address to go on.`),
    connection.failure && alert('bad', ...connection.failure, 'Dismiss', () => {
      connection.failure = null;
      showAlerts();
    }),
    unreadable && alert('bad', 'The decisions file cannot be used, so nothing is saved until it is mended.', unreadable),
    contradiction && alert('bad', `${file} contradicts itself.`, 'There is no repair to save until a decision gives way.', 'Show why', showContradiction),
    strays > 0 && alert('warn', `${file} names ${counted(strays, 'correspondence')} that the alignment lacks:`, effects.filter(Boolean).join(', and ') + '.', 'Show', () => setFilter('stray')));
}

function showChange() {
  const {change, file} = model.state;
  if (!change) return fill(byId('change'));
  const {action, edits = [], gained = [], lost = [], delta} = change;
  const verbs = {keep: 'pinned', reject: 'rejected', clear: 'cleared'};
  const deeds = edits.map(({row, decision}) => `${verbs[decision]} ${describe(row)}`).join('; ');
  const title = {decide: deeds.replace(/^./, first => first.toUpperCase()), undo: 'Undone: ' + deeds, redo: 'Redone: ' + deeds, reload: `${file} was changed elsewhere and read again, so undo starts anew`}[action];
  const strongestFirst = rows => rows.toSorted((a, b) => model.table.confidence[b] - model.table.confidence[a]);
  const amount = score(Math.abs(delta)), cost = amount === '0' ? 'No cost' : delta < 0 ? `Cost ${amount}` : `Gain ${amount}`;
  fill(byId('change'),
    html('p', {}, html('b', {class: 'grow'}, title), html('span', {class: 'aside'}, `${number(gained.length)} in, ${number(lost.length)} out`, action !== 'reload' && ' · saved'), html('span', {id: 'cost', class: 'badge decided'}, cost)),
    gained.length + lost.length === 0 ? html('p', {class: 'aside'}, 'The alignment stays as it was.') :
      longList([gained, lost].flatMap(strongestFirst), row => [rowLink(row), badge({...statusOf(row), word: 'now ' + statusOf(row).word}), confidenceOf(row)], {class: 'lines'}));
}

async function download(name) {
  byId('dialog').close();
  try {
    const response = await fetch('api/alignment/' + name);
    if (!response.ok) throw new Error(await response.text());
    const link = html('a', {href: URL.createObjectURL(await response.blob()), download: name});
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  } catch (error) {
    connection.failure = ['Not downloaded.', error.message];
    showAlerts();
  }
}

function offerDownloads() {
  const formats = [['SSSOM', 'repaired.sssom.tsv'], ['Alignment format', 'repaired.rdf'], ['Four columns', 'repaired.tsv']];
  showDialog('Download the repaired alignment', 'small', () =>
    longList(formats, ([format, name]) => [html('span', {class: 'grow'}, format), html('button', {click: () => download(name)}, name)], {class: 'lines'}));
}

function showReviewState() {
  const {canUndo, canRedo, output, outputIsFresh, contradiction, unreadable} = model.state;
  const enable = (id, enabled) => byId(id).setAttribute('aria-disabled', String(!enabled));
  enable('undo', canUndo);
  enable('redo', canRedo);
  enable('save', output && !contradiction && !unreadable);
  enable('download', !contradiction && !unreadable);
  byId('save').hidden = !output;
  fill(byId('save'), outputIsFresh ? '✓ Saved ' : 'Save ', output?.replace(/.*[/\\]/, ''));
  showAlerts();
  showChange();
}

function startReview() {
  const actions = {undo: () => send('undo'), redo: () => send('redo'), save: () => send('save'), download: offerDownloads};
  for (const [id, act] of Object.entries(actions)) byId(id).addEventListener('click', () => byId(id).getAttribute('aria-disabled') === 'true' || act());
  byId('live-tools').hidden = false;
  if (model.state.contradiction) showContradiction();
  setTimeout(poll, pollInterval);
}
