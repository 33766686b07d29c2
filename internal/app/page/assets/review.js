// Joins the parts that only a live review has.

function showReviewState() {
  enable('undo', canRetrace('undo'));
  enable('redo', canRetrace('redo'));
  showProgress();
  showOutput();
  showAlerts();
}

// Shows a step that was taken, or its answer. This runs at each key, so it leaves the list's order alone.
function showSteps() {
  const ahead = editsAhead();
  recount(new Set([...model.ahead.keys(), ...ahead.keys()]), () => model.ahead = ahead);
  for (const show of [showFilters, showVerdict]) drawSoon(show);
  showReviewState();
  showItems();
  showDetail();
}

function startReview() {
  const actions = {
    undo: () => retrace('undo'), redo: () => retrace('redo'), save: saveOutput, download: offerDownloads,
    relation: changeRelation, retarget: () => changeEnd('target'), add: addCorrespondence, 'select-all': markAll, 'select-none': markNone,
  };
  for (const [id, act] of Object.entries(actions)) onClick(id, act);
  for (const decision of ['keep', 'reject', 'unsure', 'clear']) onClick(decision, () => decide(decision));
  for (const id of ['live-tools', 'list-tools', 'progress', 'actions']) byId(id).hidden = false;
  byId('list').classList.add('markable');
  bindComment();
  addEventListener('beforeunload', guardUnsent);
  document.addEventListener('visibilitychange', pollSoon);
  keepPolling();
}
