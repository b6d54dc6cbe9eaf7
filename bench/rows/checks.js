// A target has `atLeast` or `atMost`, and may name a further goal, `toward`. A check without one only reports.

/** One server's figure divided by another's of the same round. */
export function ratio(ours, theirs, target = {}, field = 'rate') {
  const of = (round) => round[ours]?.[field] / round[theirs]?.[field];
  return { label: `${field}, ${ours} / ${theirs}`, unit: '×', of, ...target };
}

export function figure(label, unit, server, field, target = {}) {
  return { label, unit, of: (round) => round[server]?.[field], ...target };
}

/** A limit on memory has to hold in every round, not only in the median one. */
export function peakMemory(server, target) {
  return figure(`peak RSS, ${server}`, ' MB', server, 'peak', { everyRound: true, ...target });
}
