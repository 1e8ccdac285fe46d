// Which places in lib/ the Next.js server ran, traced from what record.js noted through the build's source maps.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AnyMap, eachMapping } from '@jridgewell/trace-mapping';

export interface Position {
  line: number;
  column: number;
}

export interface Mark extends Position {
  ran: boolean;
}

export const compare = (one: Position, other: Position): number => one.line - other.line || one.column - other.column;

/** For each character, whether it ran. An inner range overrules the one around it. */
function paint(length: number, { functions }: Profiler.ScriptCoverage): Uint8Array {
  const ran = new Uint8Array(length);
  const ranges = functions.flatMap((each) => each.ranges);
  ranges.sort((one, other) => one.startOffset - other.startOffset || other.endOffset - one.endOffset);
  for (const { startOffset, endOffset, count } of ranges) ran.fill(Math.sign(count), startOffset, endOffset);
  return ran;
}

function marksIn(chunk: Profiler.ScriptCoverage, lib: string): Map<string, Mark[]> {
  const marks = new Map<string, Mark[]>();
  const file = chunk.url.startsWith('file:') ? fileURLToPath(chunk.url) : chunk.url;
  if (!existsSync(`${file}.map`)) return marks;
  const map = new AnyMap(readFileSync(`${file}.map`, 'utf8'));
  const paths = new Map(map.sources.map((source) => [source, join(file, '..', decodeURIComponent(source ?? ''))]));
  if (![...paths.values()].some((path) => path.startsWith(lib))) return marks;

  const code = readFileSync(file, 'utf8');
  const lineStarts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const ran = paint(code.length, chunk);
  eachMapping(map, ({ source, generatedLine, generatedColumn, originalLine, originalColumn }) => {
    const path = paths.get(source);
    if (originalLine === null || !path?.startsWith(lib)) return;
    const offset = (lineStarts[generatedLine - 1] ?? NaN) + generatedColumn;
    if (!marks.has(path)) marks.set(path, []);
    marks.get(path)?.push({ line: originalLine, column: originalColumn, ran: ran[offset] === 1 });
  });
  return marks;
}

/** By source file: its marks in order, once for each chunk that holds a copy of it. */
export function readServerRun(folder: string, lib: string): Map<string, Mark[][]> {
  const copies = new Map<string, Mark[][]>();
  for (const name of readdirSync(folder)) {
    const chunks: Profiler.ScriptCoverage[] = JSON.parse(readFileSync(join(folder, name), 'utf8'));
    for (const [path, marks] of chunks.flatMap((chunk) => [...marksIn(chunk, lib)]))
      copies.set(path, [...(copies.get(path) ?? []), marks.sort(compare)]);
  }
  return copies;
}
