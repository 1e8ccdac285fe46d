import ts from 'typescript';
import { descendants } from '../source/modules';

/** What the generator would write for these migrations alone. Running it would need a database and its packages. */
export function typesFor(generated: string, migrations: string): string {
  const created = new Set(migrations.match(/(?<=create (?:table|view|function) public\.)\w+/g));
  const sections = descendants(ts.createSourceFile('types.ts', generated, ts.ScriptTarget.Latest, true))
    .filter(ts.isPropertySignature)
    .flatMap(({ name, type }) =>
      /^(Tables|Views|Functions)$/.test(name.getText()) && type && ts.isTypeLiteralNode(type) ? [type] : [],
    );

  return sections.reduceRight((text, { members }) => {
    const kept = members.filter(({ name }) => created.has(name?.getText() ?? '')).map((member) => member.getFullText());
    return text.slice(0, members.pos) + (kept.join('') || '\n      [_ in never]: never;') + text.slice(members.end);
  }, generated);
}
