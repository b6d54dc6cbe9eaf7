import {
  findSpots,
  needsOf,
  type Reached,
  type RuleSource,
  regionOf,
  type Spot,
  type Verdict,
} from '@gatehouse/access';
import type { Role } from '../../generated/client.js';
import { createPause } from '../../platform/pause.js';
import { authoritiesOf } from '../../records/accounts/users.js';
import { findWorkingClients } from '../registration/bounds.js';
import { type Site, type SiteRoute, untriedNotes } from './site.js';
import { createTally, readSubjects, type Subject, type Who } from './subjects.js';
import { createJudges } from './ways.js';
import { HOOK_NOTE, type Place, rulesOf, type Surveying } from './who-can.js';

/** Requests whose callers change. */
export interface Effect extends Place {
  /** What decides them now. `rules` is what would. */
  rulesBefore: Place['rules'];
  gains: Who[];
  loses: Who[];
  /** Admitted on one condition now, and on another after. */
  shifts: Who[];
}

export interface Preview {
  effects: Effect[];
  notes: string[];
}

export interface Proposal {
  /** The stored rules. One that stays as it is must be the same object in both. */
  before: readonly RuleSource[];
  after: readonly RuleSource[];
  /** The authorities that roles would have. Null for one that would go. */
  roles?: ReadonlyMap<string, string[] | null>;
}

const NAMED = 20;

type Pair = [Reached<SiteRoute>, Reached<SiteRoute>];
type Outcome = Pick<Effect, 'gains' | 'loses' | 'shifts'>;

/** Equal for requests that every subject gets the same verdict on. */
function likeness({ reached, wild, path }: Spot<SiteRoute>): string {
  const seen = reached.map(({ route, readings }) => [
    [route, ...(route.alsoHeldTo ?? [])].map((one) => [one.audience, one.audienceOptional, (one as SiteRoute).accept]),
    readings.map(({ rule: { source }, variables }) => [
      source.access,
      variables && [[...variables], wild],
      /PathAuthority/.test(source.access) && path,
    ]),
  ]);
  return JSON.stringify(seen);
}

