// Shows how much is reviewed, what is not saved yet, and what is still being worked out.

const awaitsMargins = () => !model.state.margins && !model.state.marginFailure && !model.state.failure;

function showProgress() {
  const {decided, unsure, all} = counts, {reviewer} = model.state, unsent = outbox.unsent.length;
  const share = (kind, count) => {
    const part = html('span', {class: kind});
    part.style.width = 100 * count / Math.max(all, 1) + '%';
    return part;
  };
  fill(byId('reviewed'), html('span', {class: 'meter', 'aria-hidden': 'true'}, share('decided', decided), share('warn', unsure)),
    `${number(decided)} of ${number(all)} reviewed`, unsure > 0 && `, ${number(unsure)} unsure`);
  byId('reviewed').title = reviewer ? plain('You review as ' + reviewer) : '';
  const saving = unsent > 0 ? html('span', {class: 'badge saving'}, `Saving ${counted(unsent, 'step')}…`) :
    hasDraft() ? html('span', {class: 'badge saving'}, 'Enter saves the comment') : badge({sign: '✓', word: 'All saved', tone: 'good'});
  const work = !connection.offline && (isSolving() ? 'Solving…' : awaitsMargins() && 'Finding margins…');
  refill(byId('work'), [work && html('span', {class: 'working'}, work), saving].filter(Boolean));
}
