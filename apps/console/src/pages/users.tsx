import type { JSX } from 'preact';
import { api, pathOf } from '../api.js';
import { some, Tag } from '../parts/bits.js';
import type { Task } from '../parts/dialog.js';
import type { Field } from '../parts/fields.js';
import { Listing } from '../parts/listing.js';
import { creating, deleting, editing } from '../parts/tasks.js';

interface User {
  username: string;
  email: string | null;
  phone: string | null;
  roles: string[];
  enabled: boolean;
  locked: boolean;
  expiresAt: string | null;
  passwordExpiresAt: string | null;
}

export const CLAIMS: Field = {
  name: 'claims',
  label: 'Custom claims',
  kind: 'json',
  help: 'A JSON object, such as {"tenant": "acme"}.',
};

function fields(isNew: boolean): Field[] {
  const help = isNew ? undefined : "Leave it empty to keep it. A new one ends all the user's logins.";
  return [
    { name: 'username', label: 'User name', required: true },
    { name: 'password', label: 'Password', kind: 'password', autocomplete: 'new-password', required: isNew, help },
    { name: 'email', label: 'Email' },
    { name: 'phone', label: 'Phone' },
    { name: 'roles', label: 'Roles', kind: 'list' },
    {
      name: 'authorities',
      label: 'Authorities',
      kind: 'list',
      help: 'Beyond those of the roles. gatehouse:admin makes an administrator.',
    },
    CLAIMS,
    { name: 'enabled', label: 'Enabled', kind: 'checkbox' },
    { name: 'locked', label: 'Locked', kind: 'checkbox' },
    { name: 'expiresAt', label: 'Account expires', kind: 'time' },
    { name: 'passwordExpiresAt', label: 'Password expires', kind: 'time' },
  ];
}

function State({ enabled, locked, expiresAt, passwordExpiresAt }: User): JSX.Element {
  const passed = (time: string | null): boolean => time !== null && new Date(time) <= new Date();
  const problem = [
    !enabled && 'disabled',
    locked && 'locked',
    passed(expiresAt) && 'expired',
    passed(passwordExpiresAt) && 'password expired',
  ].find(Boolean);
  return <Tag tone={problem ? 'bad' : 'good'}>{problem || 'active'}</Tag>;
}

export const unlockingUser = (username: string): Task => ({
  title: `Unlock ${username}?`,
  text: "This lifts an administrator's lock, and any lock for too many wrong passwords.",
  verb: 'Unlock',
  run: () => api('PATCH', pathOf('/users', username), { locked: false }),
});

export function Users(): JSX.Element {
  return (
    <Listing<User>
      title="Users"
      path="/users"
      filters={[{ name: 'role', label: 'Role' }]}
      create={creating('New user', '/users', fields(true), { enabled: true })}
      columns={{
        'User name': (user) => user.username,
        'Email and phone': ({ email, phone }) => [email, phone].filter(Boolean).join(', '),
        Roles: (user) => some(user.roles),
        State: (user) => <State {...user} />,
      }}
      tasks={(user) => {
        const [name, path] = [user.username, pathOf('/users', user.username)];
        return {
          Edit: editing(name, path, fields(false), user),
          Unlock: unlockingUser(name),
          'Sign out': deleting(name, `${path}/logins`, "All the user's logins end at once.", 'Sign out'),
          Delete: deleting(name, path, 'The user and all their logins go. This cannot be undone.'),
        };
      }}
    />
  );
}