/** Who would gain and who would lose what. It reads, and locks nothing. */
export async function compare(parts: Surveying, site: Site, proposal: Proposal): Promise<Preview> {
  const { db, config } = parts;
  const { before, after, roles: edits } = proposal;
  const pause = createPause();
  const [roles, clients] = await Promise.all([db.role.findMany(), findWorkingClients(parts)]);
  const [had, has] = [new Set(before), new Set(after)];
  const changed = edits
    ? undefined
    : [...after.filter((rule) => !had.has(rule)), ...before.filter((rule) => !has.has(rule))];
  const present = site.survey(before);
  const surveys = [present, after === before ? present : site.survey(after)] as const;
  const found = await findSpots(surveys, site.host, changed, pause);

  const moved = edits && movedAuthorities(roles, edits);
  // For `hasPathAuthority`, an authority that is a pattern is like a rule of its own.
  const paths =
    moved?.filter((name) => name.startsWith('/') && regionOf(name)).map((path) => ({ path, access: 'denyAll' })) ?? [];
  const within = paths.length > 0 ? (await findSpots(surveys, site.host, paths, pause)).spots : [];
  const further = within.filter(
    ({ path, reached }) =>
      reached[0]?.readings.some(({ rule }) => /PathAuthority/.test(rule.source.access)) &&
      !found.spots.some((spot) => spot.path === path),
  );
  const spots = [...found.spots, ...further].filter(({ reached }) => {
    const [was, will] = reached.map((one) => JSON.stringify(rulesOf(one).map(({ access, path }) => [access, path])));
    if (!moved) return was !== will;
    const { authorities } = needsOf((reached as Pair)[0].readings);
    return authorities === 'any' || moved.some((name) => authorities.has(name));
  });
  const needs = needsOf(spots.flatMap(({ reached }) => reached.flatMap(({ readings }) => readings)));
  const added = [...(edits?.keys() ?? [])].filter((name) => !roles.some((role) => role.name === name));
  const everyRole = [...roles, ...added.map((name) => ({ name, authorities: [] }))];
  const subjects =
    spots.length === 0 ? [] : await readSubjects(db, needs, everyRole, clients, NAMED, [...(edits?.keys() ?? [])]);
  const pairs = subjects.flatMap((subject): Array<[Subject, Subject]> => {
    if (!edits) return [[subject, subject]];
    const { user } = subject;
    if (!user?.roles.some(({ role }) => edits.has(role.name))) return [];
    const edited = user.roles.flatMap(({ role }) => {
      const authorities = edits.has(role.name) ? edits.get(role.name) : role.authorities;
      return authorities ? { role: { ...role, authorities } } : [];
    });
    const later = { ...user, roles: edited };
    const now = { ...user, roles: user.roles.filter(({ role }) => !added.includes(role.name)) };
    return [
      [
        { ...subject, user: now },
        { ...subject, user: later, held: subject.held && new Set(authoritiesOf(later)) },
      ],
    ];
  });

  const createJudge = createJudges(parts, clients);
  const outcomes = new Map<string, Outcome>();
  const verdicts = new Map<string, Verdict[]>();
  /** Of all subjects, now or after. Many spots share one side, as when a broad rule takes over from narrow ones. */
  async function verdictsAt(spot: Spot<SiteRoute>, side: 0 | 1): Promise<Verdict[]> {
    const reached = (spot.reached as Pair)[side];
    const key = side + likeness({ ...spot, reached: [reached] });
    const known = verdicts.get(key);
    if (known) return known;
    const verdictOn = createJudge(reached, { ...spot, hasAddress: false });
    const fresh: Verdict[] = [];
    for (const pair of pairs) if (fresh.push(verdictOn(pair[side])) % 64 === 1) await pause();
    if (verdicts.size > 8) verdicts.clear();
    verdicts.set(key, fresh);
    return fresh;
  }

  const effects: Effect[] = [];
  for (const spot of spots) {
    const rebound = movesVariables(spot.reached as Pair);
    const key = likeness(spot) + rebound;
    const outcome = outcomes.get(key) ?? sort(pairs, await verdictsAt(spot, 0), await verdictsAt(spot, 1), rebound);
    outcomes.set(key, outcome);
    if (Object.values(outcome).every(({ length }) => length === 0)) continue;
    const { methods, host, path, reached } = spot;
    effects.push({
      methods,
      host,
      path,
      rulesBefore: rulesOf((reached as Pair)[0]),
      rules: rulesOf((reached as Pair)[1]),
      ...outcome,
    });
  }
  return {
    effects,
    notes: [
      ...site.notes,
      ...untriedNotes(found.untried),
      ...new Set(
        found.sampled.map(({ path }) => `The regular expression in ${path} was tried with sample values only.`),
      ),
      ...(config.auth.hooks.token ? [HOOK_NOTE] : []),
    ],
  };
}

/** Whether a variable of the same name would be another segment of the path. */
function movesVariables(reached: Pair): boolean {
  const [was, will] = reached.map(({ readings: [{ rule }] }) => rule.pattern.segments.map(({ names }) => names));
  return (
    was?.some((names, at) => names.some((name) => will?.flat().includes(name) && !will[at]?.includes(name))) === true
  );
}

function movedAuthorities(roles: readonly Role[], edits: NonNullable<Proposal['roles']>): string[] {
  return [...edits].flatMap(([name, will]) => {
    const was = roles.find((role) => role.name === name)?.authorities;
    return [
      ...(was && will ? [] : [`ROLE_${name}`]),
      ...(was ?? []).filter((one) => !will?.includes(one)),
      ...(will ?? []).filter((one) => !was?.includes(one)),
    ];
  });
}

function sort(
  pairs: ReadonlyArray<[Subject, Subject]>,
  before: Verdict[],
  after: Verdict[],
  rebound: boolean,
): Outcome {
  const [gains, loses, shifts] = [createTally(NAMED), createTally(NAMED), createTally(NAMED)];
  const condition = (verdict: Verdict | undefined): string | undefined =>
    typeof verdict === 'string' ? verdict : undefined;
  pairs.forEach(([subject], at) => {
    const [was, will] = [before[at], after[at]];
    if (was === will && !(rebound && String(was).includes('#'))) return;
    if (was === false) gains.add(subject, condition(will));
    else if (will === false) loses.add(subject, condition(was));
    else if (will === true) gains.add(subject, `not (${was})`);
    else if (was === true) loses.add(subject, `not (${will})`);
    else shifts.add(subject, condition(will));
  });
  return { gains: gains.list(), loses: loses.list(), shifts: shifts.list() };
}
