import { storeMail } from '@/cli/backend/mailbox';
import { skipDurability, Throwaway } from '@/cli/throwaway';
import { startSmtpServer } from './smtp';

/** What `npm start` starts, on a throwaway database and free ports. The app's mail joins Auth's in the mailbox. */
export default async function globalSetup() {
  const throwaway = await Throwaway.create();
  const smtp = await startSmtpServer(({ to, text }) =>
    storeMail(throwaway.home, { to: to[0], subject: '', text, link: /^http\S+/m.exec(text)?.[0] }),
  );
  const stop = () => Promise.all([throwaway.destroy(), smtp.stop()]);
  const env: Record<string, string> = { ...smtp.env };
  // #region gatehouse
  const recorder = new URL('../../scripts/test-coverage/record.js', import.meta.url);
  env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --import=${recorder}`;
  // #endregion
  try {
    const { appUrl, apiUrl, dbUrl, publishableKey } = await throwaway.start(['start'], env);
    await skipDurability(dbUrl);
    process.env.GATEHOUSE_TEST_STACK = JSON.stringify({ home: throwaway.home, appUrl, apiUrl, dbUrl, publishableKey });
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}
