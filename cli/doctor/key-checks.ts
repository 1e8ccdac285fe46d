import type { Queryable } from '../backend/transaction';
import type { Check } from './check';
import { callsIn, literalsIn, withoutComments } from './sql-text';

export interface Citation {
  key: string;
  place: string;
}

const KEY_PARAMETER = /^(p_)?(\w+_)?permissions?(_keys?)?$|^p_keys$/;
const KEY_COMPARISON = /\bpermission_key\s*(?:=|<>)\s*('[^']*')/g;

/** A literal by itself, or an array of them, perhaps cast. Anything worked out at run time cannot be checked. */
function keysIn(argument: string): string[] {
  const isConstant = /^(array\s*)?[\s[\],]*$/i.test(argument.replace(/'(?:[^']|'')*'|::\s*text(\[\])?/g, ''));
  return (isConstant ? literalsIn(argument) : [])
    .flatMap((literal) => (literal.startsWith('{') ? (literal.match(/[^\s{},"]+/g) ?? []) : [literal]))
    .filter((key) => !key.includes('%'));
}

/** The keys that policies, functions, views and declarations pass to any parameter that is named for a permission. */
export async function readSqlCitations(sql: Queryable): Promise<Citation[]> {
  const definitions = await sql<{ kind: string; place: string; text: string }[]>`select * from private.definitions`;
  const routines = await sql<{ name: string; parameters: string[] }[]>`
    select proname as name, proargnames[:pronargs] as parameters from pg_proc
    where proargnames is not null and pronamespace not in ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)`;
  const parametersOf = new Map(
    routines
      .filter((each) => each.parameters.some((name) => KEY_PARAMETER.test(name)))
      .map((each) => [each.name, each.parameters]),
  );

  function passed(text: string): string[] {
    return callsIn(text).flatMap(({ name, args }) =>
      args.flatMap((argument, position) => {
        const [, label, value] = /^(\w+)\s*(?:=>|:=)([^]*)/.exec(argument) ?? [];
        const parameter = parametersOf.has(name) && (label ?? parametersOf.get(name)?.[position]);
        return parameter && KEY_PARAMETER.test(parameter) ? keysIn((value ?? argument).trim()) : [];
      }),
    );
  }

  return definitions.flatMap(({ kind, place, text }) => {
    const code = withoutComments(text);
    const compared = [...code.matchAll(KEY_COMPARISON)].flatMap(([, literal = '']) => keysIn(literal));
    return (kind === 'declaration' ? literalsIn(text) : [...passed(code), ...compared]).map((key) => ({ key, place }));
  });
}

export const keyChecks: readonly Check[] = [
  {
    name: 'unknown-key',
    rule: 'Every key that the schema cites is in the catalog',
    remedy: 'Correct the key, or declare it in access.config.ts and run `gatehouse sync`. Until then, nobody holds it.',
    async find(sql: Queryable): Promise<string[]> {
      const known = new Set((await sql<{ key: string }[]>`select key from public.permissions`).map(({ key }) => key));
      return (await readSqlCitations(sql))
        .filter(({ key }) => !known.has(key))
        .map(({ key, place }) => `${key}, in ${place}`);
    },
  },
];
