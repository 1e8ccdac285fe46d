// The app's source files, parsed but not type-checked, which takes a second where checking takes thirty.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { sourceFolders } from './files';

export type Modules = ReadonlyMap<string, ts.SourceFile>;

export interface Definition {
  node: ts.Node;
  module: ts.SourceFile;
}

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '/index.ts', '/index.tsx'];

/** By their path from the root, with forward slashes. */
export function readModules(root: string): Modules {
  const paths = [...sourceFolders(root).values()].flat().sort();
  return new Map(
    paths.map((path) => [
      path,
      ts.createSourceFile(path, readFileSync(join(root, path), 'utf8'), ts.ScriptTarget.Latest, true),
    ]),
  );
}

export function descendants(node: ts.Node): ts.Node[] {
  const all: ts.Node[] = [];
  const visit = (each: ts.Node): void => {
    all.push(each);
    each.forEachChild(visit);
  };
  visit(node);
  return all;
}

export function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${file.fileName}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

/** `can` for both `can(…)` and `context.can(…)`. */
export function calleeOf({ expression }: ts.CallExpression): string | undefined {
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text;
  return ts.isIdentifier(expression) ? expression.text : undefined;
}

const has = (node: ts.Node, kind: ts.SyntaxKind): boolean =>
  ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((each) => each.kind === kind) ?? false);

function moduleAt(modules: Modules, from: ts.SourceFile, specifier: ts.Expression): ts.SourceFile | undefined {
  const text = ts.isStringLiteral(specifier) ? specifier.text : '';
  const base = text.startsWith('@/') ? text.slice(2) : posix.join(posix.dirname(from.fileName), text);
  return EXTENSIONS.map((extension) => modules.get(base + extension)).find(Boolean);
}

function declared(statement: ts.Statement): { name: string; node: ts.Node }[] {
  if (ts.isFunctionDeclaration(statement)) return [{ name: statement.name?.text ?? 'default', node: statement }];
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
    initializer
      ? descendants(name).flatMap((part) => (ts.isIdentifier(part) ? [{ name: part.text, node: initializer }] : []))
      : [],
  );
}

/** What a name at the top of a module stands for, followed through imports and aliases. */
export function definitionOf(modules: Modules, module: ts.SourceFile, name: string): Definition | undefined {
  for (const statement of module.statements) {
    const local = declared(statement).find((each) => each.name === name);
    if (local)
      return ts.isIdentifier(local.node)
        ? definitionOf(modules, module, local.node.text)
        : { node: local.node, module };
    if (!ts.isImportDeclaration(statement) || !statement.importClause) continue;
    const { name: defaultName, namedBindings } = statement.importClause;
    const named =
      namedBindings && ts.isNamedImports(namedBindings)
        ? namedBindings.elements.find((each) => each.name.text === name)
        : undefined;
    const exported = defaultName?.text === name ? 'default' : (named?.propertyName ?? named?.name)?.text;
    const source = exported ? moduleAt(modules, module, statement.moduleSpecifier) : undefined;
    if (exported) return source && exportsOf(modules, source).get(exported)?.();
  }
  return undefined;
}

/** Each exported value, with a way to find its definition. */
export function exportsOf(modules: Modules, module: ts.SourceFile): Map<string, () => Definition | undefined> {
  const exported = new Map<string, () => Definition | undefined>();
  for (const statement of module.statements) {
    if (ts.isExportAssignment(statement)) {
      const node = statement.expression;
      exported.set('default', () =>
        ts.isIdentifier(node) ? definitionOf(modules, module, node.text) : { node, module },
      );
    } else if (ts.isExportDeclaration(statement) && !statement.isTypeOnly) {
      const { exportClause, moduleSpecifier } = statement;
      const source = moduleSpecifier && moduleAt(modules, module, moduleSpecifier);
      if (!exportClause && source) for (const [name, find] of exportsOf(modules, source)) exported.set(name, find);
      for (const { name, propertyName = name } of exportClause && ts.isNamedExports(exportClause)
        ? exportClause.elements
        : []) {
        exported.set(name.text, () =>
          moduleSpecifier
            ? source && exportsOf(modules, source).get(propertyName.text)?.()
            : definitionOf(modules, module, propertyName.text),
        );
      }
    } else if (has(statement, ts.SyntaxKind.ExportKeyword)) {
      for (const { name } of declared(statement)) {
        exported.set(has(statement, ts.SyntaxKind.DefaultKeyword) ? 'default' : name, () =>
          definitionOf(modules, module, name),
        );
      }
    }
  }
  return exported;
}
