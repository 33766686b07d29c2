// Keeps the page abreast of the server of a live review.

const connection = {failure: null, offline: false, wake: null, isWanted: false};
const idlePoll = 1500, busyPoll = 250, shortestPoll = 60;

const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const posting = body => ({method: 'POST', headers: {'Content-Type': 'application/json'}, body: JSON.stringify(body)});

// An error has a status if the server answered.
async function request(path, options) {
  const response = await fetch('api/' + path, options);
  if (response.ok) return response;
  const isJSON = response.headers.get('Content-Type')?.startsWith('application/json');
  throw Object.assign(new Error(isJSON ? (await response.json()).error : (await response.text()).trim()), {status: response.status});
}

async function ask(path, options) {
  const response = await request(path, options);
  return response.status === 204 ? null : response.json();
}

// A revision is RUN-N. Those of different runs have no order.
const runOf = revision => revision.slice(0, revision.lastIndexOf('-'));
const isLater = (a, b) => runOf(a) === runOf(b) && Number(a.split('-').at(-1)) > Number(b.split('-').at(-1));

// Within a run the table only grows. After a restart the rows may have other numbers, and are found again by their IRIs.
function adoptPage(page) {
  const {details} = model;
  if (runOf(page.state.revision) === runOf(model.state.revision)) {
    setPage(page);
    model.details = details;
    return showState();
  }
  saveComment();
  const selected = view.selected !== undefined && correspondenceOf(view.selected), marked = [...view.marked].map(correspondenceOf);
  setPage(page);
  for (const {edits = []} of outbox.unsent) for (const edit of edits) edit.row = findRow(edit);
  model.ahead = editsAhead();
  Object.assign(view, {items: [], position: 0, selected: selected ? findRow(selected) : undefined, marked: new Set(marked.map(findRow).filter(present))});
  forgetLookups();
  forgetVisits();
  byId('dialog').close();
  fill(byId('detail'));
  showState();
  reveal();
}

async function fetchNews() {
  const answer = await ask('state?now=1&revision=' + model.state.revision);
  return answer && answer.state.table !== model.state.table ? ask('page') : answer;
}

// This is how solutions, another tab's decisions, an edit by hand and a restart reach the page.
async function poll() {
  const wasOffline = connection.offline;
  const news = await fetchNews().catch(() => undefined);
  connection.offline = news === undefined;
  if (news?.table) {
    adoptPage(news);
  } else if (news) {
    setState(news.state);
    showState();
  }
  if (connection.offline !== wasOffline) showSteps();
  if (!connection.offline) resumeLookups();
}

function pollSoon() {
  connection.isWanted = true;
  connection.wake?.();
}

async function keepPolling() {
  for (;;) {
    const started = performance.now();
    connection.isWanted = false;
    if (!document.hidden) await poll().catch(reportError);
    // A large state takes long to read, and must leave most of the time to the keys.
    await pause(Math.min(idlePoll, Math.max(shortestPoll, 3 * (performance.now() - started))));
    if (connection.isWanted) continue;
    await new Promise(resolve => {
      connection.wake = resolve;
      setTimeout(resolve, !connection.offline && (isSolving() || awaitsMargins()) ? busyPoll : idlePoll);
    });
  }
}
