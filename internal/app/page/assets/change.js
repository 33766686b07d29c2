// Shows how the last solution differs from the one before.

function showChange() {
  const {change, file} = model.state;
  if (!change) return fill(byId('change'));
  const {action, edits = [], moreEdits = 0, gained = [], lost = [], delta} = change;
  const verbs = {keep: 'pinned', reject: 'rejected', unsure: 'unsure of', clear: 'cleared'};
  const count = edits.length + moreEdits;
  const deeds = count > 2 ? counted(count, 'edit') : edits.map(({row, decision}) => `${verbs[decision] ?? 'commented on'} ${describe(row)}`).join('; ');
  const title = {decide: deeds.replace(/^./, first => first.toUpperCase()), undo: 'Undone: ' + deeds, redo: 'Redone: ' + deeds, reload: `${file} was changed elsewhere and read again, so undo starts anew`}[action];
  const strongestFirst = rows => rows.toSorted((a, b) => model.table.confidence[b] - model.table.confidence[a]);
  const amount = score(Math.abs(delta)), cost = amount === '0' ? 'No cost' : delta < 0 ? `Cost ${amount}` : `Gain ${amount}`;
  // That a rejected row is out, or a pinned one in, is no news.
  const isNews = row => action !== 'decide' || !edits.some(edit => edit.row === row && edit.decision !== 'clear');
  refill(byId('change'), [
    html('p', {}, html('b', {class: 'grow'}, title), html('span', {class: 'aside'}, `${number(gained.length)} in, ${number(lost.length)} out`), html('span', {id: 'cost', class: 'badge decided'}, cost)),
    longList([gained, lost].flatMap(strongestFirst).filter(isNews), row => [rowLink(row), badge({...statusOf(row), word: 'now ' + statusOf(row).word}), confidenceOf(row)], {class: 'lines'}),
  ]);
}
