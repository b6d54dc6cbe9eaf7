import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { signIn } from '../api.js';
import type { Field } from '../parts/fields.js';
import { Form } from '../parts/form.js';

const AS_USER: Field[] = [
  { name: 'username', label: 'User name', required: true, autocomplete: 'username' },
  { name: 'password', label: 'Password', kind: 'password', required: true, autocomplete: 'current-password' },
];

const AS_CLIENT: Field[] = [
  {
    name: 'client_id',
    label: 'Client id',
    required: true,
    help: 'Such as ops, in the file that gatehouse init writes.',
  },
  { name: 'client_secret', label: 'Client secret', kind: 'password', required: true },
];

export function SignIn(): JSX.Element {
  const [asClient, setAsClient] = useState(false);
  return (
    <main class="narrow">
      <article>
        <h1>Gatehouse</h1>
        <p class="muted">For administrators, who have the authority gatehouse:admin.</p>
        <Form
          key={asClient}
          fields={asClient ? AS_CLIENT : AS_USER}
          submit={(values) => signIn(values as Parameters<typeof signIn>[0])}
        >
          <button type="submit">Sign in</button>
        </Form>
        <button type="button" class="secondary outline" onClick={() => setAsClient(!asClient)}>
          {asClient ? 'Use a user name' : 'Use a client id and secret'}
        </button>
      </article>
    </main>
  );
}
