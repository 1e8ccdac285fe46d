import { decodeJwt, SignJWT } from 'jose';

const isSession = ({ name }) => /-auth-token(\.\d+)?$/.test(name);
const PREFIX = 'base64-';

/** The session in the page's cookies, if there is one. */
export async function sessionOf(page) {
  const chunks = (await page.context().cookies()).filter(isSession).sort((a, b) => a.name.localeCompare(b.name));
  const text = chunks.map(({ value }) => value).join('');
  return text ? JSON.parse(Buffer.from(text.slice(PREFIX.length), 'base64url')) : undefined;
}

/** Leaves the page with the session that it would have an hour later: the same, with its access token run out. */
export async function expireAccessToken(page, { jwtSecret }) {
  const session = await sessionOf(page);
  const expires_at = Math.floor(Date.now() / 1000) - 60;
  const access_token = await new SignJWT({
    ...decodeJwt(session.access_token),
    iat: expires_at - 3600,
    exp: expires_at,
  })
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
    .sign(new TextEncoder().encode(jwtSecret));
  const cookie = (await page.context().cookies()).find(isSession);
  const value = PREFIX + Buffer.from(JSON.stringify({ ...session, access_token, expires_at })).toString('base64url');
  await page.context().clearCookies({ name: /-auth-token/ });
  await page.context().addCookies([{ ...cookie, name: cookie.name.replace(/\.\d+$/, ''), value }]);
}
