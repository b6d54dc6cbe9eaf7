import type { Source } from '../audit/audit.js';
import type { Client } from '../clients/clients.js';
import type { Issuer } from '../issuer.js';
import type { Issued } from '../logins/issue.js';
import type { Parameters } from '../oauth/parameters.js';

export interface GrantRequest {
  /** Authenticated, and allowed to use this grant. */
  client: Client;
  parameters: Parameters;
  source: Source;
}

export type Grant = (issuer: Issuer, request: GrantRequest) => Promise<Issued>;
