// Every way into the server: pages, route handlers and server actions, each with what guards it.
import ts from 'typescript';
import { stringsIn } from './citations';
import { calleeOf, definitionOf, descendants, exportsOf, placeOf, type Definition, type Modules } from './modules';

export interface Entry {
  kind: 'page' | 'route' | 'action';
  /** As `publicEntries` names it: a page's route, a handler's method and route, or an action's file#name. */
  id: string;
  file: string;
  guard: Guard | undefined;
}

export interface Guard {
  /** Whom it lets in at most. */
  admits: 'account' | 'member' | 'staff';
  /** The keys that it is written out to need. */
  permissions: string[];
  /** Set when it asks for roles. */
  roles?: string[];
}

/** By function, whom it admits, and the argument that names permissions. */
const GUARDS: Record<string, [Guard['admits'], number?]> = {
  protectedPage: ['staff', 0],
  guardedAction: ['staff', 0],
  changeAction: ['staff', 0],
  requirePermission: ['staff', 1],
  requireStaff: ['staff'],
  getPageContext: ['member'],
  getContext: ['member'],
  requireUser: ['account'],
  userOrSignIn: ['account'],
};

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

const texts = (node: ts.Node | undefined): string[] => stringsIn(node).map(({ text }) => text);

function guardAt(node: ts.Node): Guard | undefined {
  if (ts.isJsxOpeningLikeElement(node) && node.tagName.getText() === 'ProtectedRoute') {
    const attribute = (name: string): ts.Node | undefined =>
      node.attributes.properties.filter(ts.isJsxAttribute).find((each) => each.name.getText() === name)?.initializer;
    const roles = attribute('allowedRoles');
    return {
      admits: roles ? 'member' : 'staff',
      permissions: texts(attribute('requiredPermissions')),
      roles: roles && texts(roles),
    };
  }
  const name = (ts.isCallExpression(node) && calleeOf(node)) || '';
  const [admits, position] = (Object.hasOwn(GUARDS, name) && GUARDS[name]) || [];
  return (
    admits && {
      admits,
      permissions: position === undefined ? [] : texts((node as ts.CallExpression).arguments[position]),
    }
  );
}

/** The first guard that the code calls, itself or through a function that it calls. What it only renders or binds does not count. */
function guardOf(modules: Modules, definition: Definition | undefined, seen = new Set<ts.Node>()): Guard | undefined {
  if (!definition || seen.has(definition.node)) return undefined;
  seen.add(definition.node);
  const inlineActions = descendants(definition.node).filter((node) => node !== definition.node && isInlineAction(node));
  const nodes = descendants(definition.node).filter(
    (node) => !inlineActions.some(({ pos, end }) => pos <= node.pos && node.end <= end),
  );
  const own = nodes.map(guardAt).find(Boolean);
  if (own) return own;
  for (const { expression } of nodes.filter(ts.isCallExpression)) {
    const called = ts.isIdentifier(expression)
      ? guardOf(modules, definitionOf(modules, definition.module, expression.text), seen)
      : undefined;
    if (called) return called;
  }
  return undefined;
}

const usesServer = (statements: readonly ts.Statement[]): boolean =>
  statements.some(
    (each) =>
      ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression) && each.expression.text === 'use server',
  );

function isInlineAction(node: ts.Node): boolean {
  return ts.isBlock(node) && ts.isFunctionLike(node.parent) && usesServer(node.statements);
}

export const routeOf = (file: string): string => file.replace(/^app|\/(\([^)/]+\)|@[^/]+)(?=\/)|\/[^/]+$/g, '') || '/';

export function readEntries(modules: Modules): Entry[] {
  return [...modules].flatMap(([file, module]): Entry[] => {
    const exported = exportsOf(modules, module);
    const entry = (kind: Entry['kind'], id: string, name: string): Entry => ({
      kind,
      id,
      file,
      guard: guardOf(modules, exported.get(name)?.()),
    });
    const convention = /^app\/(?:.*\/)?(page|route)\.\w+$/.exec(file)?.[1];
    return [
      ...(convention === 'page' ? [entry('page', routeOf(file), 'default')] : []),
      ...(convention === 'route'
        ? METHODS.filter((method) => exported.has(method)).map((method) =>
            entry('route', `${method} ${routeOf(file)}`, method),
          )
        : []),
      ...(usesServer(module.statements)
        ? [...exported.keys()].map((name) => entry('action', `${file}#${name}`, name))
        : []),
      ...descendants(module)
        .filter(isInlineAction)
        .map((node) => ({
          kind: 'action' as const,
          id: `${file}#${ts.getNameOfDeclaration(node.parent as ts.Declaration)?.getText() ?? placeOf(node)}`,
          file,
          guard: guardOf(modules, { node, module }),
        })),
    ];
  });
}
