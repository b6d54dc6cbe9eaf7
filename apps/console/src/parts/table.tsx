import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Task } from './dialog.js';

export interface TableProps<Row> {
  rows: readonly Row[];
  columns: Record<string, (row: Row) => ComponentChildren>;
  /** By the label of their buttons. */
  tasks?(row: Row): Record<string, Task | false>;
  open(task: Task): void;
}

export function Table<Row>({ rows, columns, tasks, open }: TableProps<Row>): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  // A closed dialog gives the focus back to its button, which the change may then take away.
  useEffect(() => {
    if (document.activeElement === document.body) frame.current?.focus({ preventScroll: true });
  }, [rows]);
  return (
    <div class="overflow-auto" ref={frame} tabIndex={tasks ? -1 : undefined}>
      {rows.length === 0 && <p class="muted">Nothing found.</p>}
      <table hidden={rows.length === 0}>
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
