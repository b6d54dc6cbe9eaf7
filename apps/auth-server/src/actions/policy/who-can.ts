import {
  acceptsAudience,
  findSpots,
  needsOf,
  type Reached,
  type RuleSource,
  regionOf,
  routeName,
  toRuleSources,
} from '@gatehouse/access';
import { invalidField } from '../../platform/errors.js';
import { createPause } from '../../platform/pause.js';
import { findByUsername } from '../../records/accounts/users.js';
import { listRules } from '../../records/rules/rules.js';
import type { Uses } from '../parts.js';
import { findWorkingClients } from '../registration/bounds.js';
import { stateRefusal } from '../sign-in/states.js';
import { nameRule, readSite, type SiteRoute, untriedNotes } from './site.js';
import { createTally, readSubjects, type Subject, type Who } from './subjects.js';
import { createJudges } from './ways.js';

export type Surveying = Uses<'db' | 'config' | 'findOutline' | 'waiversOf'>;

export interface Asked {
  method: string;
  /** A segment such as `{id}` stands for any value. */
  path: string;
  host?: string;
  address?: string;
  limit: number;
}

type Deciding = Pick<RuleSource, 'path' | 'access' | 'origin'>;

export interface Reachers {
  route?: string;
  /** Why no request gets as far as the rules. */
  refusal?: { code: string; description: string };
  /** Usually one. A path that can be read in several ways must pass each. */
  rules: Deciding[];
  who: Who[];
  notes: string[];
}

export const HOOK_NOTE = 'The token hook was not asked. It may refuse a token, and add any claim.';

export function rulesOf({ readings }: Reached<SiteRoute>): Deciding[] {
  return [...new Set(readings.map(({ rule }) => rule.source))].map(({ path, access, origin }) => ({
    path,
    access,
    origin,
  }));
}

export async function whoCan(parts: Surveying, asked: Asked): Promise<Reachers> {
  const { db, config } = parts;
  const { notes, ...site } = await readSite(parts);
  const survey = site.survey(toRuleSources(await listRules(db)));
  const probe = { ...asked, path: asked.path.split('?', 1)[0] as string, host: asked.host ?? site.host };
  if (/^(GET|HEAD) \/(healthz|readyz)$/.test(`${probe.method} ${probe.path}`))
    return {
      rules: [],
      who: [{ kind: 'anonymous', names: [], count: 1 }],
      notes: ['The gateway answers its health checks to everyone.'],
    };
  if (!asked.host && [...site.routes, ...survey.rules].some(({ hosts }) => hosts))
    notes.push(`No host was named, so this is the answer for ${site.host}.`);
  const reached = survey.reach(probe);
  if (!reached.ok)
    return { refusal: { code: reached.code, description: `${reached.reason}.` }, rules: [], who: [], notes };

  const wild = reached.path.split('/').filter((segment) => /\{.*\}|\*/.test(segment));
  const region = wild.length > 0 ? regionOf(reached.path) : undefined;
  if (wild.length > 0 && !region)
    throw invalidField('path', 'is no valid pattern. Write {name} for a segment that may be anything.');
  for (const rival of region ? survey.rivalsOf(probe, reached, region) : [])
    notes.push(
      `For some values of ${wild.join(' and ')}, the rule ${nameRule(rival)} may decide instead. Ask with a value.`,
    );
  const [roles, clients] = await Promise.all([db.role.findMany(), findWorkingClients(parts)]);
  if (!clients.some(({ settings }) => acceptsAudience(reached.route, settings.audiences)))
    notes.push("No client's tokens have the audience that this route needs.");
  if (config.auth.hooks.token) notes.push(HOOK_NOTE);
  if (config.auth.hooks.user ?? config.auth.hooks.password)
    notes.push("A hook's users are known as of their last sign-in.");

  const verdictOn = createJudges(parts, clients)(reached, { wild, region, hasAddress: asked.address !== undefined });
  const [tally, pause] = [createTally(asked.limit), createPause()];
  for (const subject of await readSubjects(db, needsOf(reached.readings), roles, clients, asked.limit)) {
    const verdict = verdictOn(subject);
    if (verdict) tally.add(subject, verdict === true ? undefined : verdict);
    await pause();
  }
  return { route: routeName(reached.route), rules: rulesOf(reached), who: tally.list(), notes };
}

export interface Place {
  /** Null for every method. */
  methods: string[] | null;
  host?: string;
  path: string;
  rules: Deciding[];
}

export interface Reach {
  admitted: Array<Place & { onlyIf?: string }>;
  /** These may be parts of the others, where an earlier rule decides. */
  refused: Place[];
  notes: string[];
}

/** The reverse: a verdict for each rule that decides some request. */
export async function reachOf(parts: Surveying, username: string): Promise<Reach> {
  const { db, config } = parts;
  const user = await findByUsername(db, username);
  if (!user) throw invalidField('username', 'there is no such user.');
  const { notes, ...site } = await readSite(parts);
  const pause = createPause();
  const { spots, untried } = await findSpots(
    [site.survey(toRuleSources(await listRules(db)))],
    site.host,
    undefined,
    pause,
  );
  // An expired password ends no login.
  const barred = stateRefusal({ ...user, passwordExpiresAt: null });
  if (barred) notes.push(`${barred.message} It reaches only what needs no token.`);
  if (config.auth.hooks.token) notes.push(HOOK_NOTE);
  const subject: Subject = { kind: barred ? 'anonymous' : 'user', names: [user.username], count: 1, user };
  const createJudge = createJudges(parts, await findWorkingClients(parts));
  const reach: Reach = { admitted: [], refused: [], notes: [...notes, ...untriedNotes(untried)] };
  for (const { methods, host, path, wild, region, reached } of spots) {
    const here = reached[0] as Reached<SiteRoute>;
    const verdict = createJudge(here, { wild, region, hasAddress: false })(subject);
    const place = { methods, host, path, rules: rulesOf(here) };
    if (verdict) reach.admitted.push({ ...place, onlyIf: verdict === true ? undefined : verdict });
    else reach.refused.push(place);
    await pause();
  }
  return reach;
}
