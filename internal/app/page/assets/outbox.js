// Sends the curator's steps in order, each until the server has it on disk.

// A step is unsent until it is acknowledged, and is then remembered until a state shows it.
const outbox = {unsent: [], acknowledged: [], sending: null, obstacle: null};
const retryInterval = 500;

// Gathers what the steps that the state does not have yet say of each row. That is shown in place of what the state says.
function editsAhead() {
  const ahead = new Map();
  outbox.acknowledged = outbox.acknowledged.filter(step => isLater(step.answer.revision, model.state.revision));
  for (const {edits = [], answer} of stepsAhead()) {
    for (const {row, decision, comment} of edits) {
      const earlier = ahead.get(row);
      if (row !== undefined) ahead.set(row, {decision: decision ?? earlier?.decision, comment: comment ?? earlier?.comment, isUnsaved: !answer});
    }
  }
  return ahead;
}

const stepsAhead = () => [...outbox.acknowledged, ...outbox.unsent];
const isSolving = () => Boolean(model.state.solving) || stepsAhead().some(({edits}) => !edits || edits[0].decision !== undefined);

function canRetrace(action) {
  const {canUndo, canRedo} = outbox.acknowledged.at(-1)?.answer ?? model.state;
  return action === 'undo' ? canUndo || outbox.unsent.length > 0 : canRedo || outbox.unsent.at(-1)?.action === 'undo';
}

function post(action, edits) {
  outbox.unsent.push({action, edits});
  outbox.sending ??= sendAll();
  showSteps();
}

async function sendAll() {
  while (outbox.unsent.length > 0) {
    const isDone = await send(outbox.unsent[0]);
    if (isDone) outbox.unsent.shift();
    showSteps();
    if (isDone) pollSoon();
    else await pause(retryInterval);
  }
  outbox.sending = null;
}

// Returns whether the step is done with, saved or not.
async function send(step) {
  const {action, edits} = step;
  try {
    step.answer = await ask('edit', posting({action, edits}));
    outbox.acknowledged.push(step);
    outbox.obstacle = null;
    return true;
  } catch (error) {
    // A decision may be sent twice, but a second undo would take back another step.
    if (error.status >= 500 || !error.status && edits) {
      outbox.obstacle = error.status ? error.message : null;
      return false;
    }
    outbox.obstacle = null;
    connection.failure = error.status ? [edits ? 'Not saved:' : 'Not done:', error.message] : ['Not confirmed.', `The ${action} got no answer, so check it once the review is back.`];
    // An undo that was meant for this step must not hit an earlier one.
    outbox.unsent = outbox.unsent.filter(other => other === step || other.edits);
    return true;
  }
}

function guardUnsent(event) {
  if (outbox.unsent.length > 0 || hasDraft()) event.preventDefault();
}
