// Saves and downloads the result. Both wait for the steps before them and for the solver, and hold up nothing.

const underWay = new Set();
const hasResult = () => !model.state.contradiction && !model.state.failure && !model.state.unreadable;

async function deliver(kind, failed, work) {
  if (underWay.has(kind)) return;
  underWay.add(kind);
  saveComment();
  showOutput();
  try {
    await outbox.sending;
    await work();
  } catch (error) {
    connection.failure = [failed, error.message];
  }
  underWay.delete(kind);
  showOutput();
  showAlerts();
  pollSoon();
}

const saveOutput = () => deliver('save', 'The result is not saved:', () => request('save?now=1', posting({})));

function download(name) {
  byId('dialog').close();
  deliver('download', 'Not downloaded:', async () => {
    const link = html('a', {href: URL.createObjectURL(await (await request('alignment/' + name)).blob()), download: name});
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
}

function offerDownloads() {
  const stem = {match: 'matched', link: 'links'}[model.state.subject] ?? 'repaired';
  // SSSOM cannot hold the identifiers of a table.
  const first = model.table.namespaces?.some(isMadeUp) ? ['CSV', stem + '.csv'] : ['SSSOM', stem + '.sssom.tsv'];
  const formats = [first, ['Alignment format', stem + '.rdf'], ['Four columns', stem + '.tsv']];
  showDialog('Download the result', 'small', () =>
    longList(formats, ([format, name]) => [html('span', {class: 'grow'}, format), html('button', {click: () => download(name)}, name)], {class: 'lines'}));
}

function showOutput() {
  const {output, outputIsFresh} = model.state;
  enable('save', output && hasResult());
  enable('download', hasResult() && !underWay.has('download'));
  byId('save').hidden = !output;
  fill(byId('save'), underWay.has('save') ? 'Saving ' : outputIsFresh && !isSolving() ? '✓ Saved ' : 'Save ', output?.replace(/.*[/\\]/, ''));
  fill(byId('download'), underWay.has('download') ? 'Preparing…' : 'Download…');
}
