// Fetches the details and the explanation of the selected row. A browser has few connections to a server, so each
// kind takes only one, and a decision never waits for any.

const lookups = {isFetchingDetail: false, explanations: new Map(), wanted: null, explaining: null};
const mostRemembered = 500;

function remember(cache, key, value) {
  if (cache.size >= mostRemembered) cache.delete(cache.keys().next().value);
  cache.set(key, value);
}

function forgetLookups() {
  lookups.explaining?.controller.abort();
  Object.assign(lookups, {explanations: new Map(), wanted: null});
}

function resumeLookups() {
  fetchDetails();
  fetchExplanation();
}

function detailOf(row) {
  fetchDetails();
  return model.details.get(row);
}

// The next row's are fetched ahead, so that they are there when the curator is.
async function fetchDetails() {
  const {details} = model, row = [view.selected, view.items[view.position + 1]].find(row => row !== undefined && !details.has(row));
  if (row === undefined || lookups.isFetchingDetail || connection.offline) return;
  lookups.isFetchingDetail = true;
  const detail = await ask('detail?row=' + row).catch(error => error.status && {failure: 'The details could not be fetched: ' + error.message});
  lookups.isFetchingDetail = false;
  if (!detail) return;
  remember(details, row, detail);
  if (row === view.selected) showDetail();
  fetchDetails();
}

// An explanation holds for as long as its conflict has the same rows.
function explanationOf({row, against = [], remains}) {
  const key = [row, remains, ...against].join();
  lookups.wanted = {key, row, selected: view.selected, state: model.state};
  fetchExplanation();
  return lookups.explanations.get(key) ?? {};
}

async function fetchExplanation() {
  const {wanted, explanations, explaining} = lookups;
  if (wanted?.state !== model.state || wanted.selected !== view.selected) return;
  if (explanations.has(wanted.key) || explaining?.key === wanted.key || isSolving() || connection.offline) return;
  explaining?.controller.abort();
  const {key, row} = wanted, controller = new AbortController();
  lookups.explaining = {key, controller};
  try {
    const explanation = await ask(`explanation?row=${row}&revision=${model.state.revision}`, {signal: controller.signal});
    if (explanation) remember(explanations, key, {explanation});
  } catch (error) {
    if (error.status) remember(explanations, key, {failure: 'The axioms could not be fetched: ' + error.message});
  }
  if (lookups.explaining?.controller === controller) lookups.explaining = null;
  if (explanations.has(key)) showDetail();
}
