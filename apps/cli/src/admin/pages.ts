import type { Admin } from './client.js';

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

type Query = Record<string, unknown>;

export function readPage<Item>(admin: Admin, path: string, query: Query): Promise<Page<Item>> {
  // An empty filter is sent as it is: left out, an unset shell variable would list everything.
  const pairs = Object.entries(query).map(([name, value]): [string, string] => [name, String(value ?? '')]);
  return admin('GET', `${path}?${new URLSearchParams(pairs)}`);
}

export async function readAll<Item>(admin: Admin, path: string, query: Query = {}): Promise<Item[]> {
  let page = await readPage<Item>(admin, path, { limit: 500, ...query });
  const { items } = page;
  while (page.next !== null) {
    page = await readPage<Item>(admin, path, { limit: 500, ...query, cursor: page.next });
    items.push(...page.items);
  }
  return items;
}
