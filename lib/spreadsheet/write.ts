import { guardFormula } from './formulas';

export type CsvRow = (string | number | null)[];

/** Without it, Excel reads UTF-8 as the system's code page. */
const BYTE_ORDER_MARK = '\uFEFF';

function field(value: CsvRow[number]): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = guardFormula(value);
  // Semicolons and tabs too: where they are the list separator, what follows one would start a cell of its own.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLines(rows: readonly CsvRow[]): string {
  return rows.map((row) => `${row.map(field).join()}\r\n`).join('');
}

export function csvFile(header: string[], rows: CsvRow[] = []): string {
  return BYTE_ORDER_MARK + csvLines([header]) + csvLines(rows);
}

/**
 * A CSV file in which no text is a formula. It asks for the next batch of rows only as the last is read. If a batch
 * fails, so does the stream, so that part of a file is never taken for all of it.
 */
export function csvStream(header: string[], rows: AsyncIterable<CsvRow[]>): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  const batches = rows[Symbol.asyncIterator]();
  return new ReadableStream({
    start(controller) {
      controller.enqueue(encoder.encode(csvFile(header)));
    },
    async pull(controller) {
      let batch = await batches.next();
      while (!batch.done && batch.value.length === 0) batch = await batches.next();
      if (batch.done) controller.close();
      else controller.enqueue(encoder.encode(csvLines(batch.value)));
    },
    async cancel() {
      await batches.return?.();
    },
  });
}
