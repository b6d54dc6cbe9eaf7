import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type ApiError, signIn, wasCutOff } from '../api.js';
import type { Field, Values } from '../parts/fields.js';
import { Form } from '../parts/form.js';

const AS_USER: Field[] = [
  { name: 'username', label: 'User name', required: true, autocomplete: 'username' },
  { name: 'password', label: 'Password', kind: 'password', required: true, autocomplete: 'current-password' },
];

const NEW_PASSWORD: Field = {
  name: 'newPassword',
  label: 'New password',
  kind: 'password',
  autocomplete: 'new-password',
  help: 'Your password has expired. Choose a new one to sign in.',
};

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
  const [expired, setExpired] = useState(false);
  const main = useRef<HTMLElement>(null);
  const fields = asClient ? AS_CLIENT : expired ? [...AS_USER, NEW_PASSWORD] : AS_USER;
  useEffect(() => {
    [...(main.current?.querySelectorAll('input') ?? [])].find(({ value }) => value === '')?.focus();
  }, [asClient, expired]);

  async function submit(values: Values): Promise<void> {
    await signIn(values as Parameters<typeof signIn>[0]).catch((error: ApiError) => {
      if (error.code !== 'password_expired') throw error;
      setExpired(true);
    });
  }

  return (
    <main class="narrow" ref={main}>
      <article>
        <h1>Gatehouse</h1>
        <p class="muted">For administrators, who have the authority gatehouse:admin.</p>
        {wasCutOff() && <p role="status">Your sign-in has expired or was ended. Sign in again to go on.</p>}
        <Form key={asClient} fields={fields} submit={submit}>
          <button type="submit">Sign in</button>
        </Form>
        <button type="button" class="secondary outline" onClick={() => setAsClient(!asClient)}>
          {asClient ? 'Use a user name' : 'Use a client id and secret'}
        </button>
      </article>
    </main>
  );
}
