export type Columns = Record<string, unknown>;

const TIME = /_(at|by|time)$/;
const fields = new Map<string, { name: string; isTime: boolean }>();

function fieldOf(column: string): { name: string; isTime: boolean } {
  const field = fields.get(column) ?? {
    name: column.replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase()),
    isTime: TIME.test(column),
  };
  fields.set(column, field);
  return field;
}

/** A row that was read as JSON, in the form that Prisma gives it. Prisma reads a list that is NULL as empty. */
export function toModel<Model>(row: Columns, ...lists: Array<keyof Model & string>): Model {
  const model: Columns = {};
  for (const [column, value] of Object.entries(row)) {
    const { name, isTime } = fieldOf(column);
    model[name] = isTime && typeof value === 'string' ? new Date(value) : value;
  }
  for (const name of lists) model[name] ??= [];
  return model as Model;
}
