// The last step of `npm test`. Vitest's report lists every statement of lib/, in files that no test loads too. One is
// covered if a unit test ran it, or the server did under the browser tests.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { projectRoot } from '../../cli/settings';
import { compare, readServerRun, type Mark, type Position } from './server-run';

const REQUIRED_PERCENT = 80;

interface Statement {
  start: Position;
  /** A null column is the end of the line. */
  end: { line: number; column: number | null };
}

type Report = Record<string, { statementMap: Record<string, Statement>; s: Record<string, number> }>;

/** The minifier shares keywords between statements, so a statement's first mark alone proves nothing. */
function ranIn(marks: Mark[], { start, end }: Statement): boolean {
  const limit = { line: end.line, column: end.column ?? Infinity };
  const first = marks.filter((mark) => compare(mark, start) >= 0 && compare(mark, limit) < 0).slice(0, 2);
  return first.length > 0 && first.every(({ ran }) => ran);
}

const folder = join(projectRoot, 'coverage');
const unit: Report = JSON.parse(readFileSync(join(folder, 'coverage-final.json'), 'utf8'));
const server = readServerRun(join(folder, 'server'), join(projectRoot, 'lib') + sep);

const statements = Object.entries(unit).flatMap(([path, { statementMap, s: counts }]) =>
  Object.entries(statementMap).map(([id, statement]) => ({
    place: `${relative(projectRoot, path)}:${statement.start.line}\n`,
    ran: Boolean(counts[id]) || (server.get(path) ?? []).some((marks) => ranIn(marks, statement)),
  })),
);
const missed = statements.filter(({ ran }) => !ran).map(({ place }) => place);
writeFileSync(join(folder, 'missed.txt'), [...new Set(missed)].join(''));

const percent = 100 * (1 - missed.length / statements.length);
console.log(
  `The tests ran ${percent.toFixed(1)}% of the ${statements.length} statements in lib/, and must run ${REQUIRED_PERCENT}%. coverage/missed.txt lists the rest.`,
);
process.exitCode = percent >= REQUIRED_PERCENT ? 0 : 1;
