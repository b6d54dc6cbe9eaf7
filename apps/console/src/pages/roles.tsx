import type { JSX } from 'preact';
import { pathOf } from '../api.js';
import { some } from '../parts/bits.js';
import type { Field } from '../parts/fields.js';
import { Listing } from '../parts/listing.js';
import { creating, deleting, editing } from '../parts/tasks.js';

const AUTHORITIES: Field = {
  name: 'authorities',
  label: 'Authorities',
  kind: 'list',
  help: 'Taking one away revokes the tokens that carry it.',
};

export function Roles(): JSX.Element {
  return (
    <Listing<{ name: string; authorities: string[] }>
      title="Roles"
      path="/roles"
      intro="A user's token carries ROLE_ plus each role's name, and the role's authorities."
      create={creating('New role', '/roles', [{ name: 'name', label: 'Name', required: true }, AUTHORITIES])}
      columns={{ Name: (role) => role.name, Authorities: (role) => some(role.authorities) }}
      tasks={(role) => ({
        Edit: editing(role.name, pathOf('/roles', role.name), [AUTHORITIES], role),
        Delete: deleting(
          role.name,
          pathOf('/roles', role.name),
          'Its users lose it, and their tokens are revoked. This cannot be undone.',
        ),
      })}
    />
  );
}
