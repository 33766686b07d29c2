// Leads from question to question, and says why each is asked.

const showsQueue = () => view.filter === 'queue';
const queuedRows = () => model.live && model.state.queue || [];

// The first that is open after the selected one, or else one that was skipped.
function nextQuestion() {
  const isOpen = row => !decisionOf(row);
  return view.items.find((row, position) => position >= view.position && isOpen(row)) ?? view.items.find(isOpen);
}

const notableLogOdds = 0.5;

function whyAsked(row) {
  const margin = model.margins.get(row), threat = model.threats.get(row), excluded = model.excludes.get(row);
  const confidence = score(model.table.confidence[row]), rivals = new Set(Object.values(correspondenceOf(row)).flatMap(rowsAt)).size - 1;
  if (margin?.kind === 'tie') return 'It lost a tie, which the scores cannot settle.';
  if (threat?.kind === 'tie') return `It won a tie against ${describe(threat.row)}, which the scores cannot settle.`;
  if (margin?.kind === 'exact') return `It lost by a margin of ${marginAmount(margin)}.`;
  if (threat?.kind === 'exact') return `It won by a margin of ${marginAmount(threat)} over ${describe(threat.row)}.`;
  if (excluded) return `At confidence ${confidence}, it helps to keep out ${counted(excluded.length, 'other')}.`;
  if (statusOf(row) === statuses.dropped) return `It was passed over at confidence ${confidence}, and comes in only if you keep it.`;
  if (model.removals.has(row)) return `It was ${statusOf(row).word} in spite of a confidence of ${confidence}.`;
  const [doubt] = (model.details.get(row)?.evidence ?? []).filter(reason => reason.logOdds <= -notableLogOdds).sort((a, b) => a.logOdds - b.logOdds);
  if (doubt) return `It is kept at confidence ${confidence}, but ${doubt.text}.`;
  if (rivals > 0) return `It has confidence ${confidence}, and shares an end with ${counted(rivals, 'other candidate')}.`;
  return `Nothing contests it, so it rests on its confidence of ${confidence} alone.`;
}
