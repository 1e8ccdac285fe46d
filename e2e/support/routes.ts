import { readdirSync } from 'node:fs';

/** Read from the tree, so that a new page is checked without being listed. */
export const ROUTES = readdirSync('app', { recursive: true })
  .filter((file) => file.endsWith('/page.tsx'))
  .map((file) => `/${file}`.replace(/\/\([^)]+\)/g, '').replace(/\/page\.tsx$/, ''));

export function fillRoute(route, values) {
  return route.replace(/\[(\w+)\]/g, (_, name) => {
    if (!values[name]) throw new Error(`Give the test a value for [${name}] in ${route}.`);
    return values[name];
  });
}

/** A page as a browser's first load gets it, and as a navigation inside the app does. */
export async function bothForms(page, url, headers = {}) {
  const replies = await Promise.all([
    page.request.get(url, { headers }),
    // Without `_rsc`, Next.js first redirects to the address that has it.
    page.request.get(`${url}${url.includes('?') ? '&' : '?'}_rsc`, { headers: { ...headers, rsc: '1' } }),
  ]);
  return (await Promise.all(replies.map((reply) => reply.text()))).join();
}
