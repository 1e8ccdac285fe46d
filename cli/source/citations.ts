import ts from 'typescript';
import { calleeOf, descendants, placeOf, type Modules } from './modules';

export interface CodeCitation {
  key: string;
  place: string;
  /** True for a check on the server. One in the browser only hides a control. */
  enforces: boolean;
}

/** By function, the argument that names permissions. */
const SERVER_CHECKS: Record<string, number> = {
  protectedPage: 0,
  guardedAction: 0,
  changeAction: 0,
  requirePermission: 1,
  checkPermission: 1,
};
const OTHER_CHECKS: Record<string, number> = {
  can: 0,
  canAny: 0,
  canAll: 0,
  useHasPermission: 0,
  describeNeed: 0,
  describePermission: 0,
  whyNot: 1,
  projectsWith: 1,
  findProjectWith: 1,
};
const KEY_PROPERTY = /^(permission|allOf|anyOf|requiredPermissions|p_permissions?|permission_key)$/;

/** The strings that an expression is written out to be. */
export function stringsIn(node: ts.Node | undefined): ts.StringLiteralLike[] {
  if (!node) return [];
  if (ts.isStringLiteralLike(node)) return [node];
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(stringsIn);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(stringsIn);
  const isWrapper =
    ts.isJsxExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node);
  return isWrapper ? stringsIn(node.expression) : [];
}

function citedAt(node: ts.Node): { literals: ts.StringLiteralLike[]; enforces: boolean } {
  if (ts.isCallExpression(node)) {
    const name = calleeOf(node) ?? '';
    const enforces = Object.hasOwn(SERVER_CHECKS, name);
    const position = enforces
      ? SERVER_CHECKS[name]
      : Object.hasOwn(OTHER_CHECKS, name)
        ? OTHER_CHECKS[name]
        : undefined;
    return { literals: position === undefined ? [] : stringsIn(node.arguments[position]), enforces };
  }
  if ((ts.isJsxAttribute(node) || ts.isPropertyAssignment(node)) && KEY_PROPERTY.test(node.name.getText())) {
    // A property of this name may also hold a label.
    const literals = stringsIn(node.initializer).filter(({ text }) => /^[\w-]+([.:][\w-]+)+$/.test(text));
    return { literals, enforces: node.name.getText() === 'requiredPermissions' };
  }
  const isCast = ts.isAsExpression(node) && /^Permission\b/.test(node.type.getText());
  return { literals: isCast ? stringsIn(node) : [], enforces: false };
}

export function readCodeCitations(modules: Modules): CodeCitation[] {
  return [...modules.values()].flatMap(descendants).flatMap((node) => {
    const { literals, enforces } = citedAt(node);
    return literals.map((literal) => ({ key: literal.text, place: placeOf(literal), enforces }));
  });
}
