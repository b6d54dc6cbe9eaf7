import type { Route } from '@gatehouse/config';
import type { VerifiedToken } from '@gatehouse/tokens';

export interface MadeUp {
  userName: string;
  authorities: readonly string[];
  scopes: readonly string[];
  claims?: object;
}

/** For an explanation: a user whose token is good for the route. */
export function madeUpCaller(route: Route, { userName, authorities: named, scopes, claims }: MadeUp): VerifiedToken {
  const isScope = (name: string): boolean => name.startsWith('SCOPE_');
  const authorities = named.filter((name) => !isScope(name));
  return {
    kid: '',
    claims: { ...claims, user_name: userName, authorities } as VerifiedToken['claims'],
    subject: '',
    clientId: '',
    userName,
    authorities: new Set(authorities),
    scopes: new Set([...scopes, ...named.filter(isScope).map((name) => name.slice('SCOPE_'.length))]),
    audiences: route.audience === undefined ? undefined : [route.audience],
  };
}
