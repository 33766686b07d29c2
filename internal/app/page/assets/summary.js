// Shows the verdict, the figures and the caveats.

// A verdict on earlier decisions must not pass for one on the present ones.
function showVerdict() {
  const {verdict, tone} = model.state, isOld = model.live && isSolving();
  const [sign, colour] = isOld ? ['…', 'neutral'] : {proved: ['✓', 'good'], qualified: ['!', 'warn'], failed: ['✕', 'bad']}[tone];
  byId('summary').classList.toggle('old', isOld);
  fill(byId('verdict'), html('span', {class: 'sign ' + colour, 'aria-hidden': 'true'}, sign), html('span', {}, verdict, isOld && html('small', {}, ' before the latest decisions')));
}

function showSummary() {
  const {claims, gaps = [], warnings = [], figures} = model.state;
  document.title = plain(`${model.files.at(-1)} · coalign ${model.command}`);
  fill(byId('command'), 'coalign ' + model.command);
  fill(byId('files'), model.files.join(' · ')).title = plain(model.files.join('\n'));
  showVerdict();
  fill(byId('claims'), (claims ?? []).join(' ').replace(/ Left out, of [\d,]+:/, ''));
  fill(byId('figures'), (figures ?? []).map(({value, caption}) => html('div', {}, html('dt', {}, caption), html('dd', {}, value))));
  const caveat = (id, title, lines) => lines.length > 0 && html('details', {id, open: byId(id)?.open && 'open'},
    html('summary', {}, html('b', {}, title), ' ', html('span', {}, lines[0])), longList(lines, line => line));
  refill(byId('caveats'), [caveat('gaps', 'Not covered', gaps), caveat('warnings', `Warnings and notes (${number(warnings.length)})`, warnings)].filter(Boolean));
  holdHeight(byId('summary'));
}
