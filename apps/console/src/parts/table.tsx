import type { ComponentChildren, JSX } from 'preact';
import type { Task } from './dialog.js';

export interface TableProps<Row> {
  rows: readonly Row[];
  columns: Record<string, (row: Row) => ComponentChildren>;
  /** By the label of their buttons. */
  tasks?(row: Row): Record<string, Task | false>;
  open(task: Task): void;
}

export function Table<Row>({ rows, columns, tasks, open }: TableProps<Row>): JSX.Element {
  if (rows.length === 0) return <p class="muted">Nothing found.</p>;
  return (
    <div class="overflow-auto">
      <table>
        <thead>
          <tr>
            {Object.keys(columns).map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
            {tasks && (
              <th scope="col" class="actions">
                Actions
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at}>
              {Object.entries(columns).map(([title, cell]) => (
                <td key={title}>{cell(row)}</td>
              ))}
              {tasks && (
                <td class="actions">
                  {Object.entries(tasks(row)).map(
                    ([label, task]) =>
                      task && (
                        <button
                          key={label}
                          type="button"
                          class="secondary outline"
                          title={task.title}
                          onClick={() => open(task)}
                        >
                          {label}
                        </button>
                      ),
                  )}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
