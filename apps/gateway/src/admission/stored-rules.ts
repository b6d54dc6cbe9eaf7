import { type RuleSource, validateExpression, validatePattern } from '@gatehouse/access';
import type { StoredRule } from '@gatehouse/feed';

/** A rule that this release cannot read, because a newer issuer stored it, denies what it might have covered. */
export function toRuleSource({ id, path, methods, access }: StoredRule): RuleSource {
  const origin = `stored rule ${id}`;
  const unreadable = { methods, access: 'denyAll', origin: `${origin} (unreadable)`, changeable: true };
  if (!passes(() => validatePattern(path))) return { ...unreadable, path: '/**' };
  return passes(() => validateExpression(access, path))
    ? { path, methods, access, origin, changeable: true }
    : { ...unreadable, path };
}

function passes(validate: () => void): boolean {
  try {
    validate();
    return true;
  } catch {
    return false;
  }
}
