import { topFunctions } from './profile.js';

export function percentile(values, percent) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = ((sorted.length - 1) * percent) / 100;
  return (sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2;
}

export const spread = (values) => ({
  median: percentile(values, 50),
  min: Math.min(...values),
  max: Math.max(...values),
});

/** A row's result: each server's medians, and each check taken round by round, because a machine's speed drifts. */
export function summarise({ name, title, baseline, checks }, rounds) {
  const [servers, profiles] = [{}, {}];
  for (const [server, first] of Object.entries(rounds[0])) {
    const turns = rounds.map((round) => round[server]);
    const fields = Object.keys(first).filter((field) => typeof first[field] === 'number');
    const medianOf = (field) => spread(turns.map((turn) => turn[field])).median;
    servers[server] = Object.fromEntries(fields.map((field) => [field, medianOf(field)]));
    if (first.profile) profiles[server] = topFunctions(turns.map((turn) => turn.profile));
    for (const turn of turns) delete turn.profile;
  }
  return { name, title, baseline, servers, checks: checks.flatMap((check) => judge(check, rounds)), profiles, rounds };
}

function judge({ of, everyRound, ...check }, rounds) {
  const values = rounds.map(of);
  // A peer was left out.
  if (!values.every(Number.isFinite)) return [];
  const { atLeast, atMost } = check;
  const meets = (value) => value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const figures = spread(values);
  const met = (atLeast ?? atMost) === undefined ? undefined : (everyRound ? values : [figures.median]).every(meets);
  return [{ ...check, ...figures, met }];
}
