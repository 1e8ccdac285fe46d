'use client';

import { useState, type ReactNode } from 'react';
import { Rows, type Column } from '@/components/data-table/rows';
import { Button } from '@/components/ui/button';

const STEP = 25;

interface PagedRowsProps<Row> {
  noun: string;
  columns: Column<Row>[];
  rows: Row[];
  /** How many there are, if `rows` is only their start. */
  total?: number;
}

/** For rows that exist only in this tab, and so have no URL to page by. */
export function PagedRows<Row>({ noun, columns, rows, total = rows.length }: PagedRowsProps<Row>): ReactNode {
  const [count, setCount] = useState(STEP);
  const shown = rows.slice(0, count);
  return (
    <>
      <Rows noun={noun} columns={columns} rows={shown} rowKey={(row) => String(shown.indexOf(row))} />
      {total > shown.length && (
        <div className="flex items-center justify-between gap-2">
          <p className="text-muted-foreground">{`The first ${shown.length.toLocaleString('en')} of ${total.toLocaleString('en')} ${noun}`}</p>
          {rows.length > count && (
            <Button type="button" variant="outline" size="sm" onClick={() => setCount(count * 4)}>
              Show more
            </Button>
          )}
        </div>
      )}
    </>
  );
}
