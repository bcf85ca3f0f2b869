import * as v from 'valibot';

export interface Request<Input, Result> {
  /** Checks the payload, in the main process, before any handler sees it. */
  readonly input: v.GenericSchema<unknown, Input>;
  /** Never set: it only carries the type of the answer. */
  readonly result?: Result;
}

export type InputOf<R> = R extends Request<infer Input, unknown> ? Input : never;
export type ResultOf<R> = R extends Request<unknown, infer Result> ? Result : never;

/** One function for each request of a group. What it throws is shown to the user. */
export type Handlers<Group, Context> = {
  readonly [Name in keyof Group]: (
    context: Context,
    input: InputOf<Group[Name]>,
  ) => ResultOf<Group[Name]> | Promise<ResultOf<Group[Name]>>;
};

/** Declares a request: `takes(v.object({ path: PathSchema })).returns<string>()`. */
export function takes<Input>(input: v.GenericSchema<unknown, Input>): {
  returns<Result = void>(): Request<Input, Result>;
} {
  return { returns: () => ({ input }) };
}

export const takesNothing = takes(v.void());

export const PathSchema = v.pipe(v.string(), v.nonEmpty(), v.maxLength(4096), v.excludes('\0'));
export const IndexSchema = v.pipe(v.number(), v.integer(), v.minValue(0));

/** Errors cross a process boundary as values, so that their messages arrive unchanged. */
export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; message: string };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export async function replyWith(work: () => unknown): Promise<Reply> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, message: messageOf(error) };
  }
}
