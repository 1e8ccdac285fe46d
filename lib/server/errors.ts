export type ErrorStatus = 400 | 401 | 403 | 404 | 409 | 429 | 500 | 503;

/** The one error type. Its message is for the user; `reason` is stable, for programs. */
export class AppError extends Error {
  constructor(
    readonly status: ErrorStatus,
    readonly reason: string,
    message: string,
    /** The form field that it is about. */
    readonly field?: string,
  ) {
    super(message);
  }
}

export function unavailable(cause: unknown): AppError {
  const error = new AppError(503, 'unavailable', 'The service cannot be reached right now. Try again in a moment.');
  return Object.assign(error, { cause });
}

export const signedOut = (): AppError => new AppError(401, 'signed_out', 'Your session has ended. Sign in again.');

/** What is safe to show for any thrown value. Anything unforeseen is logged, and told in general words. */
export function toAppError(error: unknown): AppError {
  if (!(error instanceof AppError) || error.status >= 500) console.error(error);
  return error instanceof AppError ? error : new AppError(500, 'unexpected', 'Something went wrong on our side.');
}
