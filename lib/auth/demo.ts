import 'server-only';
import { z } from 'zod';

const demo = z.object({
  password: z.string(),
  accounts: z.array(z.object({ email: z.string(), label: z.string() })),
});

/** Only `gatehouse start` and `dev` set this, and only for the embedded backend with its demo data. */
export function getDemo(): z.infer<typeof demo> | undefined {
  const json = process.env.GATEHOUSE_DEMO;
  return json ? demo.parse(JSON.parse(json)) : undefined;
}

export function mailIsPrinted(): boolean {
  return Boolean(process.env.GATEHOUSE_MAIL_IS_PRINTED);
}
