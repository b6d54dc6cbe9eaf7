import { clientFields } from '@gatehouse/config';
import { create, list, remove, show, update } from './actions.js';
import { segment } from './client.js';
import { fieldsOf, type Values } from './fields.js';
import type { Action, Outcome, Resource } from './resource.js';
import { columnsOf } from './table.js';

export const clients: Resource = {
  name: 'clients',
  noun: 'client',
  description: 'manage the clients of a running issuer',
  key: 'id',
  columns: columnsOf('id', 'grants', 'scopes', 'audiences', 'secrets', 'enabled'),
  searches: 'ids',
};

const { id: _id, ...settings } = clientFields;

export const clientActions: Action[] = [
  list(clients),
  show(clients),
  {
    ...create(clients, {
      ...fieldsOf(clientFields),
      public: { type: 'boolean', const: true, description: 'Give it no secret, as for an app in a browser.' },
    }),
    description: 'create a client; its secret is generated and shown once, unless you give one',
  },
  update(clients, fieldsOf(settings)),
  remove(clients),
  {
    usage: 'add-secret <id>',
    description: 'add a second secret, generated unless you give one; both work until retire-secret',
    fields: fieldsOf({ secret: clientFields.secret }),
    async run({ admin, ids: [id], values }): Promise<Outcome> {
      const client = await admin<Values>('POST', `/clients/${segment(id)}/secrets`, values);
      const shown = client.secret ? ` The new one is never shown again:\n${client.secret}` : '';
      return [client, `${client.id} has two secrets.${shown}`];
    },
  },
  {
    usage: 'retire-secret <id>',
    description: 'retire the older of two secrets',
    async run({ admin, ids: [id] }): Promise<Outcome> {
      const client = await admin<Values>('DELETE', `/clients/${segment(id)}/secrets/previous`);
      return [client, `The older secret of ${client.id} no longer works.`];
    },
  },
];
