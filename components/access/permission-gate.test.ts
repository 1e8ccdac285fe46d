import { createElement as h } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { createStore } from 'zustand';
import { AccessContext, accessState, useHasPermission, usePermissions } from './access-store';
import { PermissionGate } from './permission-gate';

const store = createStore(() =>
  accessState({ organization: { kind: 'staff', slug: 'acme' }, permissions: ['members.view', 'roles.view'] }),
);
const render = (element) => renderToStaticMarkup(h(AccessContext, { value: store }, element));
const gate = (props) => h(PermissionGate, { fallback: 'fallback', ...props }, 'control');

test.each([
  [{ permission: 'members.view' }, 'control'],
  [{ permission: 'members.manage' }, 'fallback'],
  [{ allOf: ['members.view', 'roles.view'] }, 'control'],
  [{ allOf: ['members.view', 'roles.manage'] }, 'fallback'],
  [{ anyOf: ['members.manage', 'roles.view'] }, 'control'],
  [{ anyOf: ['members.manage', 'roles.manage'] }, 'fallback'],
])('%j shows the %s', (props, shown) => {
  expect(render(gate(props))).toBe(shown);
});

test('a disabled control names only what is missing', () => {
  const html = render(gate({ allOf: ['members.view', 'members.invite'], mode: 'disable' }));
  expect(html).toMatch(/<fieldset disabled[^>]*>control/);
  expect(html).toContain('You need the permission “Invite people”.');
});

test('with no snapshot, gates stay shut and hooks say no', () => {
  const Hooks = () => `${useHasPermission('members.view')} ${usePermissions().canAll(['members.view'])}`;
  expect(render(h(Hooks))).toBe('true true');
  expect(renderToStaticMarkup(h(Hooks))).toBe('false false');
  expect(renderToStaticMarkup(gate({ permission: 'members.view' }))).toBe('fallback');
});
