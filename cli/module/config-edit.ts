import ts from 'typescript';
import { CliError } from '../output';
import { calleeOf, descendants } from '../source/modules';
import { grantsOf, permissionsOf, type Module } from './module';

type List = ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;

function at(node: ts.Node | undefined, [name, ...rest]: string[]): ts.Node | undefined {
  if (!name || !node) return node;
  const properties = ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [];
  return at(properties.find((each) => each.name.getText().replace(/['"]/g, '') === name)?.initializer, rest);
}

const isList = (node: ts.Node | undefined): node is List =>
  node !== undefined && (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node));
const itemsOf = (list: List): ts.NodeArray<ts.Node> =>
  ts.isObjectLiteralExpression(list) ? list.properties : list.elements;

/** Adds `text` before an item or, with none, at the very end, after any closing comment. */
function insertion(list: List, text: string, before?: ts.Node): { at: number; text: string }[] {
  if (before) return [{ at: before.getStart(), text: `${text},\n` }];
  const items = itemsOf(list);
  return [
    ...(items.length > 0 && !items.hasTrailingComma ? [{ at: items.end, text: ',' }] : []),
    { at: list.end - 1, text },
  ];
}

/** The text of access.config.ts with the module's permissions, role grants and menu item. The rest stays as it was written. */
export function withModule(source: string, added: Module): { text: string; skippedRoles: string[] } {
  const file = ts.createSourceFile('access.config.ts', source, ts.ScriptTarget.Latest, true);
  const config = descendants(file)
    .filter(ts.isCallExpression)
    .find((call) => calleeOf(call) === 'defineAccess')?.arguments[0];
  const [permissions, menu] = [at(config, ['permissions']), at(config, ['menu', added.scope])];
  if (!isList(permissions) || !isList(menu)) {
    throw new CliError(
      `access.config.ts must write out permissions and menu.${added.scope} inside defineAccess, for them to be added to.`,
    );
  }

  const declarations = Object.entries(permissionsOf(added)).map(
    ([key, definition]) => `${JSON.stringify(key)}: ${JSON.stringify(definition)},`,
  );
  const item = { key: added.path, label: added.label, icon: 'file', path: `/${added.path}`, permission: added.view };
  const administration = itemsOf(menu).find((each) =>
    /^['"](team|access)['"]$/.test(at(each, ['key'])?.getText() ?? ''),
  );
  const grants = Object.entries(grantsOf(added)).map(([role, key]) => ({
    role,
    key,
    list: at(config, ['roles', role, 'permissions']),
  }));

  const edits = [
    ...insertion(permissions, `\n${declarations.join('\n')}\n`),
    ...insertion(menu, JSON.stringify(item), administration),
    ...grants.flatMap(({ key, list }) => (isList(list) ? insertion(list, JSON.stringify(key)) : [])),
  ];
  return {
    text: edits
      .toSorted((one, other) => one.at - other.at)
      .reduceRight((text, edit) => text.slice(0, edit.at) + edit.text + text.slice(edit.at), source),
    skippedRoles: grants.filter(({ list }) => !isList(list)).map(({ role }) => role),
  };
}
